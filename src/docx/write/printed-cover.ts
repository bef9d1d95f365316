/** Corrects a cover for LibreOffice, which lays out Word's frames (ECMA-376 part 1, 17.3.1.11) otherwise. */
import {
  child,
  descendants,
  elements,
  removeDescendants,
  type XmlElement,
} from "../package/xml.js";

const propertyOf = (block: XmlElement, name: string): XmlElement | undefined =>
  child(child(block, "w:pPr"), name);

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
