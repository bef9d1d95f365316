import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { check, fmt } from "../../src/index.js";
import { pathOf } from "../../src/lsp/documents.js";
import { readFolder, tempFolder } from "../support/folder.js";
import { Editor, edited, hasRule, lacksRule, shown } from "./editor.js";
import { PUMPS } from "./pumps.js";

const CLAUSE_4 = "clause-4_Pumps.md";
const CLAUSE_5 = "clause-5_Tanks.md";
const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: 9999, character: 0 } };
const uriOf = (...steps: string[]) => pathToFileURL(join(...steps)).href;

// It gives no workspace and no capabilities.
let editor: Editor;
beforeAll(async () => void (editor = await new Editor().start()));
afterAll(async () => {
  expect(await editor.stop()).toBe(0);
  expect(editor.complaints).toEqual([]);
});

/** A file of a new folder, once that has been checked. */
async function open(name = CLAUSE_4, changes = {}) {
  const folder = tempFolder({ ...PUMPS, ...changes });
  const tab = editor.open(join(folder, name));
  await tab.findings();
  return { folder, tab };
}

describe("findings", () => {
  test("are those of check, in closed files too", async () => {
    const { folder } = await open(CLAUSE_4, { "parts/lid.md": "It must be 5mm.\n" });
    const { findings } = await check(folder);
    const wanted = findings.filter(({ rule }) => rule !== "unused-file");
    expect(wanted.map(({ rule }) => rule)).toEqual(
      expect.arrayContaining(["no-must", "structure"]),
    );
    for (const file of new Set(wanted.map(({ place }) => place.file))) {
      const found = await editor.findings(uriOf(file));
      expect(
        found.map(({ code, message, range }) => [code, message, range.start.line + 1]),
      ).toEqual(
        wanted
          .filter(({ place }) => place.file === file)
          .map(({ rule, message, place }) => [rule, message, place.line]),
      );
    }
  });

  test.each(["\n", "\r\n"])("cover the exact words of unsaved text with %j", async (lineEnd) => {
    const { tab } = await open(CLAUSE_4, { [CLAUSE_4]: PUMPS[CLAUSE_4].replaceAll("\n", lineEnd) });
    tab.replace("stays on", "𝛑 😀 must see Clause+++#none, then [n.none]");
    expect(await tab.underlined("no-must")).toEqual(["must"]);
    expect(await tab.underlined("broken-reference")).toEqual(["Clause+++#none", "[n.none]"]);
    tab.replace("must", "shall");
    expect(hasRule("no-must")(await tab.findings())).toBe(false);
  });

  test("come at once for the edited clause, and are those that the whole check then gives", async () => {
    const { folder, tab } = await open();
    tab.replace(
      "## Cleaning",
      "It must, see clause 4.9 and clause 5.1.\n\n### Only\n\nText.\n\n## Cleaning",
    );
    const first = await tab.findings();
    expect(first.map(({ code }) => code)).toEqual(
      expect.arrayContaining(["no-must", "broken-reference", "only-child", "hanging-paragraph"]),
    );
    writeFileSync(join(folder, CLAUSE_4), tab.text);
    const { findings } = await check(folder);
    const own = findings.filter(({ place }) => place.file.endsWith(CLAUSE_4));
    expect(first.map(({ message, range }) => [range.start.line + 1, message]).sort()).toEqual(
      own.map(({ message, place }) => [place.line, message]).sort(),
    );
  });

  test("follow in other files, and go when the edit is thrown away", async () => {
    const { folder, tab } = await open();
    tab.replace(" {#stop}", "");
    const lid = uriOf(folder, "parts/lid.md");
    const [found] = await editor.findings(lid, hasRule("broken-reference"));
    expect(shown({ uri: lid, range: found.range })).toBe("lid.md: Clause+++#stop");
    tab.close();
    await editor.findings(lid, lacksRule("broken-reference"));
  });

  test("come for an included file that is opened first", async () => {
    const { tab } = await open("parts/lid.md");
    tab.replace("follows", "must follow");
    expect(await tab.underlined("no-must")).toEqual(["must"]);
  });

  test("come for a new file that was never saved", async () => {
    const { folder, tab } = await open();
    const added = editor.open(join(folder, "clause-6_New.md"), "# New {#new}\n\nIt must run.\n");
    expect(await added.underlined("no-must")).toEqual(["must"]);
    tab.replace("+++#start", "+++#new");
    expect((await tab.askAt("hover", "+++#new")).contents.value).toBe("6 New");
    added.close();
    expect(await tab.underlined("broken-reference")).toEqual(["Clause+++#new"]);
  });

  test("follow the disk, whether or not the editor tells", async () => {
    const { folder } = await open();
    writeFileSync(join(folder, "annex-a.md"), "# Annex A (normative): More\n\nIt must.\n");
    await editor.findings(uriOf(folder, "annex-a.md"), hasRule("no-must"));
    rmSync(join(folder, "parts/lid.md"));
    void editor.server.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
    const found = await editor.findings(uriOf(folder, CLAUSE_5), hasRule("include"));
    expect(found.find(({ code }) => code === "include").message).toMatch(/lid.md does not exist/);
  });

  test("follow an unsaved file order", async () => {
    const { folder, tab } = await open(CLAUSE_4, { "file_order.json": "{}" });
    const order = editor.open(join(folder, "file_order.json"));
    order.replace("{}", '{"clauses": ["clause-5_Tanks"]}');
    expect((await tab.ask("documentSymbol"))[0].name).toBe("5 Pumps");
  });

  test("go by the folder's format", async () => {
    const text = "# 4 Pumps\n\n| A |\n| --- |\n| one | two |\n";
    const front = PUMPS["front-page.md"].replace("format: 2", "format: 1");
    for (const [changes, severity] of [
      [{}, 2],
      [{ "front-page.md": front }, 1],
    ] as const) {
      const { tab } = await open(CLAUSE_4, { ...changes, [CLAUSE_4]: "# 4 Pumps\n\nText.\n" });
      tab.replace(tab.text, text);
      expect(await tab.findings()).toContainEqual(
        expect.objectContaining({ code: "table", severity }),
      );
    }
  });

  test("name a conflict marker, and come back once it is gone", async () => {
    const { tab } = await open();
    tab.replace("Water will do.", "<<<<<<< ours\nIt must.");
    expect(await tab.underlined("conflict")).toEqual(["<<<<<<< ours"]);
    tab.replace("<<<<<<< ours\n", "");
    expect(await tab.underlined("no-must")).toEqual(["must"]);
  });

  test("come for a specification in one file", async () => {
    const tab = editor.open(
      join(tempFolder(), "draft.md"),
      "---\ntype: TS\n---\n\n# 4 A\n\nIt must.\n",
    );
    expect(await tab.underlined("no-must")).toEqual(["must"]);
  });

  test("go to the URI as the editor spells it", async () => {
    const folder = tempFolder({ ...PUMPS, "clause-6_Größe (neu).md": "# Size\n\nIt must.\n" });
    const path = join(folder, "clause-6_Größe (neu).md");
    editor.open(join(folder, CLAUSE_4));
    await editor.findings(uriOf(path), hasRule("no-must"));
    const tab = editor.open(path, undefined, uriOf(path).replace("(", "%28").replace(")", "%29"));
    expect(await tab.underlined("no-must")).toEqual(["must"]);
    expect(await editor.findings(uriOf(path))).toEqual([]);
  });

  test.each(["file:///c%3A/My%20spec/a.md", "file:///c:/My%20spec/a.md"])(
    "%s is a Windows path",
    (uri) => expect(pathOf(uri, true)).toBe("c:\\My spec\\a.md"),
  );
});

test("other Markdown gets no findings and no answers", async () => {
  const { folder, tab } = await open();
  const others = [
    ...["README.md", "docs/introduction.md", "plans.md"].map((name) =>
      editor.open(join(folder, name)),
    ),
    editor.open(join(tempFolder(), "post.md"), "---\ntype: post\n---\n\nYou must.\n"),
    editor.open("", "You must.\n", "untitled:Untitled-1"),
  ];
  for (const other of others) {
    other.replace("must", "really must");
    for (const method of ["completion", "hover", "documentSymbol", "formatting"])
      expect(await other.askAt(method, "must")).toBeNull();
  }
  // This is found only by a check of the whole folder.
  tab.replace("[n.hose] and opens its FCV", "it");
  await editor.findings(uriOf(folder, "clause-3_Definitions.md"), hasRule("abbreviation"));
  expect(others.filter(({ uri }) => editor.published.has(uri))).toEqual([]);
});

test("quick fixes do what check --fix does, with the file's line ends", async () => {
  const name = "clause-3_Definitions.md";
  const text = PUMPS[name].replace("FCV", "ZCV").replaceAll("\n", "\r\n");
  const { folder, tab } = await open(name, { [name]: text });
  const range = { start: tab.at("PSU"), end: tab.at("PSU") };
  const [action, ...more] = await tab.ask("codeAction", { range, context: { diagnostics: [] } });
  expect([action.kind, action.diagnostics[0].code, more]).toEqual(["quickfix", "alphabetical", []]);
  const fixed = edited(action.edit)[name];
  await check(folder, { fix: true });
  expect(fixed).toBe(String(readFolder(folder)[name]));
  expect(fixed).not.toBe(text);
});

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
    expect(Object.keys(await rename("[n.^hose]", "i.tube"))).toEqual([
      references,
      CLAUSE_4,
      "lid.md",
    ]);
  });

  test.each([
    ["{#st^op}", "start", {}, /is taken/],
    ["{#st^op}", "two words", {}, /cannot be a label/],
    // The hoses would become [1], and nothing would be [2].
    ["[^1]", "i.valve", { "parts/lid.md": "A lid is given in [2].\n" }, /Nothing was renamed/],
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

test("a workspace's specifications are checked apart, before any file is open", async () => {
  const root = tempFolder({
    ...Object.fromEntries(Object.entries(PUMPS).map(([name, text]) => [`pumps/${name}`, text])),
    "more/fans/clause-4_Fans.md": "# Fans\n\nSee Clause+++#stop.\n",
    "docs/history.md": "# History\n\nIt must.\n",
  });
  const own = await new Editor().start({
    workspaceFolders: [{ uri: uriOf(root), name: "root" }],
    capabilities: {
      workspace: { workspaceFolders: true, inlayHint: { refreshSupport: true } },
      textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
    },
  });
  try {
    const fans = uriOf(root, "more/fans/clause-4_Fans.md");
    await own.findings(fans, hasRule("broken-reference"));
    const tab = own.open(join(root, "pumps", CLAUSE_4));
    expect(hasRule("broken-reference")(await tab.findings())).toBe(false);
    const tree = ({ name, children }) => (children.length > 0 ? [name, children.map(tree)] : name);
    expect((await tab.ask("documentSymbol")).map(tree)).toEqual([
      ["4 Pumps", [["4.1 Starting", ["Table 4.1-1: Speeds"]], "4.2 Stopping", "4.3 Cleaning"]],
    ]);
    expect(own.published.has(uriOf(root, "docs/history.md"))).toBe(false);
    const event = { added: [], removed: [{ uri: uriOf(root), name: "root" }] };
    void own.server.sendNotification("workspace/didChangeWorkspaceFolders", { event });
    await own.findings(fans, (found) => found.length === 0);
  } finally {
    await own.stop();
  }
  expect(own.complaints).toEqual([]);
});

test("no seeded mutation stops the server", async () => {
  const pieces = [
    "```",
    "\n",
    "\n# ",
    ":::",
    ">>>",
    "|",
    "[",
    "[^1]",
    "{#",
    "+++#",
    "<!--",
    "$$",
    "---\n",
    "\0",
    "\ud83d",
    "\r",
    "::include{file=",
    "<a id=",
    "{==",
    "**",
    "\t",
  ];
  const faults = [];
  editor.listeners.add((sent) =>
    faults.push(...sent.diagnostics.filter(({ code }) => code === "internal")),
  );
  let seed = 16;
  const random = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
  const { folder, tab } = await open();
  const others = ["front-page.md", "clause-2_References.md", CLAUSE_5, "parts/lid.md"];
  const tabs = [tab, tab, ...others.map((name) => editor.open(join(folder, name)))];
  for (let round = 0; round < 40; round++) {
    const own = tabs[random(tabs.length)];
    const [text, offset] = [own.text, random(own.text.length)];
    for (let count = random(3); count >= 0; count--)
      own.splice(offset + random(20), random(12), pieces[random(pieces.length)]);
    const position = own.document.positionAt(offset + random(9));
    const parameters = { position, range: WHOLE_FILE, context: { diagnostics: [] } };
    const methods =
      "completion hover definition references prepareRename documentSymbol inlayHint codeAction";
    await Promise.all(methods.split(" ").map((method) => own.ask(method, parameters)));
    own.splice(0, own.text.length, text);
  }
  tab.replace("stays", "must stay");
  expect(await tab.underlined("no-must")).toEqual(["must"]);
  expect(faults).toEqual([]);
});
