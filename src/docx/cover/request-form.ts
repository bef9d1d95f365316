/** The cover form of a change request. Its fields are found by their labels, whatever the form's version. */
import { descendants, elements, type XmlElement } from "../package/xml.js";
import { paragraphText, paragraphsIn } from "../paragraph-text.js";

/** The label in the cell before each field. */
const LABELS = {
  cr: /^CR$/,
  rev: /^rev$/i,
  version: /^current version/i,
  title: /^title:?$/i,
  source: /^source( to WG)?:?$/i,
  "source-tsg": /^source to TSG/i,
  "work-item": /^work item/i,
  date: /^date:?$/i,
  category: /^category:?$/i,
  release: /^release:?$/i,
  reason: /^reason for change/i,
  summary: /^summary of change/i,
  consequences: /^consequences if not/i,
  clauses: /^clauses affected/i,
  comments: /^other comments/i,
  history: /^this CR.s revision history/i,
} as const;

export type FormField = keyof typeof LABELS | "specification" | "meeting" | "tdoc";
export type RequestForm = Partial<Record<FormField, string>>;

export const cellText = (cell: XmlElement): string =>
  paragraphsIn([cell])
    .map(paragraphText)
    .join("\n")
    .replace(/[^\S\n]+/g, " ")
    .trim();

export const isRequestForm = (cover: readonly XmlElement[]): boolean =>
  paragraphsIn(cover).some((paragraph) => /^\s*CHANGE REQUEST\s*$/.test(paragraphText(paragraph)));

export const formRows = (cover: readonly XmlElement[]): XmlElement[][] =>
  cover.flatMap((block) => descendants(block, "w:tr")).map((row) => elements(row, "w:tc"));

export function formCells(cover: readonly XmlElement[]): Map<FormField, XmlElement> {
  const found = new Map<FormField, XmlElement>();
  for (const cells of formRows(cover))
    for (let index = 0; index + 1 < cells.length; index++) {
      const label = cellText(cells[index]!).replaceAll("\n", " ");
      const field = (Object.keys(LABELS) as (keyof typeof LABELS)[]).find(
        (name) => !found.has(name) && LABELS[name].test(label),
      );
      if (!field) continue;
      // The specification's number has no label: it stands before that of the request's own.
      if (field === "cr" && index > 0) found.set("specification", cells[index - 1]!);
      found.set(field, cells[++index]!);
    }
  return found;
}

/** Nothing if the cover is not such a form. */
export function readRequestForm(cover: readonly XmlElement[]): RequestForm | undefined {
  if (!isRequestForm(cover)) return undefined;
  return Object.fromEntries([...formCells(cover)].map(([field, cell]) => [field, cellText(cell)]));
}
