/** What a `w:rPr` or a `w:pPr` says, as far as the model cares (ECMA-376 part 1, 17.3). */
import { SIDES, SIDE_NAMES } from "../model/grid.js";
import type { Alignment } from "../model/nodes.js";
import { pixels } from "../model/pictures.js";
import { child, elements, valueOf, type XmlElement } from "./package/xml.js";

/** On/off marks by their element. The order is the schema's. */
export const SWITCHES = {
  "w:b": "bold",
  "w:i": "italic",
  "w:caps": "caps",
  "w:smallCaps": "smallCaps",
  "w:strike": "strike",
  "w:vanish": "hidden",
} as const;

export interface RunProperties {
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  hidden?: boolean;
  caps?: boolean;
  smallCaps?: boolean;
  script?: string;
  font?: string;
  size?: number;
  raise?: number;
  color?: string;
  highlight?: string;
  shade?: string;
}

export interface ParagraphProperties {
  align?: Alignment;
  indent?: number;
  hanging?: number;
  tabs?: string;
  border?: string;
  shade?: string;
  spaceAfter?: number;
  numberingId?: string;
  numberingLevel?: number;
  outlineLevel?: number;
  newPage?: boolean;
}

export function isOn(node: XmlElement | undefined): boolean {
  const value = node?.attributes["w:val"];
  return (
    node !== undefined && value !== "0" && value !== "false" && value !== "off" && value !== "none"
  );
}

/** A length in twips, or with a unit as Strict Open XML has it. */
export function points(length: string | undefined, perPoint = 20): number | undefined {
  if (length === undefined) return undefined;
  const plain = Number(length);
  return Number.isFinite(plain) ? plain / perPoint : (pixels(length) ?? 0) * 0.75;
}

export function twips(length: number): number {
  return Math.round(length * 20);
}

/** The colour that a `w:shd` shows, or "" for none. A pattern counts as its grey. */
export function shadeOf(shading: XmlElement | undefined): string {
  const {
    "w:fill": fill = "",
    "w:val": pattern = "",
    "w:color": ink = "",
  } = shading?.attributes ?? {};
  const colour = (pattern === "solid" ? ink : fill).toUpperCase();
  if (/^[\dA-F]{6}$/.test(colour) && colour !== "FFFFFF") return colour;
  if (!pattern.startsWith("pct")) return "";
  const grey = Math.round(255 - 2.55 * Math.min(100, Number(pattern.slice(3)) || 10));
  return grey.toString(16).toUpperCase().padStart(2, "0").repeat(3);
}

export function shadeTag(colour: string | undefined): string {
  return colour ? `<w:shd w:val="clear" w:color="auto" w:fill="${colour}"/>` : "";
}

/** Whether the first of the named borders that is stated draws a line. */
export function isDrawn(borders: XmlElement | undefined, ...names: string[]): boolean | undefined {
  for (const name of names) {
    const kind = valueOf(borders, name);
    if (kind) return kind !== "nil" && kind !== "none";
  }
  return undefined;
}

export function readRunProperties(properties: XmlElement | undefined): RunProperties {
  const found: RunProperties = {};
  for (const node of elements(properties)) {
    const value = node.attributes["w:val"];
    if (node.name in SWITCHES) found[SWITCHES[node.name as keyof typeof SWITCHES]] = isOn(node);
    else if (node.name === "w:u") found.underline = isOn(node);
    else if (node.name === "w:dstrike" && isOn(node)) found.strike = true;
    else if (node.name === "w:vertAlign") found.script = value;
    else if (node.name === "w:sz") found.size = points(value, 2);
    else if (node.name === "w:position") found.raise = points(value, 2);
    else if (node.name === "w:color") found.color = value?.toUpperCase();
    else if (node.name === "w:highlight") found.highlight = value;
    else if (node.name === "w:shd") found.shade = shadeOf(node);
    else if (node.name === "w:rFonts" && node.attributes["w:ascii"])
      found.font = node.attributes["w:ascii"];
  }
  return found;
}

export const ALIGNMENTS: Readonly<Record<string, Alignment>> = {
  left: "left",
  start: "left",
  center: "center",
  right: "right",
  end: "right",
  both: "justify",
  distribute: "justify",
};
const TAB_KINDS: Readonly<Record<string, string>> = {
  left: "",
  start: "",
  center: "c",
  right: "r",
  end: "r",
  decimal: "d",
};

function tabStops(tabs: XmlElement): string {
  return elements(tabs)
    .filter(({ attributes }) => Object.hasOwn(TAB_KINDS, attributes["w:val"] ?? ""))
    .map(
      ({ attributes }) =>
        TAB_KINDS[attributes["w:val"]!]! + Math.round(points(attributes["w:pos"]) ?? 0),
    )
    .join(" ");
}

export function readParagraphProperties(properties: XmlElement | undefined): ParagraphProperties {
  const found: ParagraphProperties = {};
  for (const node of elements(properties)) {
    const { name, attributes } = node;
    if (name === "w:jc") found.align = ALIGNMENTS[attributes["w:val"] ?? ""] ?? "left";
    else if (name === "w:tabs") found.tabs = tabStops(node);
    else if (name === "w:shd") found.shade = shadeOf(node);
    else if (name === "w:pageBreakBefore") found.newPage = isOn(node);
    else if (name === "w:outlineLvl") found.outlineLevel = Number(attributes["w:val"]);
    else if (name === "w:pBdr")
      found.border = SIDES.filter((side) => isDrawn(node, `w:${SIDE_NAMES[side]}`)).join("");
    else if (name === "w:spacing" && attributes["w:after"])
      found.spaceAfter = points(attributes["w:after"]);
    else if (name === "w:numPr") {
      if (child(node, "w:numId")) found.numberingId = valueOf(node, "w:numId");
      if (child(node, "w:ilvl")) found.numberingLevel = Number(valueOf(node, "w:ilvl"));
    } else if (name === "w:ind") {
      const indent = points(attributes["w:left"] ?? attributes["w:start"]);
      const firstLine = points(attributes["w:firstLine"]);
      const hanging = points(attributes["w:hanging"]) ?? (firstLine && -firstLine);
      if (indent !== undefined) found.indent = indent;
      if (hanging !== undefined) found.hanging = hanging;
    }
  }
  return found;
}
