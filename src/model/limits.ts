/** How much an input may ask for. `docs/limits.md` lists these. */
import { refusal, type DocumentError } from "./diagnostics.js";
import type { Place } from "./nodes.js";

export const MEGABYTE = 2 ** 20;

export const LIMITS = {
  fileSize: { most: 500, of: "MB in a file", remedy: "make its pictures smaller, or split it" },
  unpackedSize: { most: 1000, of: "MB when unpacked", remedy: "split the document" },
  partSize: { most: 250, of: "MB in one part when unpacked", remedy: "split the document" },
  parts: { most: 30_000, of: "parts", remedy: "split the document" },
  elements: { most: 2_000_000, of: "XML elements in one piece", remedy: "split the longest table" },
  nesting: { most: 200, of: "levels of nested elements", remedy: "nest them less deeply" },
  markdownNesting: { most: 100, of: "levels of nested blocks", remedy: "nest them less deeply" },
  tableNesting: { most: 8, of: "levels of nested tables", remedy: "move the inner ones out" },
  columns: { most: 1000, of: "columns in a table", remedy: "check its spans, or split it" },
  cells: { most: 200_000, of: "cells in a table", remedy: "check its spans, or split it" },
  includeDepth: { most: 20, of: "levels of included files", remedy: "nest them less deeply" },
  includedLines: { most: 1_000_000, of: "included lines", remedy: "include less" },
  pixels: { most: 25_000_000, of: "pixels in an SVG as drawn", remedy: "give it a smaller size" },
} as const;

export type Limit = keyof typeof LIMITS;

export function overLimit(limit: Limit, place: Place): DocumentError {
  const { most, of, remedy } = LIMITS[limit];
  const message = `this is past the limit of ${most.toLocaleString("en")} ${of}; ${remedy}`;
  return refusal(place, "limit", message);
}

/** Call before the work that `amount` would cost. */
export function checkLimit(limit: Limit, amount: number, place: Place): void {
  if (amount > LIMITS[limit].most) throw overLimit(limit, place);
}

/** A merged cell counts for each position that it covers. */
export function checkTableSize(rows: number, columns: number, place: Place): void {
  checkLimit("columns", columns, place);
  checkLimit("cells", rows * columns, place);
}
