/** Runs and their properties. The order of the properties is the schema's, which Word insists on. */
import type { Marks, Place } from "../../model/nodes.js";
import { STYLE } from "../../model/styles.js";
import { isPrivateCode } from "../../model/symbol-font.js";
import { escapeXml, valueTag } from "../package/xml.js";
import { SWITCHES, shadeTag } from "../properties.js";
import type { Style } from "../styles.js";
import type { StyleSheet } from "./style-sheet.js";

const ELEMENTS: Readonly<Record<string, string>> = {
  "\t": "<w:tab/>",
  "\n": "<w:br/>",
  "\f": '<w:br w:type="page"/>',
  "\u2011": "<w:noBreakHyphen/>",
  "\u00ad": "<w:softHyphen/>",
};
const NOT_TEXT = /([\t\n\f\u2011\u00ad\uf020-\uf0ff])/;

/** `font` is that of the private-use characters, which Word wants as symbols. */
export function textRun(value: string, properties: string, font?: string): string {
  let xml = `<w:r>${properties}`;
  for (const part of NOT_TEXT.test(value) ? value.split(NOT_TEXT) : [value]) {
    if (part.length === 1 && ELEMENTS[part]) xml += ELEMENTS[part];
    else if (font && isPrivateCode(part.charCodeAt(0))) {
      xml += `<w:sym w:font="${escapeXml(font)}" w:char="${part.charCodeAt(0).toString(16).toUpperCase()}"/>`;
    } else if (part) xml += `<w:t xml:space="preserve">${escapeXml(part)}</w:t>`;
  }
  return `${xml}</w:r>`;
}

/** A paragraph's style, with the font and size that its table or its format ask for. */
export interface TextBase {
  style: Style;
  font?: string;
  size?: number;
  inCell: boolean;
  place?: Place;
}

export function runProperties(marks: Marks, base: TextBase, styles: StyleSheet): string {
  const isAddress = marks.link !== undefined && !marks.link.startsWith("#");
  const name = marks.style ?? (isAddress ? STYLE.link : marks.code && STYLE.code);
  const character = name ? styles.get(name, "character", base.place) : undefined;
  const inherited = character ? { ...base.style.run, ...character.run } : base.style.run;
  const keepsOwnFont = character?.run.font !== undefined || /courier/i.test(inherited.font ?? "");
  const font =
    marks.font ??
    (marks.code && name !== STYLE.code ? "Courier New" : keepsOwnFont ? undefined : base.font);
  // Code, and any text in a cell, is as large as the text around it, whatever its character style says.
  const keepsSize = character?.run.size && (name === STYLE.code || base.inCell);
  const size = marks.size ?? base.size ?? (keepsSize ? base.style.run.size : undefined);

  let xml = valueTag("w:rStyle", character?.id);
  if (font && font !== inherited.font && font !== "Symbol")
    xml += `<w:rFonts w:ascii="${escapeXml(font)}" w:hAnsi="${escapeXml(font)}"/>`;
  for (const tag in SWITCHES) {
    const isOn = marks[SWITCHES[tag as keyof typeof SWITCHES]];
    if (isOn !== undefined) xml += isOn ? `<${tag}/>` : `<${tag} w:val="0"/>`;
  }
  xml += valueTag("w:color", marks.color);
  xml += valueTag("w:position", marks.raise && Math.round(marks.raise * 2));
  if (size && size !== inherited.size) xml += valueTag("w:sz", Math.round(size * 2));
  xml += valueTag("w:highlight", marks.highlight);
  if (marks.underline !== undefined) xml += valueTag("w:u", marks.underline ? "single" : "none");
  xml += shadeTag(marks.shade);
  xml += valueTag(
    "w:vertAlign",
    marks.script && (marks.script === "sub" ? "subscript" : "superscript"),
  );
  return xml && `<w:rPr>${xml}</w:rPr>`;
}
