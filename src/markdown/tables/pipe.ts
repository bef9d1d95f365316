import { TableFault, alignmentOf, type CellSource, type TableSource } from "./source.js";

function splitRow(text: string, line: number): CellSource[] {
  const cells: CellSource[] = [];
  const end = text.trimEnd().length;
  let start = /^\s*\|/.exec(text)?.[0].length ?? 0;
  while (start < end) {
    let bar = text.indexOf("|", start);
    while (bar > 0 && text[bar - 1] === "\\") bar = text.indexOf("|", bar + 1);
    if (bar < 0) bar = end;
    let [from, to] = [start, bar];
    while (from < to && (text[from] === " " || text[from] === "\t")) from++;
    while (to > from && (text[to - 1] === " " || text[to - 1] === "\t")) to--;
    cells.push({
      text: text.slice(from, to).replaceAll("\\|", "|"),
      line,
      column: from,
      columnSpan: 1,
      rowSpan: 1,
    });
    start = bar + 1;
  }
  return cells;
}

export function parsePipeTable(source: string): TableSource {
  const rows = source.split("\n").map(splitRow);
  const aligns = rows.splice(1, 1)[0]!.map(({ text }) => alignmentOf(text));
  if (rows[0]!.slice(aligns.length).some(({ text }) => text))
    throw new TableFault(
      1,
      `this row of dashes has fewer cells than the ${rows[0]!.length} of the head row; give it "--- |" for each column, or write \\| for a bar within a head cell`,
    );
  for (const row of rows) {
    const extra = row.slice(aligns.length).find(({ text }) => text);
    if (extra) {
      throw new TableFault(
        extra.line,
        `this row has ${row.length} cells, but the table has ${aligns.length} columns; write \\| for a bar within a cell`,
      );
    }
    row.length = Math.min(row.length, aligns.length);
  }
  return { rows, aligns, headRows: 1 };
}
