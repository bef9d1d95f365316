import { readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import {
  FRONT_PAGE,
  build,
  cli,
  png,
  readFolder,
  specFolder,
  succeed,
  tempFolder,
} from "../support/index.js";

/** Also checks that a second run finds nothing to do. */
async function formatted(source: string, name = "clause-4.md", more = {}): Promise<string> {
  const folder = specFolder({ [name]: source, "media/a.png": png(), ...more });
  await succeed("fmt", folder);
  await succeed("fmt", folder, "--check");
  return readFileSync(join(folder, name), "utf8");
}

test("writes the dialect's own form, with comments, labels and symbolic references", async () => {
  expect(
    await formatted(
      "#   Doors {#doors}\n<!-- ask -->\nSee\nClause+++#doors,  _now_[^why]. <!-- soon -->\n\n[^why]: Because.\n\n* one\n* two",
    ),
  ).toBe(
    "# Doors {#doors}\n\n<!-- ask -->\n\nSee Clause+++#doors, *now*[^why]. <!-- soon -->\n\n- one\n- two\n\n[^why]: Because.\n",
  );
});

test("lines up a grid", async () => {
  expect(await formatted("+---+---+\n| A | B |\n+===+===+\n| - long | x |\n+---+---+\n")).toBe(
    "<!-- prettier-ignore -->\n+--------+---+\n| A      | B |\n+========+===+\n| - long | x |\n+--------+---+\n",
  );
});

test.each([
  ["an unused footnote", "[^old]:   Not   yet."],
  ["a link's title", 'A  [link](https://example.org "Title")[^a].\n\n[^a]: Its  note.'],
  ["a picture's title", '![Door](media/a.png "Title")'],
  ["a picture's size in its own unit", "![Door](media/a.png){width=8cm}"],
  ["a link definition", "A  [link][site].\n\n[site]: https://example.org"],
  ["the file before a label", "A [link](clause-5.md#label)."],
  ["the words after a listing's language", "```json title=a\n{}\n```"],
  ["what is kept from Prettier", "<!-- prettier-ignore -->\n| a   | b |\n|-----|---|"],
])("leaves %s as typed", async (_, typed) => {
  expect(await formatted(`#  4 Doors\n\n${typed}\n\n* after\n`)).toBe(
    `# 4 Doors\n\n${typed}\n\n- after\n`,
  );
});

test("leaves a block that would print otherwise, and says so", async () => {
  const folder = specFolder("#  4 Doors\n\nA [wide ]{.bold}door.\n");
  expect((await succeed("fmt", folder)).stderr).toMatch(
    /clause-4.md:3:1: warning: this block is left/,
  );
  expect(readFileSync(join(folder, "clause-4.md"), "utf8")).toBe(
    "# 4 Doors\n\nA [wide ]{.bold}door.\n",
  );
});

test("does not warn of a size that is no round number of pixels", async () => {
  const folder = specFolder({ "clause-4.md": "![](a.png){width=8cm}\n", "a.png": png() });
  expect(await cli("fmt", folder, "--check")).toMatchObject({ code: 0, stderr: "" });
});

test("keeps front matter, a styled front page and line ends", async () => {
  const head = "---\n# mine\ntype:   TS\n---\n";
  expect(await formatted(`${head}_a_`, "front-page.md")).toBe(`${head}\n*a*\n`);
  const cover = "Notice\n\n::: ZA\nETSI TS 103 999 V1.1.1 (2031-04)\n:::\n";
  expect(await formatted(cover, "front-page.md")).toBe(cover);
  expect(await formatted("# 4 Doors\r\n_a_\r\n")).toBe("# 4 Doors\r\n\r\n*a*\r\n");
});

test("keeps a picture's path from a subfolder", async () => {
  const order = { "file_order.json": '{"clauses": ["api/doors"]}' };
  expect(await formatted("#  4 Doors\n![](../media/a.png)", "api/doors.md", order)).toBe(
    "# 4 Doors\n\n![](../media/a.png)\n",
  );
});

test.each([
  ["--check lists the files", ["--check"], "", /^\S+clause-4.md\n1 of 3 files would change/],
  ["an error stops it", [], "::: B1\n", /never closed/],
])("%s, and nothing is written", async (_, options, other, message) => {
  const folder = specFolder({
    "clause-4.md": "* a",
    "clause-5.md": other,
    "front-page.md": FRONT_PAGE,
  });
  const before = readFolder(folder);
  const { code, stdout, stderr } = await cli("fmt", folder, ...options);
  expect([code, stdout + stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(readFolder(folder)).toEqual(before);
});

test.each([
  ["a run of spaces", "a &#32;b {>>Ann: c &#32;d<<}"],
  ["spaces at the end of a listing's line", "```\na  \nb\n```"],
  [
    "maths in a title",
    "**Table 1: The $k_{a}$ values**\n\n| a | b |\n|-|-|\n| c<br><br>d | e |\n| NOTE: f |",
  ],
  ["a display just after maths", "So $`x`$$$\\bar{p}_i+n_{b}$$"],
  ["maths just after a display", "So $$\\bar{p}_i+n_{b}$$$`x`$"],
  ["maths in emphasis", "**The $k_{a}$ values**"],
  [
    "indices in several equations",
    String.raw`Of $r$ to $\tilde{a}_{k}^{\tilde{p}_j}$ and $w_{f}$, $w_{t}$.`,
  ],
])("%s survives Prettier", async (_, source) => {
  const text = await formatted(`# 4 Doors\n\n${source}\n`);
  const pretty = await format(text, { parser: "markdown", embeddedLanguageFormatting: "off" });
  expect(await formatted(pretty)).toBe(text);
  expect((await build(pretty)).stderr).toBe("");
});

test("a new folder keeps Prettier out of listings, unless it has settings already", async () => {
  const [fresh, own] = [tempFolder(), tempFolder({ ".prettierrc.json": "{}" })];
  for (const folder of [fresh, own]) await succeed("new", folder, "--type", "ts");
  expect(JSON.parse(String(readFolder(fresh)[".prettierrc"]))).toEqual({
    embeddedLanguageFormatting: "off",
  });
  expect(readFolder(own)[".prettierrc"]).toBeUndefined();
});
