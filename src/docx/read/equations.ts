import type { Inline, Place } from "../../model/nodes.js";
import type { XmlElement } from "../package/xml.js";
import type { ReadContext } from "./context.js";

export function readEquations(
  node: XmlElement,
  context: ReadContext,
  part: string,
  place: Place,
): Inline[] {
  return [
    context.media.keep(
      { type: "picture", src: "", alt: "Equation", marks: {}, place },
      node,
      part,
      undefined,
    ),
  ];
}
