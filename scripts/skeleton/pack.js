// Packs a document, and puts right what the docx library has no option for.
import { Packer } from "docx";
import JSZip from "jszip";

const ZIP_EPOCH = new Date(Date.UTC(1980, 0, 1));

/** Word's own styles; the others are marked as custom, as they are in ETSI's files. */
const BUILT_IN = /^(Normal|Hyperlink|HTML Code|[a-z].*)$/;

function markCustomStyles(xml) {
  return xml.replace(/<w:style ([^>]*><w:name w:val="([^"]*)")/g, (whole, rest, name) =>
    BUILT_IN.test(name) ? whole : `<w:style w:customStyle="1" ${rest}`,
  );
}

/** Gives a table the usual cell margins when it states none. */
const DEFAULT_TABLE_STYLE =
  '<w:style w:type="table" w:default="1" w:styleId="TableNormal">' +
  '<w:name w:val="Normal Table"/><w:semiHidden/><w:tblPr><w:tblInd w:w="0" w:type="dxa"/>' +
  '<w:tblCellMar><w:left w:w="108" w:type="dxa"/><w:right w:w="108" w:type="dxa"/></w:tblCellMar>' +
  "</w:tblPr></w:style>";

const without = (pattern) => (xml) => xml.replace(pattern, "");
const withoutCommentsEntry = without(/<(Override|Relationship) [^>]*comments\.xml[^>]*>/g);
// The library numbers even the line that separates the notes from the text.
const withoutNoteNumber = without(/<w:r><w:rPr><w:rStyle [^>]*><\/w:rPr><w:\w+noteRef\/><\/w:r>/g);

const REPAIRS = {
  "[Content_Types].xml": withoutCommentsEntry,
  "word/_rels/document.xml.rels": withoutCommentsEntry,
  "word/styles.xml": (xml) =>
    markCustomStyles(xml).replace("</w:styles>", `${DEFAULT_TABLE_STYLE}$&`),
  "word/footnotes.xml": withoutNoteNumber,
  "word/endnotes.xml": withoutNoteNumber,
  // The time of the build, and the author "Un-named".
  "docProps/core.xml": without(/<(dcterms:\w+|dc:creator|cp:lastModifiedBy)\b.*?<\/\1>/g),
};

export async function pack(document) {
  const source = await JSZip.loadAsync(await Packer.toBuffer(document));
  const parts = source.filter((name, part) => !part.dir && !name.includes("comments"));
  const zip = new JSZip();
  for (const part of parts.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const xml = await part.async("string");
    zip.file(part.name, REPAIRS[part.name]?.(xml) ?? xml, {
      date: ZIP_EPOCH,
      createFolders: false,
    });
  }
  return zip.generateAsync({ type: "nodebuffer", compression: "DEFLATE" });
}
