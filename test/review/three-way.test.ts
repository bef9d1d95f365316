import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildFolder, specFolder } from "../support/index.js";
import { answer, merged, redline, resaved, setClause } from "./support.js";

const HEAD = "# Pumps {#pumps}\n\nA wrapped\nparagraph, see Clause+++#pumps.\n\n";

/** The reviewer's tracked changes to `sent`, merged into what the author has made of it. */
async function mergeOf(sent: string, reviewed: string, ours = sent) {
  const { file } = await redline(HEAD + sent, HEAD + reviewed);
  const folder = specFolder(HEAD + ours);
  const outcome = await merged(file, folder);
  expect(outcome.clause.slice(0, HEAD.length)).toBe(HEAD);
  return { ...outcome, body: outcome.clause.slice(HEAD.length), file, folder };
}

const FLOW = "```mermaid\nsequenceDiagram\n  A->>B: go\n```\n\n**Figure: Flow** {#flow}\n\n";

test.each([
  ["an equation's number", "$$a=b \\tag{1}$$\n", "$$a=b \\tag{2}$$\n"],
  ["bold over a phrase", "One two three four.\n", "One **two three** four.\n"],
  ["an item among stars", "* dry\n* wet\n", "* dry\n* damp\n* wet\n"],
  ["an item among ones", "1. dry\n1. wet\n", "1. dry\n1. damp\n1. wet\n"],
  [
    "a moved diagram",
    `${FLOW}One.\n\nTwo.\n\nThree.\n`,
    `One.\n\nTwo.\n\nThree.\n\n${FLOW}`.slice(0, -1),
  ],
  ["a void clause", "## Timers {#t}\n\nText.\n", "## Void {#t}\n"],
  ["a new first title", "Text.\n\n**Table: Old**\n", "**Table: New**\n\nText.\n\n**Table: Old**\n"],
])("%s arrives as the author would type it", async (_, sent, reviewed) => {
  const { body, stderr } = await mergeOf(sent, reviewed);
  expect([body, stderr]).toEqual([reviewed, ""]);
});

test("a change that does not fit a block's spelling costs only that block", async () => {
  const note = "> NOTE: It drips.\n>\n> And more.\n";
  expect((await mergeOf("NOTE: It drips.\n", note)).body).toBe(note);
});

test.each([
  ["a decimal", "It is 1,5 s.\n", "It is 1,8 s.\n", "It is 2,5 s.\n"],
  ["a range", "It has 0..1 of them.\n", "It has 0..N of them.\n", "It has 1..1 of them.\n"],
  ["a word and its neighbour", "It shall stop.\n", "It shall not stop.\n", "It may stop.\n"],
  [
    "text in a removed clause",
    "## A\n\nOne.\n\n## B\n",
    "## A\n\nOne.\n\nMore.\n\n## B\n",
    "## B\n",
  ],

  [
    "a row and a column",
    "| a | c |\n| - | - |\n| 1 | 3 |\n",
    "| a | c |\n| - | - |\n| 1 | 3 |\n| 4 | 6 |\n",
    "| a | b | c |\n| - | - | - |\n| 1 | 2 | 3 |\n",
  ],
])("%s is a conflict", async (_, sent, reviewed, ours) => {
  const { code, body } = await mergeOf(sent, reviewed, ours);
  expect([code, body]).toEqual([1, expect.stringMatching(/^<{7} [^]*^>{7} .*\n/m)]);
});

test.each([
  ["before our new clause", "## B\n\nOne.\n", "## B\n\nOne.\n\nTwo.\n", /$/, "\n## C\n\nMine.\n"],
  ["in its own clause", "## B\n\nIt runs.\n", "## B\n\nIt stops.\n", /^/, "## A\n\nIt runs.\n\n"],
])("the reviewer's text stays %s", async (_, sent, reviewed, at, added) => {
  const { body } = await mergeOf(sent, reviewed, sent.replace(at, added));
  expect(body).toBe(reviewed.replace(at, added));
});

test.each([
  ["## A {#a}\n\n## B\n\nSee Clause+++#a.\n", "## B\n\nSee clause 4.1.\n", undefined],
  ["Go.\n\n## A\n", "Go to clause 4.1.\n\n## A\n", "Go.\n\n## B\n\n## A\n"],
])("a reference that now means another clause is named: %j", async (sent, reviewed, ours) => {
  const { stderr } = await mergeOf(sent, reviewed, ours);
  expect(stderr).toMatch(/clause-4.md:\d+:1: warning: clause 4.1 was "A" and is now "B"/);
});

test("deleting a paragraph that the author has moved is a conflict", async () => {
  const folder = specFolder("# A\n\nDry.\n\nWet.\n\nDamp.\n");
  const file = await answer(folder, "Dry.", "");
  setClause(folder, "# A\n\nWet.\n\nDamp.\n\nDry.\n");
  expect((await merged(file, folder)).clause).toMatch(/<{7} sources\n+Dry\./);
});

describe("citations go by their entries", () => {
  const text = (entries: string[], use: string) =>
    `::: REFS\n\n${entries.join("\n\n")}\n\n:::\n\n${use}\n`;
  const [A, B, NEW, MINE] = ["[n.a] Air.", "[n.b] Bark.", "[n.clay] Clay.", "[n.m] Moss."];
  const [USE, BOTH] = ["Use [n.b] here.", "Use [n.b] here, and [n.clay]."];

  test.each([
    ["a new one between two", [A, NEW, B], [A, B], [A, NEW, B]],
    ["a new one on each side", [A, B, NEW], [MINE, A, B], [MINE, A, B, NEW]],
  ])("%s", async (_, reviewed, ours, result) => {
    const { body, stderr } = await mergeOf(
      text([A, B], USE),
      text(reviewed, BOTH),
      text(ours, USE),
    );
    expect([body, stderr]).toEqual([text(result, BOTH), ""]);
  });

  test("that of a deleted one does not pass to the next", async () => {
    const folder = specFolder(HEAD + text([A, B], "Use [n.a] here."));
    const file = await resaved((await buildFolder(folder)).file, /document\.xml$/, (xml) =>
      xml.replace(/<w:p>(?:(?!<w:p>).)*?Air\..*?<\/w:p>/, "").replace(/(Use .*) here/, "$1 there"),
    );
    const { clause, stderr } = await merged(file, folder);
    expect(clause).toBe(HEAD + text([B], "Use [n.a] there."));
    expect(stderr).toContain("no reference has the key [n.a]");
  });
});

test("the reviewer's reference follows a labelled clause that we have renumbered", async () => {
  const sent = "Go.\n\n## A {#a}\n";
  const ours = sent.replace("## A", "## B\n\n## A");
  const { body } = await mergeOf(sent, sent.replace("Go", "Go to clause 4.1"), ours);
  expect(body).toBe(ours.replace("Go", "Go to Clause+++#a"));
});

test("merging an answer twice changes nothing more", async () => {
  const { file, folder, clause } = await mergeOf(
    "## A\n\nOne.\n",
    "## New\n\nTwo.\n\n## A\n\nOne.\n",
  );
  expect((await merged(file, folder)).clause).toBe(clause);
});

test("an unedited redline leaves what the author has since refined", async () => {
  const ours = "It takes 25 s.\n\nStays.\n";
  const outcome = await mergeOf(
    "It takes 10 s.\n\nStays.\n\nGoes.\n",
    "It takes 20 s.\n\nStays.\n",
    ours,
  );
  expect([outcome.code, outcome.body]).toEqual([0, ours]);
});

test("a change request finds its clause under a new number", async () => {
  const text = `${HEAD}## A\n\nT1 is 10 s.\n\n## B\n\nT2 is 10 s.\n`;
  const edit = (source: string) => source.replace("T2 is 10", "T2 is 99");
  const { file } = await redline(text, edit(text), "--changed-only");
  const folder = specFolder(text);
  const ours = text.replace("## A", "## New\n\n## A");
  setClause(folder, ours);
  expect((await merged(file, folder)).clause).toBe(edit(ours));
});

describe("a comment", () => {
  const WHY = "{>>Ana: Why?<<}";

  test("on a line of included code leaves that file alone", async () => {
    const fence = "```yaml\n::include{file=a.yaml}\n```\n";
    const folder = specFolder({ "clause-4.md": HEAD + fence, "a.yaml": "a\nb\n" });
    const sent = `${HEAD}\`\`\`\na\nb\n\`\`\`\n`;
    const { file } = await redline(sent, `${HEAD}::: PL\n\n{==a==}${WHY}\n\nb\n\n:::\n`);
    const { clause, stderr } = await merged(file, folder);
    expect(clause).toBe(`${HEAD}${fence}\n${WHY}\n`);
    expect(stderr).toContain('the one on "a" stands after its listing');
    expect(readFileSync(join(folder, "a.yaml"), "utf8")).toBe("a\nb\n");
    expect((await buildFolder(folder)).paragraphs.at(-1)!.text).toBe("b");
  });

  test.each([
    [FLOW, FLOW.replace("**F", `${WHY}\n\n**F`)],
    ["$$a=b \\tag{1}$$\n", `{==$$a=b \\tag{1}$$==}${WHY}\n`],
  ])("leaves the source of %j", async (sent, reviewed) => {
    expect((await mergeOf(sent, reviewed)).body).toBe(reviewed);
  });
});
