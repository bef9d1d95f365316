/** Has beautiful-mermaid lay out a graph, and reads the geometry from its SVG. */
import { SaxesParser } from "saxes";
import type { Point } from "../drawing.js";
import { notDrawn } from "../reader.js";

export interface SvgElement {
  name: string;
  attributes: Record<string, string>;
  children: SvgElement[];
}

export interface Spacing {
  nodeSpacing: number;
  layerSpacing: number;
}

/** Every element, in the order of drawing. */
function elementsOf(svg: string): SvgElement[] {
  const all: SvgElement[] = [];
  const open: SvgElement[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name, attributes, children: [] };
    open.at(-1)?.children.push(element);
    open.push(element);
    all.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.write(svg).close();
  return all;
}

export function pointsOf({ attributes }: SvgElement): Point[] {
  return attributes.points!.split(" ").map((pair) => {
    const [x, y] = pair.split(",").map(Number);
    return [x!, y!];
  });
}

export async function layOut(source: string, spacing: Spacing): Promise<SvgElement[]> {
  const { renderMermaidSVG } = await import("beautiful-mermaid");
  try {
    return elementsOf(renderMermaidSVG(source, spacing));
  } catch {
    throw notDrawn(
      "this arrangement of nodes and links",
      "simplify its groups, or split the diagram",
    );
  }
}
