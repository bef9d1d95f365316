/** The wording of a cover, for comparing two. */
import type { Facts, Publisher } from "../../model/nodes.js";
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

/** By the first designation on the cover. ETSI's own copy of a 3GPP or oneM2M text has ETSI's first. */
export function publisherOf(skeleton: Skeleton): Publisher {
  const lines = skeleton.isBundled ? [] : skeletonLines(skeleton, {});
  for (const line of lines) {
    const name =
      /^(?:\{[^}]*\}\s*|(?:Final )?Draft )?(ETSI|3GPP) [A-Z]{2} |^(O-RAN)[. ]|^(one ?M2M)\b/i.exec(
        line,
      );
    if (name) return name[3] ? "oneM2M" : ((name[1] ?? name[2])!.toUpperCase() as Publisher);
  }
  return "ETSI";
}
