/** `<!-- table: ... -->`: what is stated once for a table, where GitLab does not print it. */
import { placeCells, type Grid } from "../../model/grid.js";
import { compact } from "../../model/inlines.js";
import { STYLE_PARTS, type Cell, type StylePart, type Table } from "../../model/nodes.js";
import {
  ALIGNMENTS,
  Values,
  inPoints,
  pair,
  parseAttributes,
  type Complain,
} from "../attributes.js";
import { coverWithRanges, eachInRange } from "./ranges.js";
import { readRuling, writeRuling } from "./ruling.js";

export const TABLE_SETTINGS = /^<!--\s*table:([^]*)-->\s*$/;

export const SETTING_KEYS = [
  "widths",
  "head",
  "repeat",
  "style",
  "head-style",
  "head-align",
  "align",
  "indent",
  "word-style",
  "style-parts",
  "dir",
  "font",
  "size",
  "spacing",
  "shade",
  "valign",
  "turn",
  "lines",
];

const STYLE_PART_LIST = new RegExp(`^(none|((${STYLE_PARTS.join("|")})( (?!$)|$))+)$`);

/** Settings of the form "VALUE RANGES; VALUE RANGES". */
const CELL_SETTINGS = [
  { key: "shade", field: "shade", pattern: /^[\dA-F]{6}$/i, example: "D9D9D9 head" },
  { key: "valign", field: "vertical", pattern: /^(middle|bottom)$/, example: "middle A" },
  { key: "turn", field: "turned", pattern: /^(up|down)$/, example: "up head" },
] as const;

export function parseSettings(comment: string): Record<string, string> | undefined {
  const attributes = parseAttributes(
    TABLE_SETTINGS.exec(comment)![1]!.replace(/\s+/g, " "),
    SETTING_KEYS,
  );
  return attributes?.classes.length === 0 ? attributes.values : undefined;
}

function readColumns(
  settings: Readonly<Record<string, string>>,
  { columns }: Table,
  complain: Complain,
): void {
  const widths = settings.widths
    ?.trim()
    .split(" ")
    .map((width) => Number(width.replace(/%$/, "")));
  if (widths?.length === columns.length && widths.every((width) => width > 0 && width < 300)) {
    columns.forEach((column, index) => (column.width = widths[index]));
  } else if (widths) complain("widths", `one percentage for each of the ${columns.length} columns`);
  const styles = settings.style?.trim().split(" ");
  if (styles && styles.length !== 1 && styles.length !== columns.length)
    complain("style", `one style, or one for each of the ${columns.length} columns`);
  columns.forEach((column, index) => {
    const style = styles?.[styles.length === 1 ? 0 : index];
    if (style && style !== "-") column.style = style;
  });
}

export function applySettings(
  settings: Readonly<Record<string, string>>,
  table: Table,
  complain: Complain,
): void {
  const values = new Values(settings, complain);
  const grid = placeCells(table);
  const stated: Partial<Table> = {
    noRepeat: values.oneOf("repeat", ["no", "yes"]) === "no" || undefined,
    headStyle: settings["head-style"],
    headAlign: values.oneOf("head-align", ALIGNMENTS),
    align: values.oneOf("align", ["left", "right"]),
    indent: values.points("indent"),
    tableStyle: settings["word-style"],
    styleParts: values
      .matching("style-parts", STYLE_PART_LIST, `"none", or some of ${STYLE_PARTS.join(" ")}`)
      ?.split(" ")
      .filter((part) => part !== "none") as StylePart[] | undefined,
    rightToLeft: values.oneOf("dir", ["rtl", "ltr"]) === "rtl" || undefined,
    font: settings.font,
    size: values.points("size", false),
    tight: values.oneOf("spacing", ["none"]) && true,
  };
  Object.assign(table, compact(stated));
  readColumns(settings, table, complain);
  if (settings.head) {
    const heads = new Set<number>();
    const isValid =
      settings.head === "none" ||
      settings.head.split(" ").every((range) => eachInRange(range, table, (row) => heads.add(row)));
    if (!isValid) complain("head", 'row numbers, such as 1:2, or "none"');
    table.rows.forEach((row, index) => (heads.has(index) ? (row.head = true) : delete row.head));
  }
  for (const { key, field, pattern, example } of CELL_SETTINGS) {
    for (const group of settings[key]?.split(";") ?? []) {
      const [value = "", ...ranges] = group.trim().split(" ");
      const set = (row: number, column: number): void => {
        const placed = grid.at[row]![column]!;
        const isCorner = placed.row === row && placed.column === column && !placed.cell.absent;
        if (isCorner)
          Object.assign(placed.cell, { [field]: key === "shade" ? value.toUpperCase() : value });
      };
      const isValid =
        pattern.test(value) &&
        ranges.length > 0 &&
        ranges.every((range) => eachInRange(range, table, set));
      if (!isValid) complain(key, `a value and the cells that have it, such as "${example}"`);
    }
  }
  if (settings.lines && !readRuling(settings.lines, table, grid))
    complain("lines", 'steps such as "none; box A2:H3" or "no top A3:A5"');
}

function cellSetting(table: Table, grid: Grid, field: keyof Cell): string | undefined {
  const values = new Set(grid.placed.map(({ cell }) => cell[field] as string | undefined));
  values.delete(undefined);
  const groups = [...values].map((value) => {
    const ranges = coverWithRanges(table, (row, column) => {
      const placed = grid.at[row]![column]!;
      return placed.row === row && placed.column === column && !placed.cell.absent
        ? placed.cell[field] === value
        : undefined;
    });
    return `${value} ${ranges.join(" ")}`;
  });
  return groups.join("; ") || undefined;
}

function headSetting({ rows }: Table, shownHeadRows: number): string | undefined {
  if (rows.every(({ head }, index) => !!head === index < shownHeadRows)) return undefined;
  const spans = rows
    .map(({ head }) => (head ? "h" : " "))
    .join("")
    .matchAll(/h+/g);
  return (
    [...spans]
      .map(({ index, 0: { length } }) =>
        length > 1 ? `${index + 1}:${index + length}` : index + 1,
      )
      .join(" ") || "none"
  );
}

/** `shownHeadRows` is how many head rows the table's own syntax shows. */
export function writeSettings(table: Table, grid: Grid, shownHeadRows: number): string | undefined {
  const { columns } = table;
  const styles = columns.map(({ style }) => style ?? "-");
  const settings = {
    widths: columns.every(({ width }) => width)
      ? columns.map(({ width }) => width).join(" ")
      : undefined,
    head: headSetting(table, shownHeadRows),
    repeat: table.noRepeat && "no",
    style: new Set(styles).size > 1 ? styles.join(" ") : columns[0]!.style,
    "head-style": table.headStyle,
    "head-align": table.headAlign,
    align: table.align,
    indent: inPoints(table.indent),
    "word-style": table.tableStyle,
    "style-parts": table.styleParts && (table.styleParts.join(" ") || "none"),
    dir: table.rightToLeft && "rtl",
    font: table.font,
    size: inPoints(table.size),
    spacing: table.tight && "none",
    ...Object.fromEntries(
      CELL_SETTINGS.map(({ key, field }) => [key, cellSetting(table, grid, field)]),
    ),
    lines: writeRuling(table, grid),
  };
  const parts = Object.entries(settings)
    .map(([key, value]) => pair(key, value))
    .filter(Boolean);
  return parts.length > 0 ? `<!-- table: ${parts.join(" ")} -->` : undefined;
}
