import { build, buildFolder, importFile, p, readWord, wordFile } from "../support/index.js";

const body = [
  p("heading 1", "4\tGarden"),
  p("heading 2", "4.1\tBeds"),
  p("Normal", "See clause 4.2 and figure 4.2-1. Compare clause 4.2 of ETSI TS 103 998."),
  p("heading 2", "4.2\tPaths"),
  p("TF", "Figure 4.2-1: Gate"),
  p("heading 2", "4.7\tShed"),
].join("");
const NAME = "clause-4_Garden.md";

test("only the numbers that counting gives again are dropped, and the text builds the same", async () => {
  const file = await wordFile({ body });
  const { markdown, folder } = await importFile(file, "--auto-number");
  expect(markdown[NAME]!.match(/^#[^{\n]*\w/gm)).toEqual([
    "# Garden",
    "## Beds",
    "## Paths",
    "## 4.7 Shed",
  ]);
  expect((await buildFolder(folder)).lines).toEqual((await readWord(file)).lines);
});

test("an inserted clause renumbers our references, but not another document's", async () => {
  const { markdown } = await importFile(await wordFile({ body }), "--auto-number");
  const { lines } = await build(markdown[NAME]!.replace("## Paths", "## Pond\n\n## Paths"));
  expect(lines.slice(2)).toEqual([
    "Normal: See clause 4.3 and figure 4.3-1. Compare clause 4.2 of ETSI TS 103 998.",
    "heading 2: 4.2\tPond",
    "heading 2: 4.3\tPaths",
    "TF: Figure 4.3-1: Gate",
    "heading 2: 4.7\tShed",
  ]);
});
