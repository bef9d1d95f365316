import { placeCells } from "./grid.js";
import { textOf } from "./inlines.js";
import type { Table } from "./nodes.js";
import { eachTextBlock } from "./walk.js";

/** What a column's width is a percentage of, in twips: the text on ETSI's upright A4 page. */
export const TEXT_WIDTH = 9639;

/**
 * Each column's width in percent. Where the table states none, a column gets room for its
 * longest word, and the rest goes by the length of the text.
 */
export function columnWidths(table: Table): number[] {
  if (table.columns.every(({ width }) => width !== undefined)) {
    return table.columns.map(({ width }) => width!);
  }
  const needs = table.columns.map(() => ({ word: 3, text: 3 }));
  for (const { cell, column } of placeCells(table).placed) {
    if (cell.columnSpan > 1) continue;
    const need = needs[column]!;
    eachTextBlock(cell.blocks, ({ children }) => {
      const content = textOf(children);
      need.text = Math.max(need.text, Math.min(content.length, 80));
      for (const word of content.split(/\s/))
        need.word = Math.max(need.word, Math.min(word.length, 30));
    });
  }
  const weights = needs.map(({ word, text }) => 2 + word + (text - word) / 2);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => (100 * weight) / total);
}
