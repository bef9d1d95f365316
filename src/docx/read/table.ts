/** A `w:tbl` (ECMA-376 part 1, 17.4) with its merges, ruling and shading. */
import { columnWidths } from "../../model/column-widths.js";
import { applyLines, emptyCell, placeCells } from "../../model/grid.js";
import { compact, isBlank } from "../../model/inlines.js";
import { checkLimit, checkTableSize } from "../../model/limits.js";
import type { Cell, FlatBlock, Row, Table } from "../../model/nodes.js";
import { child, elements, valueOf, type XmlElement } from "../package/xml.js";
import { ALIGNMENTS, isOn, points, shadeOf } from "../properties.js";
import type { Style } from "../styles.js";
import type { BlockReader } from "./blocks.js";
import { TRANSPARENT } from "./context.js";
import { dropIdleAlignment } from "./table-alignment.js";
import { simplifyColumns } from "./table-columns.js";
import { readLines, type WordCell, type WordRow } from "./table-lines.js";
import { TableText } from "./table-text.js";

const WIDEST_SPAN = 1000;

/** The rows of a table or the cells of a row. What else stands between them is read as it comes. */
function eachPart(
  parent: XmlElement,
  name: string,
  reader: BlockReader,
  visit: (node: XmlElement) => void,
): void {
  for (const node of elements(parent)) {
    if (node.name === name) visit(node);
    else if (TRANSPARENT.has(node.name)) eachPart(node, name, reader, visit);
    else if (!/^w:(tblPr|tblPrEx|tblGrid|trPr)$/.test(node.name)) reader.read(node, []);
  }
}

function count(properties: XmlElement | undefined, name: string, least: number): number {
  return Math.min(WIDEST_SPAN, Math.max(least, Math.trunc(Number(valueOf(properties, name))) || 0));
}

function continues(properties: XmlElement | undefined, merge: string): boolean {
  return child(properties, merge) !== undefined && valueOf(properties, merge) !== "restart";
}

function readRow(node: XmlElement, reader: BlockReader, text: TableText): WordRow {
  const cells: WordCell[] = [];
  let from = count(child(node, "w:trPr"), "w:gridBefore", 0);
  eachPart(node, "w:tc", reader, (source) => {
    const properties = child(source, "w:tcPr");
    const to = from + count(properties, "w:gridSpan", 1);
    const blocks: FlatBlock[] = [];
    for (const block of elements(source)) reader.read(block, blocks, text);
    const left = cells.at(-1);
    if (left && continues(properties, "w:hMerge")) {
      left.to = to;
      left.cell.blocks.push(...blocks);
    } else {
      const cell: Cell = { blocks, columnSpan: 1, rowSpan: 1, open: undefined };
      const shade = shadeOf(child(properties, "w:shd"));
      const vertical = valueOf(properties, "w:vAlign");
      const direction = valueOf(properties, "w:textDirection") ?? "";
      if (shade) cell.shade = shade;
      if (vertical === "center" || vertical === "bottom")
        cell.vertical = vertical === "center" ? "middle" : vertical;
      if (/^(btLr|lr|tbRl|rl)$/.test(direction))
        cell.turned = /lr/i.test(direction) ? "up" : "down";
      cells.push({ cell, properties, from, to });
    }
    from = to;
  });
  return { node, cells };
}

/** In twips. Where the grid is missing or short, the cells say how wide they are. */
function gridWidths(table: XmlElement, cells: readonly WordCell[]): number[] {
  const widths = elements(child(table, "w:tblGrid"), "w:gridCol").map(
    ({ attributes }) => 20 * (points(attributes["w:w"]) ?? 0),
  );
  const stated = widths.some((width) => width > 0) ? widths.length : 0;
  widths.length = stated;
  for (const { from, to, properties } of cells) {
    if (to <= stated) continue;
    const { "w:type": unit, "w:w": own } = child(properties, "w:tcW")?.attributes ?? {};
    const width = (unit === "dxa" ? 20 * (points(own) ?? 0) : 0) / (to - from) || 1000;
    for (let column = Math.max(from, stated); column < to; column++) widths[column] ??= width;
  }
  return Array.from(widths, (width = 1000) => Math.max(width, 1));
}

function mergeRows(rows: readonly WordRow[], columns: number, reader: BlockReader): Row[] {
  const absent = (span: number): Cell[] =>
    span > 0 ? [{ ...emptyCell(), columnSpan: span, absent: true }] : [];
  let above = new Map<number, Cell>();
  let repeats = true;
  return rows.map(({ node, cells }) => {
    const row: Row = { cells: absent(cells[0]!.from) };
    const current = new Map<number, Cell>();
    for (const { cell, from, properties } of cells) {
      const upper = continues(properties, "w:vMerge") ? above.get(from) : undefined;
      const merges = upper?.columnSpan === cell.columnSpan;
      current.set(from, merges ? upper : cell);
      if (merges) upper.rowSpan++;
      else row.cells.push(cell);
      const hidden =
        merges &&
        cell.blocks.find((block) => block.type !== "paragraph" || !isBlank(block.children));
      if (hidden)
        reader.context.report.warn(
          hidden.place,
          "merged-text",
          "this text lies under a merged cell, where Word does not show it, and is left out; add it if it is wanted",
        );
    }
    above = current;
    row.cells.push(...absent(columns - cells.at(-1)!.to));
    // Word stops repeating at the first row that does not.
    if ((repeats &&= isOn(child(child(node, "w:trPr"), "w:tblHeader")))) row.head = true;
    return row;
  });
}

/** Whether a table style does more than draw lines: it bands rows, or overrides the document's spacing. */
function showsThrough(style: Style, normal: Style): boolean {
  const setsSpacing = (source: XmlElement): boolean =>
    !!valueOf(child(source, "w:pPr"), "w:spacing", "w:after");
  return (
    style.chain.some((source) => child(source, "w:tblStylePr")) ||
    (style.chain.some(setsSpacing) && !normal.chain.some(setsSpacing))
  );
}

function tableDepth(node: XmlElement): number {
  let deepest = 0;
  for (const inner of node.children)
    if (typeof inner !== "string" && inner.name !== "w:p" && inner.name !== "w:tcPr")
      deepest = Math.max(deepest, tableDepth(inner));
  return deepest + Number(node.name === "w:tbl");
}

/** One table, or none if it has no cell. */
export function readTable(node: XmlElement, reader: BlockReader): Table[] {
  const place = reader.place();
  checkLimit("tableNesting", tableDepth(node), place);
  const text = new TableText();
  const all: WordRow[] = [];
  eachPart(node, "w:tr", reader, (row) => all.push(readRow(row, reader, text)));
  const rows = all.filter(({ cells }) => cells.length > 0);
  if (rows.length === 0) return [];

  const cells = rows.flatMap((row) => row.cells);
  for (const { to } of cells) checkLimit("columns", to, place);
  const widths = simplifyColumns(gridWidths(node, cells), cells);
  checkTableSize(rows.length, widths.length, place);
  for (const { cell, from, to } of cells) cell.columnSpan = to - from;
  const properties = child(node, "w:tblPr");
  const style = reader.context.styles.byId(valueOf(properties, "w:tblStyle"));
  const inherited = [properties, ...(style?.chain.map((source) => child(source, "w:tblPr")) ?? [])];
  const lines = readLines(rows, widths.length, inherited);

  const justification = [child(rows[0]!.node, "w:trPr"), ...inherited]
    .map((own) => valueOf(own, "w:jc"))
    .find(Boolean);
  const align = ALIGNMENTS[justification ?? "left"];
  const indent = Math.round(points(valueOf(properties, "w:tblInd", "w:w")) ?? 0);
  // Where a table fills the line, it makes no difference which side it keeps to.
  const isFull = widths.reduce((sum, width) => sum + width) >= 97;
  const table = compact<Table>({
    type: "table",
    columns: widths.map(() => ({})),
    rows: mergeRows(rows, widths.length, reader),
    align: !isFull && (align === "left" || align === "right") ? align : undefined,
    indent: !isFull && align === "left" && indent > 6 ? indent : undefined,
    tableStyle: style && showsThrough(style, reader.context.styles.normal) ? style.name : undefined,
    ...text.look,
    place,
  })!;
  applyLines(placeCells(table), lines);
  dropIdleAlignment(table, widths);
  const usual = columnWidths(table);
  if (!isFull || widths.some((width, index) => Math.abs(width - usual[index]!) > 1))
    table.columns = widths.map((width) => ({ width }));
  return [table];
}
