import { build, child, descendants, validate, value, type Word } from "../support/index.js";

/** Each cell's text, with "*n" for a span of n columns and "^" where the cell above goes on. */
const cells = (word: Word) =>
  descendants(word.tables[0]!, "w:tr").map((row) =>
    descendants(row, "w:tc").map((cell) => {
      const span = value(cell, "w:tcPr", "w:gridSpan");
      const merge = child(cell, "w:tcPr", "w:vMerge");
      const text = word
        .paragraphsOf(cell)
        .map(({ text }) => text)
        .join("/");
      return (merge && value(merge) !== "restart" ? "^" : text) + (span ? `*${span}` : "");
    }),
  );

const GRID = `+---+---+---+
| a     | b |
+===+===+===+
| c | d | e |
+   +---+---+
|   | f | g |
+---+---+---+`;
const HTML = `<table>
<tr><th colspan="2">a</th><th>b</th></tr>
<tr><td rowspan="2">c</td><td>d</td><td>e</td></tr>
<tr><td>f</td><td>g</td></tr>
</table>`;
const PIPE = `| a | << | b |
| - | - | - |
| c | d | e |
| ^^ | f | g |`;

test.each([
  ["pipe", PIPE],
  ["grid", GRID],
  ["bar-edged grid", GRID.replace("+   +", "|   +")],
  ["HTML", HTML],
])("a %s table merges across and down", async (_, markdown) => {
  const word = await build(`# A\n\n${markdown}`);
  expect(cells(word)).toEqual([
    ["a*2", "b"],
    ["c", "d", "e"],
    ["^", "f", "g"],
  ]);
  expect(
    descendants(word.tables[0]!, "w:tr").map((row) => !!child(row, "w:trPr", "w:tblHeader")),
  ).toEqual([true, false, false]);
  expect(await validate(word.file)).toEqual([]);
});

test.each([
  [
    "row and alignment",
    "| a | b | c |\n| :- | :-: | -: |\n| d | e | f |",
    ["TAH: a", "TAH: b", "TAH: c", "TAL: d", "TAC: e", "TAR: f"],
  ],
  ["a division around the table", "::: TAC\n\n| a |\n| - |\n| b |\n\n:::", ["TAH: a", "TAC: b"]],
  [
    "a cell's first line",
    "+-------+\n| a     |\n+=======+\n| {TAC} |\n| b     |\n+-------+",
    ["TAH: a", "TAC: b"],
  ],
  ["being a note", "| a |\n| - |\n| NOTE: b |", ["TAH: a", "TAN: NOTE:\tb"]],
  [
    "being a list",
    "+-----+\n| a   |\n+=====+\n| - b |\n| - c |\n+-----+",
    ["TAH: a", "TB1: b", "TB1: c"],
  ],
])("a cell takes its style from %s", async (_, markdown, expected) => {
  const word = await build(`# A\n\n${markdown}`);
  expect(word.paragraphsOf(word.tables[0]!).map(({ style, text }) => `${style}: ${text}`)).toEqual(
    expected,
  );
});

test("an escaped bar is text", async () => {
  expect(cells(await build("# A\n\n| a |\n| - |\n| b \\| c |"))).toEqual([["a"], ["b | c"]]);
});

test("two tables in a row do not touch, or Word would join them", async () => {
  const word = await build(`# A\n\n${GRID}\n\n${GRID}`);
  expect(word.tables).toHaveLength(2);
  expect(word.xml()).not.toContain("</w:tbl><w:tbl>");
});
