import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { fmt } from "../../src/index.js";
import { readFolder } from "../support/folder.js";
import { edited, shown } from "./editor.js";
import { PUMPS } from "./pumps.js";
import { CLAUSE_4, CLAUSE_5, WHOLE_FILE, open, useEditor } from "./session.js";

useEditor();

describe("completion", () => {
  let tab;
  beforeAll(async () => ({ tab } = await open()));

  /** Each offer as it would leave the typed words, asked for right after typing them. */
  async function offers(typed: string, own = tab, place = "The PSU") {
    own.replace(place, `${typed}\n${place}`);
    const start = own.document.offsetAt(own.at(`${typed}\n${place}`));
    const items = await own.askAt("completion", `${typed}^\n${place}`);
    const results = items.map(
      ({ textEdit: { range, newText } }) =>
        own.text.slice(start, own.document.offsetAt(range.start)) + newText,
    );
    own.splice(start, typed.length + 1, "");
    return results;
  }

  test.each([
    ["in [", ["in [n.1]", "in [n.hose]"]],
    ["in [1", ["in [1]", "in [n.hose]"]],
    ["Clause+++", ["Clause+++#start", "Clause+++#stop"]],
    ["😀 Table+++#s", ["😀 Table+++#speeds", "😀 Table+++below", "😀 Table+++above"]],
    ["see table ", ["see table 4.1-1"]],
    ["**Figure: New**\n\nfigure 4", ["**Figure: New**\n\nfigure 4.2-1"]],
    ["the F", ["the FCV"]],
    ["tables 1, 2 and ", ["tables 1, 2 and 4.1-1"]],
    ["table 1 and ", []],
    ["[a](clause-5_Tanks.md#", ["5", "5.1", "5.2"].map((n) => `[a](clause-5_Tanks.md#clause-${n}`)],
    ["the pump", []],
    ["the table below", []],
    ["a[", []],
  ])("of %j", async (typed, wanted) => expect(await offers(typed)).toEqual(wanted));

  test.each([
    ["clause 4", "clause 5.2"],
    ["## More\n\nclause 4", "## More\n\nclause 4.4"],
    ["[this](#", "[this](#stop"],
    ["::: ", "::: EW"],
    ["Text. {.N", "Text. {.NO"],
    ["[word]{.", "[word]{.HTML-Code"],
  ])("of %j has %j", async (typed, wanted) => expect(await offers(typed)).toContain(wanted));

  test("within a line reflects that line, also where it is a target", async () => {
    const own = (await open()).tab;
    const labels = async (words: string) =>
      (await own.askAt("completion", words)).map(({ label }) => label);
    own.replace("stays on", "is in table ");
    expect(await labels("in table ^")).toEqual(["4.1-1"]);
    await own.findings();
    own.replace("## Cleaning", "## After +++ {#clean}");
    expect(await labels("After +++^")).toContain("#clean");
  });

  test("of the front matter's free keys, values and rules", async () => {
    const front = (await open("front-page.md")).tab;
    const keys = await offers("wo", front, "format");
    expect([keys.includes("work-item: "), keys.includes("type: ")]).toEqual([true, false]);
    expect(await offers("lists: ", front, "format")).toEqual(["lists: automatic", "lists: typed"]);
    expect(await offers("rules:\n  no", front, "format")).toContain("rules:\n  no-must: ");
  });
});

describe("navigation", () => {
  let tab;
  beforeAll(async () => ({ tab } = await open()));

  test.each([
    ["[n.^hose]", '[2] ACME 2: "Hoses".', 'clause-2_References.md: [n.hose] ACME 2: "Hoses".'],
    ["[^1]", '[1] ACME 1: "Valves".', 'clause-2_References.md: [n.1] ACME 1: "Valves".'],
    ["and Cl^ause+++#stop", "4.2 Stopping", `${CLAUSE_4}: ## Stopping {#stop}`],
    ["+++#sp^eeds", "Table 4.1-1: Speeds", `${CLAUSE_4}: **Table: Speeds {#speeds}**`],
    ["+++#sta^rt", "4.1 Starting", `${CLAUSE_4}: ## Starting {#start}`],
    ["F^CV", "FCV: Flow Control Valve", "clause-3_Definitions.md: FCV"],
  ])("from %s", async (words, hover, definition) => {
    expect((await tab.askAt("hover", words)).contents.value).toBe(hover);
    expect(shown(await tab.askAt("definition", words))).toBe(definition);
  });

  test("from plain words leads nowhere", async () =>
    expect(await tab.askAt("definition", "A p^ump")).toBeNull());

  test("finds each reference to a clause", async () => {
    const found = await tab.askAt("references", "Stopping", {
      context: { includeDeclaration: true },
    });
    expect(found.map(shown)).toEqual([
      `${CLAUSE_4}: ## Stopping {#stop}`,
      `${CLAUSE_4}: Clause+++#stop`,
      `${CLAUSE_4}: Clause+++#stop`,
      `${CLAUSE_5}: 4.2`,
      `${CLAUSE_5}: [the **last** step](#stop)`,
      `${CLAUSE_5}: Clause+++#stop`,
      "lid.md: Clause+++#stop",
    ]);
  });

  test("reflects a change that has just been sent", async () => {
    const own = (await open()).tab;
    own.replace("A pump", "One\n\nmore pump");
    expect((await own.askAt("definition", "+++#stop")).range.start).toEqual(own.at("## Stopping"));
    own.replace("## Starting", "## Priming\n\n## Starting");
    expect((await own.askAt("hover", "+++#stop")).contents.value).toBe("4.3 Stopping");
  });

  test("shows counted numbers as hints", async () => {
    const hints = await tab.ask("inlayHint", { range: WHOLE_FILE });
    const edits = hints.map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: `‹${label}›`,
    }));
    expect(TextDocument.applyEdits(tab.document, edits).match(/\S*‹.*?›/g)).toEqual([
      ...["‹4›", "‹4.1›", "[n.hose]‹[2]›", "**Table‹4.1-1›"],
      ...["Clause+++#stop‹4.2›", "Clause+++#stop‹4.2›", "‹4.2›", "Table+++#speeds‹4.1-1›"],
      ...["Clause+++#start‹4.1›", "‹4.3›", "[!note]‹NOTE:›"],
    ]);
  });
});

describe("rename", () => {
  const rename = async (words: string, newName: string, changes = {}, name = CLAUSE_4) =>
    edited(await (await open(name, changes)).tab.askAt("rename", words, { newName }));

  test("offers only a label or a key", async () => {
    const { tab } = await open(CLAUSE_5);
    const { range, placeholder } = await tab.askAt("prepareRename", "Cl^ause+++#stop");
    expect([tab.document.getText(range), placeholder]).toEqual(["stop", "stop"]);
    for (const words of ["4.^2", "Filling", "or #^stop"])
      expect(await tab.askAt("prepareRename", words)).toBeNull();
  });

  test("changes a label in all files, and no text that only looks like it", async () => {
    expect(await rename("{#st^op}", "halt")).toEqual({
      [CLAUSE_4]: PUMPS[CLAUSE_4].replaceAll("#stop", "#halt"),
      [CLAUSE_5]: PUMPS[CLAUSE_5].replace(
        "(#stop) and Clause+++#stop",
        "(#halt) and Clause+++#halt",
      ),
      "lid.md": "The lid follows [n.hose] and Clause+++#halt.\n",
    });
  });

  test("changes an anchor and the links to it", async () => {
    const text =
      '# Six\n\n<a id="here"></a>\n\nText, [a](#here), <a href="#here">b</a>, [c].\n\n[c]: #here\n';
    expect(await rename("(#h^ere", "there", { "clause-6.md": text }, "clause-6.md")).toEqual({
      "clause-6.md": text.replaceAll("here", "there"),
    });
  });

  test("changes a key, also where it is cited by its number", async () => {
    const references = "clause-2_References.md";
    expect(await rename("[^1]", "valve")).toEqual({
      [references]: PUMPS[references].replace("[n.1]", "[n.valve]"),
      [CLAUSE_4]: PUMPS[CLAUSE_4].replace("[1]", "[n.valve]"),
    });
    expect(Object.keys(await rename("[n.^hose]", "n.tube"))).toEqual([
      references,
      CLAUSE_4,
      "lid.md",
    ]);
  });

  test.each([
    ["{#st^op}", "start", {}, /is taken/],
    ["{#st^op}", "two words", {}, /cannot be a label/],
    ["[^1]", "i.valve", {}, /keeps its "n\."/],
    // The link to the heading "Cleaning" would then lead to the label.
    ["{#st^op}", "cleaning", { "parts/lid.md": "See [this](#cleaning).\n" }, /Nothing was renamed/],
  ])("of %s to %j is refused", (words, name, changes, message) =>
    expect(rename(words, name, changes)).rejects.toThrow(message),
  );
});

describe("formatting", () => {
  const options = { tabSize: 2, insertSpaces: true };

  test.each(["\n", "\r\n"])("gives unsaved text with %j what fmt writes", async (lineEnd) => {
    const { folder, tab } = await open();
    const typed = `${PUMPS[CLAUSE_4]}\n\n\n* __one__\n* two`.replaceAll("\n", lineEnd);
    tab.replace(tab.text, typed);
    const edits = await tab.ask("formatting", { options });
    writeFileSync(join(folder, CLAUSE_4), typed);
    await fmt(folder);
    const result = TextDocument.applyEdits(tab.document, edits);
    expect(result).toBe(String(readFolder(folder)[CLAUSE_4]));
    expect(result).toContain("- **one**");
  });

  test("names the error that stops it", async () => {
    const { tab } = await open();
    tab.replace("Water will do.", "```");
    await expect(tab.ask("formatting", { options })).rejects.toThrow(/never closed/);
  });
});
