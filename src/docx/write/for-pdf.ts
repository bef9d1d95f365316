/** What a Word file needs so that LibreOffice prints it as Word would. */
import {
  child,
  descendants,
  element,
  elements,
  removeDescendants,
  type XmlElement,
} from "../package/xml.js";
import type { StyleSheet } from "./style-sheet.js";

/** A link to a bookmark reaches the PDF only if its text has a character style. This one changes no look. */
export const PDF_LINK_STYLE = "PdfLink";

export function addLinkStyle(styles: StyleSheet): void {
  const name = element("w:name", { "w:val": PDF_LINK_STYLE });
  styles.define(PDF_LINK_STYLE, element("w:style", { "w:type": "character" }, name));
}

const propertyOf = (block: XmlElement, name: string): XmlElement | undefined =>
  child(child(block, "w:pPr"), name);

/** Its frames are those of ECMA-376 part 1, 17.3.1.11. */
export function correctCoverFrames(cover: XmlElement): void {
  const blocks = elements(cover);
  const framed = new Set(blocks.filter((block) => propertyOf(block, "w:framePr")));
  // A paragraph with a line of its own would lose its frame, and print over the cover's picture.
  for (const paragraph of framed) removeDescendants(paragraph, ({ name }) => name === "w:pBdr");

  // Text keeps clear of frames, so the empty paragraphs between them would make a second front page.
  const front = blocks.slice(0, blocks.findIndex((block) => propertyOf(block, "w:sectPr")) + 1);
  if (front.some((block) => !framed.has(block) && descendants(block, "w:t").length > 0)) return;
  for (const block of front)
    if (framed.has(block)) propertyOf(block, "w:framePr")!.attributes["w:wrap"] = "none";
}
