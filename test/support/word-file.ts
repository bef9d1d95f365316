/** Word files from a few lines of XML. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import JSZip from "jszip";
import { ROOT, tempFile, type Files } from "./folder.js";

export interface WordSource {
  /** What goes in `w:body`. A `w:pStyle` or `w:rStyle` may give a style's name in place of its id. */
  body: string;
  /** `w:style` elements, added to the bundled ones. */
  styles?: string;
  /** `w:abstractNum` and `w:num` elements, added to the bundled ones; use ids from 100. */
  numbering?: string;
  /** Further parts, or replacements, by their full name. */
  parts?: Files;
  /** The main document's; `type` is the last word of the address, such as "image". */
  relationships?: { id: string; type: string; target: string; external?: boolean }[];
  /** By part name, for parts that are neither pictures nor plain XML. */
  contentTypes?: Record<string, string>;
}

const OPEN_XML = "http://schemas.openxmlformats.org";
const RELATIONSHIPS = `${OPEN_XML}/officeDocument/2006/relationships`;

/** The declarations for a part's root element. */
export const NAMESPACES = Object.entries({
  w: `${OPEN_XML}/wordprocessingml/2006/main`,
  r: RELATIONSHIPS,
  m: `${OPEN_XML}/officeDocument/2006/math`,
  mc: `${OPEN_XML}/markup-compatibility/2006`,
  wp: `${OPEN_XML}/drawingml/2006/wordprocessingDrawing`,
  a: `${OPEN_XML}/drawingml/2006/main`,
  pic: `${OPEN_XML}/drawingml/2006/picture`,
  w14: "http://schemas.microsoft.com/office/word/2010/wordml",
  wps: "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
  v: "urn:schemas-microsoft-com:vml",
  o: "urn:schemas-microsoft-com:office:office",
})
  .map(([prefix, address]) => `xmlns:${prefix}="${address}"`)
  .join(" ");

/** A run; "\t" and "\n" become a tab and a line break. */
export function r(text: string, properties = ""): string {
  const content = text
    .split(/([\t\n])/)
    .filter(Boolean)
    .map((piece) => {
      if (piece === "\t") return "<w:tab/>";
      if (piece === "\n") return "<w:br/>";
      return `<w:t xml:space="preserve">${piece.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</w:t>`;
    });
  return `<w:r>${properties && `<w:rPr>${properties}</w:rPr>`}${content.join("")}</w:r>`;
}

/** A paragraph in the named style. `content` is XML if it starts with a prefixed tag, else text. */
export function p(style: string, content = "", properties = ""): string {
  const runs = content === "" || /^<(w|m|mc):/.test(content) ? content : r(content);
  return `<w:p><w:pPr><w:pStyle w:val="${style}"/>${properties}</w:pPr>${runs}</w:p>`;
}

export function field(code: string, result: string): string {
  const mark = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
  return `${mark("begin")}<w:r><w:instrText xml:space="preserve"> ${code} </w:instrText></w:r>${mark("separate")}${r(result)}${mark("end")}`;
}

/** Writes a package with the bundled TS styles and no cover, and gives its path. */
export async function wordFile(source: WordSource): Promise<string> {
  const {
    body,
    styles = "",
    numbering = "",
    parts = {},
    relationships = [],
    contentTypes = {},
  } = source;
  const zip = await JSZip.loadAsync(readFileSync(join(ROOT, "skeletons/ts.docx")));
  const insert = async (name: string, before: RegExp, xml: string) => {
    const text = (await zip.file(name)!.async("string")).replace(before, (found) => xml + found);
    zip.file(name, text);
    return text;
  };
  const sheet = await insert("word/styles.xml", /<\/w:styles>/, styles);
  const ids = new Map(
    [...sheet.matchAll(/w:styleId="([^"]+)"[^>]*>\s*<w:name w:val="([^"]+)"/g)].map(
      ([, id, name]) => [name!.toLowerCase(), id!],
    ),
  );
  // The schema wants every definition before the first instance, so both go at that boundary.
  await insert("word/numbering.xml", /<w:num /, numbering);
  await insert(
    "word/_rels/document.xml.rels",
    /<\/Relationships>/,
    relationships
      .map(
        ({ id, type, target, external }) =>
          `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${type}" Target="${target}"${external ? ' TargetMode="External"' : ""}/>`,
      )
      .join(""),
  );
  const pictures = Object.keys(parts).flatMap((name) => {
    const extension = /\.(png|jpeg|gif|emf|wmf)$/.exec(name)?.[1];
    return extension ? [[name, `image/${extension.replace(/^.mf$/, "x-$&")}`]] : [];
  });
  await insert(
    "[Content_Types].xml",
    /<\/Types>/,
    Object.entries({ ...Object.fromEntries(pictures), ...contentTypes })
      .map(([name, type]) => `<Override PartName="/${name}" ContentType="${type}"/>`)
      .join(""),
  );
  const content = body.replace(
    /(?<=<w:[pr]Style w:val=")[^"]+/g,
    (name) => ids.get(name.toLowerCase()) ?? name,
  );
  const section =
    '<w:sectPr><w:pgSz w:w="11907" w:h="16840"/><w:pgMar w:top="1418" w:right="1134" w:bottom="1134" w:left="1134" w:header="851" w:footer="340" w:gutter="0"/></w:sectPr>';
  zip.file(
    "word/document.xml",
    `<?xml version="1.0" encoding="UTF-8"?><w:document ${NAMESPACES}><w:body>${content}${body.endsWith("</w:sectPr>") ? "" : section}</w:body></w:document>`,
  );
  for (const [name, data] of Object.entries(parts)) zip.file(name, data, { createFolders: false });
  return tempFile("in.docx", await zip.generateAsync({ type: "nodebuffer" }));
}
