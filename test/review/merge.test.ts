import { join } from "node:path";
import {
  ROOT,
  build,
  buildFolder,
  png,
  readFolder,
  specFolder,
  tempFolder,
} from "../support/index.js";
import { answer, merged, redline, resaved, setClause, sources } from "./support.js";

const TEXT = `# 4 Watering

## 4.1 Valve

The valve opens when the soil is dry.

## 4.2 Pump

The pump stops when the tank is empty.
`;

test("an unedited file changes no byte", async () => {
  const files = readFolder(join(ROOT, "examples/sensor-api"));
  const folder = tempFolder(files);
  const { code, stdout } = await merged((await buildFolder(folder)).file, folder);
  expect([code, stdout]).toEqual([0, expect.stringContaining("0 files changed")]);
  expect(readFolder(folder)).toEqual(files);
});

test.each([
  ["the other lines", TEXT],
  ["wrapping", "# 4 Watering\n\nThe valve\nopens when the\nsoil is dry.\n"],
  [
    "symbolic references and counted numbers",
    "# Watering {#water}\n\nAs Clause+++#water says, the soil is dry.\n",
  ],
  ["labels", "# Watering\n\n## Wet soil types {#types}\n\nText.\n"],
  [
    "a counted title",
    "# Watering\n\n**Table: Wet soil types** {#types}\n\n| A | B |\n|-|-|\n| c | d |\n",
  ],
  [
    "the author's comments",
    "# 4 Watering\n\n<!-- ask -->\n\nThe __valve__ <!-- which? --> opens when the soil is dry.\n",
  ],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
])("an untracked edit of one word keeps %s", async (_, text) => {
  const folder = specFolder(text);
  expect(await merged(await answer(folder, "soil", "bed"), folder)).toMatchObject({
    code: 0,
    stderr: "",
    clause: text.replace("soil", "bed"),
  });
});

test("the author's later edits stay, in the same paragraph too", async () => {
  const folder = specFolder(TEXT);
  const { file } = await redline(TEXT, TEXT.replace("soil", "bed"));
  const later = TEXT.replace("valve opens", "tap opens").replace("tank", "well");
  setClause(folder, later);
  expect(await merged(file, folder)).toMatchObject({
    code: 0,
    clause: later.replace("soil", "bed"),
  });
});

test("where both changed the same word, it writes markers and exits with 1", async () => {
  const { file } = await redline(TEXT, TEXT.replace("soil", "bed"));
  const { code, stderr, clause } = await merged(file, specFolder(TEXT.replace("soil", "lawn")));
  expect(code).toBe(1);
  expect(stderr).toMatch(/clause-4\.md:5:1: error: .*\[conflict\]/);
  expect(clause).toMatch(
    /^<{7} .*\n.*the lawn is dry\.\n={7}\n.*the bed is dry\.\n>{7} redline\.docx$/m,
  );
});

test("the base of a paragraph that both sides changed without tracking is worked out", async () => {
  const folder = specFolder(TEXT);
  const file = await answer(folder, "soil", "bed");
  const ours = TEXT.replace("valve opens", "tap opens");
  setClause(folder, ours);
  expect(await merged(file, folder)).toMatchObject({
    code: 0,
    clause: ours.replace("soil", "bed"),
  });
});

test("a paragraph whose base text cannot be worked out conflicts as a whole", async () => {
  const folder = specFolder(TEXT);
  const file = await answer(folder, "soil", "bed");
  setClause(folder, TEXT.replace("valve opens when the soil", "tap opens when the lawn"));
  const { code, clause } = await merged(file, folder);
  expect(code).toBe(1);
  expect(clause).toMatch(
    /The tap opens when the lawn is dry\.\n={7}\nThe valve opens when the bed is dry\./,
  );
});

test("a new top clause gets its own file", async () => {
  const folder = specFolder(TEXT);
  const { file } = await redline(TEXT, `${TEXT}\n# 5 Faults\n\nNone is known.\n`);
  expect(await merged(file, folder)).toMatchObject({ code: 0, clause: TEXT });
  const added = Object.entries(sources(folder)).filter(([name]) => name.startsWith("clause-5"));
  expect(added.map(([, text]) => text)).toEqual(["# 5 Faults\n\nNone is known.\n"]);
});

test("a new picture arrives with its file", async () => {
  const folder = specFolder(TEXT);
  const { file } = await redline(TEXT, {
    "clause-4.md": `${TEXT}\n![Bed](bed.png)\n`,
    "bed.png": png(40, 20),
  });
  const path = /!\[Bed\]\((media\/.+?)\)/.exec((await merged(file, folder)).clause)![1]!;
  expect(readFolder(folder)[path]).toEqual(png(40, 20));
});

test("a new row is one new line", async () => {
  const old = `${TEXT}\n| Name | Unit |\n| ---- | ---- |\n| rate | l    |\n`;
  const { file } = await redline(old, `${old}| span | s |\n`);
  const { clause } = await merged(file, specFolder(old));
  expect(clause.replace(old, "")).toMatch(/^\| span \| s +\|\n$/);
});

test("a Word comment arrives at the text that it marks", async () => {
  const commented = TEXT.replace("soil", "{==soil==}{>>Ann: Which?<<}");
  const { file } = await redline(TEXT, commented);
  expect((await merged(file, specFolder(TEXT))).clause).toBe(commented);
});

test("without fingerprints, tracked changes are merged and other differences listed", async () => {
  const { file } = await redline(TEXT, TEXT.replace("soil", "bed"));
  const bare = await resaved(file, /^customXml\/item\d+\.xml$/, () => "<other/>");
  const ours = TEXT.replace("tank", "well");
  const { code, stderr, clause } = await merged(bare, specFolder(ours));
  expect([code, clause]).toEqual([0, ours.replace("soil", "bed")]);
  expect(stderr).toMatch(/clause-4\.md:9:1: warning: .*the tank is.*the well is.*\[untracked\]/);
});

describe("change requests", () => {
  const request = async (from: string, to: string): Promise<string> =>
    (await redline(TEXT, TEXT.replace(from, to), "--changed-only")).file;

  test("merge by number, one after another, and delete no absent clause", async () => {
    const folder = specFolder(TEXT);
    const first = TEXT.replace("tank", "well");
    expect(await merged(await request("tank", "well"), folder)).toMatchObject({
      code: 0,
      clause: first,
    });
    expect(await merged(await request("soil", "bed"), folder)).toMatchObject({
      code: 0,
      clause: first.replace("soil", "bed"),
    });
  });

  test("one written against other text is reported", async () => {
    const file = await resaved(
      await request("tank", "well"),
      /^customXml\/item\d+\.xml$/,
      () => "<other/>",
    );
    const ours = TEXT.replace("pump stops", "motor stops");
    const { stderr, clause } = await merged(file, specFolder(ours));
    expect(stderr).toContain("written against other text of clause 4.2");
    expect(clause).toBe(ours.replace("tank", "well"));
  });
});

test("--dry-run prints the patch and writes nothing", async () => {
  const folder = specFolder(TEXT);
  const { stdout, clause } = await merged(await answer(folder, "soil", "bed"), folder, "--dry-run");
  expect(clause).toBe(TEXT);
  expect(stdout.split("\n").filter((line) => /^[-+]/.test(line))).toEqual([
    "--- a/clause-4.md",
    "+++ b/clause-4.md",
    "-The valve opens when the soil is dry.",
    "+The valve opens when the bed is dry.",
  ]);
});

test("the fingerprints hold no text, and no part holds the author's comments", async () => {
  const { parts } = await build(`${TEXT}\n<!-- confidential -->\n`);
  const texts = Object.values(parts).map(String);
  const prints = texts.filter((text) => text.includes("<fingerprints "));
  expect(prints).toHaveLength(1);
  expect(prints[0]).not.toMatch(/Watering|valve|soil|Garden/);
  expect(texts.filter((text) => text.includes("confidential"))).toEqual([]);
});

test("an edited footnote keeps its label and its place, and the file its spelling", async () => {
  const text = `# Pumps {#pumps}

A pump[^why] starts
at dawn, <!-- ask --> as Clause+++#sub says.

[^why]: It is slow, see Clause+++#sub.

## Sub {#sub}

It stops at noon.
`;
  const folder = specFolder(text);
  const edit = (xml: string) =>
    xml.replace("slow", "fast").replace("noon", "dusk").replaceAll("Sub<", "Subclause<");
  const file = await resaved((await buildFolder(folder)).file, /(document|footnotes)\.xml$/, edit);
  const { clause, stderr } = await merged(file, folder);
  expect(clause).toBe(edit(text).replace("## Sub", "## Subclause"));
  expect(stderr).toBe("");
});

describe.each([
  "```mermaid\nsequenceDiagram\n  Pump->>Valve: open\n```\n\n",
  "```plantuml\nPump -> Valve: open\n```\n\n",
])("the diagram %j", (fence) => {
  const text = `# 4 A\n\nIt opens.\n\n${fence}**Figure: Opening**\n`;

  test("stays when the text around it changes", async () => {
    const edited = text.replace("opens", "shuts").replace("Opening", "Shutting");
    const { clause, stderr } = await merged((await redline(text, edited)).file, specFolder(text));
    expect([clause, stderr]).toEqual([edited, ""]);
  });

  test("goes when the reviewer deletes its picture", async () => {
    const without = text.replace(fence, "");
    expect((await merged((await redline(text, without)).file, specFolder(text))).clause).toBe(
      without,
    );
  });
});

test.each([
  ["a cell", "| A | B |\n| --- | --- |\n| c | It is dry.<br><br><br><br>Then it opens. |"],
  ["a cell, before it", "| A | B |\n| --- | --- |\n| c | It opens.<br><br><br><br>It is dry. |"],
  ["a footnote", "Text[^1].\n\n[^1]: It is dry.\n\n    &nbsp;\n\n    Then it opens."],
  ["a clause", "It is dry.\n\n&nbsp;\n\nThen it opens."],
])("an edit keeps the empty paragraph in %s", async (_, body) => {
  const text = `# 4 Watering\n\n${body}\n`;
  const folder = specFolder(text);
  const edited = text.replace("dry", "damp");
  const { file } = await redline(text, edited);
  expect(await merged(file, folder)).toMatchObject({ code: 0, stderr: "", clause: edited });
});
