import { FRONT_PAGE, build, buildFolder, png, tempFile, tempFolder } from "../support/index.js";

/** Each file holds a heading that prints its name. */
const named = (names: string[]) =>
  Object.fromEntries(names.map((name) => [`${name}.md`, `# In ${name} {-}`]));
const order = async (files: Record<string, string>) =>
  (await build(files)).paragraphs.map(({ text }) => text.slice(3));

test("files have a fixed order, and numbers in names sort as numbers", async () => {
  const names = [
    "intellectual-property-rights",
    "foreword",
    "modal-verbs-terminology",
    "executive-summary",
    "introduction",
    "clause-1_Scope",
    "clause-9",
    "clause-10",
    "annex-c",
    "annex-bibliography",
    "history",
  ];
  expect(await order(named(names))).toEqual(names);
});

test("listed files come first in their group", async () => {
  const names = ["clause-1_Scope", "zebra", "clause-5", "clause-4", "yak", "annex-a"];
  const list = JSON.stringify({ clauses: ["zebra", "clause-5"], annexes: ["yak"] });
  expect(await order({ ...named(names), "file_order.json": list })).toEqual(names);
});

test("an unused file gets a warning, but a README does not", async () => {
  const { stderr, lines } = await build(named(["clause-4", "stray", "README"]));
  expect(lines).toHaveLength(1);
  expect(stderr).toMatch(/stray\.md.*warning/);
  expect(stderr).not.toContain("README");
});

test.each([
  ["one file", () => tempFile("notes.md", "# A")],
  ["a folder with one file of any name", () => tempFolder({ "notes.md": "# A" })],
])("%s is a specification", async (_, input) => {
  expect((await buildFolder(input())).lines).toEqual(["heading 1: 4\tA"]);
});

const SOURCE =
  "# A\n\nSee Table+++below.\n\n**Table: T**\n\n+---+\n| a |\n+===+\n| b |\n+---+\n\n>>> [!note]\nc\n>>>\n\n::: FP\nd\n:::\n\n```\ne\n f\n```\n\n![](media/a.png)\n";

test.each([
  ["the same text in another folder", (text: string) => text],
  ["Windows line ends", (text: string) => text.replaceAll("\n", "\r\n")],
  ["a byte order mark", (text: string) => `\ufeff${text}`],
])("%s: same bytes", async (_, change) => {
  const plain = await build({ "clause-4.md": SOURCE, "media/a.png": png() });
  const changed = await build({
    "front-page.md": change(FRONT_PAGE),
    "clause-4.md": change(SOURCE),
    "media/a.png": png(),
  });
  expect(changed.xml()).toBe(plain.xml());
  expect(changed.data.equals(plain.data)).toBe(true);
});
