/** The wording of a cover, for comparing two. */
import type { Facts } from "../../model/nodes.js";
import { WordPackage } from "../package/package.js";
import { element, elements, type XmlElement } from "../package/xml.js";
import { paragraphText, paragraphsIn } from "../paragraph-text.js";
import { Revisions } from "../revisions.js";
import { Styles } from "../styles.js";
import type { Skeleton } from "../write/document.js";
import { Cover } from "./facts.js";
import { readFrame } from "./frame.js";

export const linesOf = (cover: readonly XmlElement[]): string[] =>
  paragraphsIn(cover)
    .map((paragraph) => paragraphText(paragraph).replace(/\s+/g, " ").trim())
    .filter(Boolean);

/** Those that a build gives with these facts. */
export function skeletonLines({ data, file }: Skeleton, facts: Facts): string[] {
  const word = new WordPackage(data, file);
  const styles = new Styles(word);
  const { cover } = readFrame(word, styles, new Revisions("accept"), () => {});
  const container = element("w:body", {}, ...cover);
  new Cover(container, styles).fill(facts);
  return linesOf(elements(container));
}
