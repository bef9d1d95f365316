import { buildFolder, field, importFile, imported, p, r, wordFile } from "../support/index.js";

const LINES = ["top", "left", "bottom", "right", "insideH", "insideV"]
  .map((side) => `<w:${side} w:val="single" w:sz="4"/>`)
  .join("");
/** ETSI's usual table: centred, ruled and as wide as the text. */
const USUAL = `<w:tblPr><w:jc w:val="center"/><w:tblBorders>${LINES}</w:tblBorders></w:tblPr><w:tblGrid><w:gridCol w:w="9639"/></w:tblGrid>`;
const table = (...rows: string[]) =>
  `<w:tbl>${USUAL}${rows.map((cell) => `<w:tr><w:tc>${cell}</w:tc></w:tr>`).join("")}</w:tbl>`;

test.each([
  ["a note", p("NO", "NOTE:\tWet."), "NOTE: Wet."],
  [
    "a note that goes on",
    p("NO", "NOTE 1:\tWet.") + p("NO", "\tCold.") + p("Normal", "Dry."),
    "> NOTE 1: Wet.\n>\n> Cold.\n\nDry.",
  ],
  ["an example", p("EX", "EXAMPLE:\tMoss."), "EXAMPLE: Moss."],
  ["nested bullets", p("B1+", "a") + p("B2+", "b") + p("B1+", "c"), "- a\n  - b\n- c"],
  [
    "numbers that go on after a paragraph",
    p("BN", "a") + p("BN", "b") + p("Normal", "Then:") + p("BN", "c"),
    "1) a\n2) b\n\nThen:\n\n3) c",
  ],
  ["letters", p("BL", "a") + p("BL", "b"), "a) a\n\nb) b"],
  ["a listing", p("PL", "a {") + p("PL") + p("PL", "\t*b*  c"), "```\na {\n\n\t*b*  c\n```"],
  [
    "references",
    p("EX", "[1]\tSoil.") + p("EX", "[i.4]\tRain.") + p("Normal", "See [1]."),
    "::: REFS\n\n[n.1] Soil.\n\n[i.4] Rain.\n\n:::\n\nSee [n.1].",
  ],
  [
    "abbreviations",
    p("EW", "SMS\tSoil Moisture Sensor") + p("EW", "RH\tRelative Humidity"),
    "::: EW\n\nSMS Soil Moisture Sensor\n\nRH Relative Humidity\n\n:::",
  ],
  ["a figure's title", p("TF", "Figure 4-1: Plan"), "**Figure 4-1: Plan**"],
  [
    "a table's title counted by SEQ",
    p("TH", r("Table 4-") + field("SEQ Table", "1") + r(": Seeds")) +
      table(p("TAH", "Name"), p("TAL", "Bean")),
    "**Table 4-1: Seeds**\n\n| Name |\n| --- |\n| Bean |",
  ],
  ["a heading without a number", p("heading 2", "Aside"), "## Aside {-}"],
])("%s", async (_, body, expected) => {
  expect(await imported(body)).toBe(expected);
});

test.each([
  [
    "typed list labels",
    [
      ["B1", "-\ta"],
      ["B2", "1>\tb"],
      ["B1", "2a.\tc"],
      ["B1", "\td"],
    ],
  ],
  [
    "a printed full stop",
    [
      ["B1", "1.\ta"],
      ["B1", "2.\tb"],
    ],
  ],
  ["an abbreviation with a space", [["EW", "SM AS\tSoil Moisture Application Server"]]],
  [
    "an example with a listing",
    [
      ["EX", "EXAMPLE:\tThus:"],
      ["PL", "  a"],
      ["Normal", "b"],
    ],
  ],
  [
    "text that looks like Markdown",
    [
      ["Normal", "# *a* [n.1] Table+++above `b` <br>"],
      ["Normal", "NOTE: c"],
    ],
  ],
])("there and back: %s", async (_, paragraphs) => {
  const body =
    p("heading 1", "4\tTest") + paragraphs.map(([style, text]) => p(style!, text)).join("");
  const { folder } = await importFile(await wordFile({ body }));
  expect((await buildFolder(folder)).lines.slice(1)).toEqual(
    paragraphs.map((pair) => pair.join(": ")),
  );
});
