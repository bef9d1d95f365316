/** A round trip, and the pieces of Word's XML that the cases are made of. */
import { posix } from "node:path";
import {
  buildFolder,
  descendants,
  importFile,
  p,
  parseXml,
  png,
  wordFile,
  type Element,
  type Word,
  type WordSource,
} from "../support/index.js";

/** Imports `body` under a heading "4 Test" and builds it again. `md` and `lines` leave that heading off. */
export async function roundTrip(body: string | WordSource, ...options: string[]) {
  const source = typeof body === "string" ? { body } : body;
  const file = await wordFile({ ...source, body: p("heading 1", "4\tTest") + source.body });
  const result = await importFile(file, ...options);
  const word = await buildFolder(result.folder);
  const clause = Object.keys(result.markdown).find((name) => name.startsWith("clause-"))!;
  return {
    ...result,
    word,
    md: result.markdown[clause]!.replace(/^# .*\n+/, "").trimEnd(),
    lines: word.lines.slice(1),
    media: Object.keys(result.files).filter((name) => name.startsWith("media/")),
    all: (name: string) => descendants(parseXml(word.xml()), name),
  };
}

/** The part that a relationship of `part` leads to. */
export function follow(word: Word, id: string | undefined, part = "word/document.xml") {
  const folder = posix.dirname(part);
  const { children } = parseXml(word.xml(`${folder}/_rels/${posix.basename(part)}.rels`));
  const target = children.find(({ attributes }) => attributes.Id === id)!.attributes.Target!;
  const name = posix.resolve("/", folder, target).slice(1);
  return { name, data: word.parts[name] };
}

export const text = (content: string, properties = "") => p("Normal", content, properties);

export const cell = (content: string, properties = "") =>
  `<w:tc><w:tcPr>${properties}</w:tcPr>${content.startsWith("<w:") ? content : p("TAL", content)}</w:tc>`;

export const row = (cells: string[], properties = "") =>
  `<w:tr><w:trPr>${properties}</w:trPr>${cells.map((own) => (own.startsWith("<w:tc>") ? own : cell(own))).join("")}</w:tr>`;

export const span = (columns: number) => `<w:gridSpan w:val="${columns}"/>`;

export const borders = (...sides: string[]) =>
  sides.map((side) => `<w:${side} w:val="single" w:sz="4"/>`).join("");

export function table(widths: number[], rows: string[], ruled = true): string {
  const lines = ruled ? borders("top", "left", "bottom", "right", "insideH", "insideV") : "";
  const grid = widths.map((width) => `<w:gridCol w:w="${width}"/>`).join("");
  return `<w:tbl><w:tblPr><w:jc w:val="center"/><w:tblBorders>${lines}</w:tblBorders></w:tblPr>${grid && `<w:tblGrid>${grid}</w:tblGrid>`}${rows.join("")}</w:tbl>`;
}

/** A table's text by grid column: "<" is spanned, "^" merged upwards, "-" before the row's start. */
export function layout(word: Word, source: Element = word.tables[0]!): string[][] {
  const named = (parent: Element, name: string) => parent.children.filter((c) => c.name === name);
  const setting = (parent: Element, group: string, name: string) =>
    named(parent, group).flatMap((own) => named(own, name))[0]?.attributes;
  return named(source, "w:tr").map((line) => [
    ...Array<string>(Number(setting(line, "w:trPr", "w:gridBefore")?.["w:val"] ?? 0)).fill("-"),
    ...named(line, "w:tc").flatMap((own) => {
      const merge = setting(own, "w:tcPr", "w:vMerge");
      const columns = Number(setting(own, "w:tcPr", "w:gridSpan")?.["w:val"] ?? 1);
      const words = word.paragraphsOf(own).map((paragraph) => paragraph.text);
      return [
        merge && merge["w:val"] !== "restart" ? "^" : words.join("¶"),
        ...Array<string>(columns - 1).fill("<"),
      ];
    }),
  ]);
}

const DRAWING = "http://schemas.openxmlformats.org/drawingml/2006";
const EXTENT = 'cx="952500" cy="476250"';
export const SHAPE = `<a:xfrm><a:off x="0" y="0"/><a:ext ${EXTENT}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>`;

/** 100 by 50 pixels, and always with the id 1. */
export function drawing(uri: string, content: string, floats = false): string {
  const graphic = `<wp:docPr id="1" name="Shape"/><a:graphic><a:graphicData uri="${uri}">${content}</a:graphicData></a:graphic>`;
  if (!floats)
    return `<w:drawing><wp:inline><wp:extent ${EXTENT}/>${graphic}</wp:inline></w:drawing>`;
  return `<w:drawing><wp:anchor simplePos="0" relativeHeight="1" behindDoc="0" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/><wp:positionH relativeFrom="column"><wp:posOffset>123000</wp:posOffset></wp:positionH><wp:positionV relativeFrom="paragraph"><wp:posOffset>45000</wp:posOffset></wp:positionV><wp:extent ${EXTENT}/><wp:wrapSquare wrapText="bothSides"/>${graphic}</wp:anchor></w:drawing>`;
}

export function picture({ source = 'r:embed="face"', crop = "", floats = false } = {}): string {
  const content = `<pic:pic><pic:nvPicPr><pic:cNvPr id="0" name="p"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip ${source}/>${crop}<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr>${SHAPE}</pic:spPr></pic:pic>`;
  return `<w:r>${drawing(`${DRAWING}/picture`, content, floats)}</w:r>`;
}

export const FACE = png(100, 50);

/** Adds the picture that `picture` shows by default. */
export const withFace = (source: WordSource): WordSource => ({
  ...source,
  parts: { "word/media/face.png": FACE, ...source.parts },
  relationships: [
    { id: "face", type: "image", target: "media/face.png" },
    ...(source.relationships ?? []),
  ],
});

export const numbered = (id: number, level = 0) =>
  `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="${id}"/></w:numPr>`;

/** The list with id 100. */
export function numbering(...levels: [format: string, label: string, start?: number][]): string {
  const content = levels.map(
    ([format, label, start = 1], index) =>
      `<w:lvl w:ilvl="${index}"><w:start w:val="${start}"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${label}"/><w:pPr><w:ind w:left="${737 + 454 * index}" w:hanging="453"/></w:pPr></w:lvl>`,
  );
  return `<w:abstractNum w:abstractNumId="100">${content.join("")}</w:abstractNum><w:num w:numId="100"><w:abstractNumId w:val="100"/></w:num>`;
}

export const bookmark = (name: string, content = "", id = 1) =>
  `<w:bookmarkStart w:id="${id}" w:name="${name}"/>${content}<w:bookmarkEnd w:id="${id}"/>`;

export const fieldMark = (kind: string, form = "") =>
  `<w:r><w:fldChar w:fldCharType="${kind}">${form}</w:fldChar></w:r>`;

export const fieldStart = (code: string, form = "") =>
  `${fieldMark("begin", form)}<w:r><w:instrText xml:space="preserve"> ${code} </w:instrText></w:r>`;

/** A field for which Word stores no result. */
export const bareField = (code: string, form = "") => fieldStart(code, form) + fieldMark("end");

export const contentType = (kind: string) =>
  `application/vnd.openxmlformats-officedocument.wordprocessingml.${kind}+xml`;
