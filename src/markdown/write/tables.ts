/** A table in the simplest form that loses nothing. */
import { placeCells, type Grid, type PlacedCell } from "../../model/grid.js";
import { textOf } from "../../model/inlines.js";
import { NOTE_TITLE } from "../../model/labels.js";
import type { Block, Paragraph, Table } from "../../model/nodes.js";
import { CELL_STYLE_LINE, splitParagraphs } from "../read/tables.js";
import { writeSettings } from "../tables/settings.js";
import { MERGE_LEFT, MERGE_UP, NEW_PARAGRAPH, NO_CELL, ruleFor } from "../tables/source.js";
import { withAttributes, writeBlocks, type WriteContext } from "./blocks.js";
import { LEAVE_ALONE, escapeNoteTitle } from "./escape.js";
import { drawGrid, wrapLine } from "./grid.js";
import { writeInlines } from "./inlines.js";

function isOneLineNote(block: Block): boolean {
  return (
    block.type === "note" &&
    block.blocks.length === 1 &&
    NOTE_TITLE.exec(block.title ?? "")?.[0] === block.title &&
    !!block.title
  );
}

function fitsPipe(block: Block): boolean {
  return block.type === "paragraph" || isOneLineNote(block);
}

/** Text that would be read as a merge mark or a cell's style. */
function escapeCell(text: string): string {
  return [MERGE_LEFT, MERGE_UP, NO_CELL].includes(text) || CELL_STYLE_LINE.test(text)
    ? `\\${text}`
    : text;
}

/** Nothing if the paragraphs would not come apart again where they were joined. */
function pipeCell(blocks: readonly Block[], context: WriteContext): string | undefined {
  const parts = blocks.map((block) => {
    const paragraph = (block.type === "note" ? block.blocks[0] : block) as Paragraph;
    // A line break next to another is spelled apart from the two that start a paragraph.
    const lineBreak = /^\n|\n\n|\n$/.test(textOf(paragraph.children)) ? "<br/>" : undefined;
    const line = writeInlines(paragraph.children, { ...context, lineBreak }, paragraph.place);
    return block.type === "note"
      ? `${block.title} ${withAttributes(line, paragraph)}`.trimEnd()
      : withAttributes(escapeNoteTitle(line), paragraph);
  });
  const text = parts.join(NEW_PARAGRAPH);
  const comesApart =
    !text.includes(NEW_PARAGRAPH) || splitParagraphs(text).join("\n") === parts.join("\n");
  return comesApart && !text.includes("\n") ? escapeCell(text) : undefined;
}

/** For each position of the grid: its cell's text, or the mark that joins it to that cell. */
export function withMergeMarks({ at }: Grid, texts: ReadonlyMap<PlacedCell, string>): string[][] {
  return at.map((line, row) =>
    line.map((placed, column) =>
      placed.column < column ? MERGE_LEFT : placed.row < row ? MERGE_UP : texts.get(placed)!,
    ),
  );
}

function drawPipes(table: Table, grid: Grid, texts: ReadonlyMap<PlacedCell, string>): string {
  const line = (cells: readonly string[]): string =>
    `|${cells.map((text) => (text ? ` ${text.replaceAll("|", "\\|")} ` : " ")).join("|")}|`;
  const rows = withMergeMarks(grid, texts).map((cells, row) => {
    const [first = "", ...rest] = cells;
    if (row === 0 || !NOTE_TITLE.test(first)) return line(cells);
    if (rest.every((text) => text === MERGE_LEFT) && grid.at[row]![0]!.cell.rowSpan === 1)
      return line([first]);
    return line(
      rest.length > 0 && rest.every((text) => !text) ? [first, "&nbsp;", ...rest.slice(1)] : cells,
    );
  });
  return rows
    .toSpliced(1, 0, line(table.columns.map(({ align }) => ruleFor(align, "---"))))
    .join("\n");
}

function gridCell(blocks: readonly Block[], context: WriteContext): string {
  const written = writeBlocks(blocks, { ...context, wrap: wrapLine }, false);
  return escapeCell(written.join("\n\n"));
}

export function writeTable(table: Table, context: WriteContext): string {
  const grid = placeCells(table);
  const textsBy = (
    write: (blocks: Block[]) => string | undefined,
  ): Map<PlacedCell, string> | undefined => {
    const texts = new Map<PlacedCell, string>();
    for (const placed of grid.placed) {
      const text = placed.cell.absent ? NO_CELL : write(placed.cell.blocks);
      if (text === undefined) return undefined;
      texts.set(placed, text);
    }
    return texts;
  };
  const pipeTexts = textsBy((blocks) =>
    blocks.every(fitsPipe) ? pipeCell(blocks, context) : undefined,
  );
  if (pipeTexts)
    return [writeSettings(table, grid, 1), drawPipes(table, grid, pipeTexts)]
      .filter(Boolean)
      .join("\n\n");
  const { drawing, headRows } = drawGrid(
    table,
    grid,
    textsBy((blocks) => gridCell(blocks, context))!,
  );
  const guarded = context.wrap ? drawing : `${LEAVE_ALONE}\n${drawing}`;
  return [writeSettings(table, grid, headRows), guarded].filter(Boolean).join("\n\n");
}
