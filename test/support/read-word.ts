/** Reads a Word file without the product's reader. */
import { readFileSync } from "node:fs";
import JSZip from "jszip";
import { child, descendants, parseXml, value, type Element } from "./xml.js";

export interface Paragraph {
  /** The style's name, not its id. */
  style: string;
  /** As printed: a tab is "\t", a line break "\n", a no-break hyphen U+2011. */
  text: string;
  fields: { code: string; result: string }[];
  bookmarks: string[];
  element: Element;
}

export interface Word {
  file: string;
  data: Buffer;
  parts: Record<string, Buffer>;
  /** A part as text; the main document by default. */
  xml: (name?: string) => string;
  /** The paragraphs of any part or element. */
  paragraphsOf: (source: string | Element) => Paragraph[];
  /** Those before the first heading: cover and contents. */
  front: Paragraph[];
  /** Those from the first heading on, table cells included. */
  paragraphs: Paragraph[];
  /** `paragraphs` as "style: text". */
  lines: string[];
  /** The tables from the first heading on. */
  tables: Element[];
}

const CHARACTERS: Record<string, string> = {
  "w:tab": "\t",
  "w:br": "\n",
  "w:noBreakHyphen": "\u2011",
};

function readParagraph(element: Element, style: string): Paragraph {
  const paragraph: Paragraph = { style, text: "", fields: [], bookmarks: [], element };
  const open: Paragraph["fields"] = [];
  const visit = (node: Element): void => {
    // A tab stop is a `w:tab` too.
    if (node.name === "w:pPr") return;
    const mark = node.attributes["w:fldCharType"];
    const simple = node.name === "w:fldSimple";
    if (mark === "begin" || simple) {
      open.push({ code: node.attributes["w:instr"] ?? "", result: "" });
      paragraph.fields.push(open.at(-1)!);
    }
    if (node.name === "w:instrText") open.at(-1)!.code += node.text;
    if (node.name === "w:bookmarkStart") paragraph.bookmarks.push(node.attributes["w:name"]!);
    const text = node.name === "w:t" ? node.text : (CHARACTERS[node.name] ?? "");
    paragraph.text += text;
    for (const field of open) field.result += text;
    node.children.forEach(visit);
    if (mark === "end" || simple) open.pop();
  };
  visit(element);
  for (const field of paragraph.fields) field.code = field.code.trim();
  return paragraph;
}

export async function readWord(file: string): Promise<Word> {
  const data = readFileSync(file);
  const parts: Word["parts"] = {};
  for (const entry of Object.values((await JSZip.loadAsync(data, { checkCRC32: true })).files))
    if (!entry.dir) parts[entry.name] = await entry.async("nodebuffer");
  const xml = (name = "word/document.xml") => {
    if (!parts[name]) throw new Error(`${name} is not among ${Object.keys(parts).join(", ")}`);
    return parts[name].toString();
  };
  const names = new Map(
    descendants(parseXml(xml("word/styles.xml")), "w:style").map((style) => [
      style.attributes["w:styleId"],
      value(style, "w:name"),
    ]),
  );
  const paragraphsOf: Word["paragraphsOf"] = (source) =>
    descendants(typeof source === "string" ? parseXml(xml(source)) : source, "w:p").map(
      (element) => {
        const id = value(element, "w:pPr", "w:pStyle");
        return readParagraph(element, id ? (names.get(id) ?? `undefined style ${id}`) : "Normal");
      },
    );
  const body = child(parseXml(xml()), "w:body")!;
  const all = paragraphsOf(body);
  const start = Math.max(
    0,
    all.findIndex(({ style }) => /^heading \d$/i.test(style)),
  );
  const paragraphs = all.slice(start);
  return {
    file,
    data,
    parts,
    xml,
    paragraphsOf,
    front: all.slice(0, start),
    paragraphs,
    lines: paragraphs.map(({ style, text }) => `${style}: ${text}`),
    tables: body.children
      .slice(body.children.indexOf(paragraphs[0]?.element ?? body) + 1)
      .filter(({ name }) => name === "w:tbl"),
  };
}
