// Figures as tables.
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function progress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

export const figure = (value, digits) => (Number.isFinite(value) ? value.toFixed(digits) : "-");

/** The last cell of a row is a remark, and takes the room that it needs. */
export function printTable(rows) {
  const width = (column) => Math.max(...rows.map((row) => row.slice(0, -1)[column]?.length ?? 0));
  for (const row of rows) {
    const cells = row
      .slice(0, -1)
      .map((cell, column) => cell[column === 0 ? "padEnd" : "padStart"](width(column)));
    console.log([...cells, row.at(-1)].join("  ").trimEnd());
  }
  console.log();
}
