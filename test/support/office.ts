import { chmodSync } from "node:fs";
import { join } from "node:path";
import { ROOT, tempFolder } from "./folder.js";

const PROGRAM = `
const { copyFileSync, mkdirSync, readFileSync, writeFileSync } = require("node:fs");
const load = require("node:module").createRequire(${JSON.stringify(join(ROOT, "package.json"))});
const { PDFDocument, PDFName } = load("pdf-lib");
const args = process.argv.slice(2);
const out = args[args.indexOf("--outdir") + 1];
(async () => {
  copyFileSync(args.at(-1), __dirname + "/printed.docx");
  const zip = await load("jszip").loadAsync(readFileSync(args.at(-1)));
  const body = await zip.file("word/document.xml").async("string");
  const pdf = await PDFDocument.create();
  const places = {};
  for (const [, name] of body.matchAll(/<w:bookmarkStart [^>]*w:name="(\\w+)"/g)) {
    const { ref } = pdf.addPage();
    if (fault !== "no-places") places[name] = [ref, "Fit"];
  }
  pdf.catalog.set(PDFName.of("Dests"), pdf.context.register(pdf.context.obj(places)));
  pdf.setAuthor("Someone else");
  mkdirSync(out);
  const data = fault === "garbage" ? "%PDF-1.6" : await pdf.save({ useObjectStreams: false });
  if (fault !== "nothing") writeFileSync(out + "/0.pdf", data);
})();
`;

/** In place of LibreOffice: it gives each bookmark of the Word file a page, and keeps that file as `printed`. */
export function standInOffice(fault?: "nothing" | "garbage" | "no-places"): {
  program: string;
  printed: string;
} {
  const script = `#!${process.execPath}\nconst fault = ${JSON.stringify(fault)};${PROGRAM}`;
  const folder = tempFolder({ "soffice.cjs": script });
  const program = join(folder, "soffice.cjs");
  chmodSync(program, 0o755);
  return { program, printed: join(folder, "printed.docx") };
}
