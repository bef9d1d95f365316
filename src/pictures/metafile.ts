/** One EMF or WMF as SVG. */
import type { SvgNode } from "emf-converter";
import { descendants, element, serialise, type XmlElement } from "../docx/package/xml.js";
import { cleanTree } from "./clean-svg.js";
import { mendText } from "./fonts.js";

export type Conversion = { svg: string } | { failure: string };

export const TIME_LIMIT_MS = 20_000;
export const TOO_SLOW = "it takes too long to draw";

function elementOf({ tag, attrs, children = [], text }: SvgNode): XmlElement {
  const attributes = Object.entries(attrs).map(([name, value]) => [name, String(value)] as const);
  return element(tag, Object.fromEntries(attributes), ...(text ? [text] : children.map(elementOf)));
}

export async function convertMetafile(data: Uint8Array): Promise<Conversion> {
  const { convertMetafileToSvgTree } = await import("emf-converter");
  try {
    // Without a prefix of ours, ids would depend on how many conversions went before.
    const tree = await convertMetafileToSvgTree(data, { idPrefix: "m", timeoutMs: TIME_LIMIT_MS });
    if (!tree) return { failure: "it is not a valid metafile" };
    const root = elementOf(tree);
    if (root.children.length === 0) return { failure: "nothing in it can be drawn" };
    // Word stretches a metafile to the size that the document states.
    root.attributes.preserveAspectRatio = "none";
    descendants(root, "text").forEach(mendText);
    cleanTree(root);
    return { svg: serialise(root) };
  } catch (error) {
    return { failure: (error as Error).name === "TimeoutError" ? TOO_SLOW : "it is damaged" };
  }
}
