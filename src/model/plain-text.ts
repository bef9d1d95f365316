/** Text without its marks, for lists of contents, page titles and searching. */
import { OBJECT, textOf } from "./inlines.js";
import type { Heading, Inline } from "./nodes.js";

/** What a reader sees, on one line. */
export function plainText(inlines: readonly Inline[]): string {
  return textOf(inlines.filter(({ marks }) => !marks.hidden))
    .replaceAll(OBJECT, " ")
    .replace(/\s+/g, " ")
    .trim();
}

export function headingTitle({ number, children }: Heading): string {
  return `${number ?? ""} ${plainText(children)}`.trim();
}
