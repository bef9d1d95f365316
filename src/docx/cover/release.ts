/** The place that ETSI's skeletons keep in the header for the title's optional "Release" line. */
import { descendants, ownText, removeDescendants, type XmlElement } from "../../xml/tree.js";
import { paragraphText, replaceText } from "../paragraph-text.js";

/** A line of the title that states the release. */
export const RELEASE = /^\(?(Release\s\d[\w.]*)\)?;?$/;
const PLACEHOLDER = "Release #";

/** It repeats the skeleton's own line by that line's style, and last showed no words. */
function isBlankField(paragraph: XmlElement): boolean {
  const code = descendants(paragraph, "w:instrText").map(ownText).join("");
  return /^\s*styleref\s+ZGSM\s*$/i.test(code) && !/\w/.test(paragraphText(paragraph));
}

/** Puts the release there, or nothing. `paragraph` is any of a header or a footer. */
export function fillRelease(paragraph: XmlElement, title: readonly string[] = []): void {
  const release = title.map((line) => RELEASE.exec(line)?.[1]).find(Boolean) ?? "";
  const at = paragraphText(paragraph).indexOf(PLACEHOLDER);
  if (at >= 0) replaceText(paragraph, at, at + PLACEHOLDER.length, release);
  else if (isBlankField(paragraph)) {
    removeDescendants(paragraph, ({ name }) => name === "w:r");
    if (release) replaceText(paragraph, 0, 0, release);
  }
}
