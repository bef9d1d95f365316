import type { Format, Inline, Paragraph, Place } from "./nodes.js";

/** With its usual fields from the start: paragraphs of one shape make every later pass much faster. */
export function newParagraph(
  children: Inline[],
  place: Place | undefined,
  style?: string,
  format?: Format,
): Paragraph {
  return {
    type: "paragraph",
    children,
    place,
    style,
    format,
    anchor: undefined,
    numbering: undefined,
    outline: undefined,
  };
}
