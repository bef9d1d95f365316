import JSZip from "jszip";
import {
  NAMESPACES,
  buildFolder,
  importFile,
  p,
  r,
  readWord,
  tempFile,
  validate,
  wordFile,
} from "../support/index.js";
import { picture, row, table, text, withFace } from "./cases.js";

test("a file with no ETSI style converts through its own reference.docx", async () => {
  const style = (id: string, name: string, content = "") =>
    `<w:style w:type="paragraph" w:styleId="${id}"${name === "Normal" ? ' w:default="1"' : ""}><w:name w:val="${name}"/>${content}</w:style>`;
  const sheet =
    style("Normal", "Normal", '<w:rPr><w:rFonts w:ascii="Georgia"/></w:rPr>') +
    style("Titre1", "heading 1", '<w:pPr><w:outlineLvl w:val="0"/></w:pPr>') +
    style("Aside", "Side Remark", "<w:rPr><w:i/></w:rPr>");
  const { folder, files } = await importFile(
    await wordFile({
      body:
        p("Titre1", "Watering") +
        text("Do it early.") +
        p("Aside", "Or late.") +
        table([4000], [row([text("Daily")])]) +
        text("Done."),
      parts: {
        "word/styles.xml": `<w:styles ${NAMESPACES}>${sheet}</w:styles>`,
        "word/numbering.xml": `<w:numbering ${NAMESPACES}/>`,
      },
    }),
  );
  expect(Object.keys(files)).toContain("reference.docx");
  const word = await buildFolder(folder);
  expect(word.lines.filter((line) => line !== "Normal: ")).toEqual([
    "heading 1: Watering",
    "Normal: Do it early.",
    "Side Remark: Or late.",
    "Normal: Daily",
    "Normal: Done.",
  ]);
  expect(word.front).toEqual([]);
  expect(word.xml("word/styles.xml")).toContain("Georgia");
  expect(await validate(word.file)).toEqual([]);
});

test("Strict Open XML is read like any other file", async () => {
  const body =
    p("heading 1", "4\tPumps") + text(r("Very ") + r("wet", "<w:b/>")) + p("FL", picture());
  const usual = await wordFile(withFace({ body }));
  const zip = new JSZip();
  for (const [name, data] of Object.entries((await readWord(usual)).parts)) {
    const strict = data
      .toString()
      .replace(
        /schemas\.openxmlformats\.org\/(wordprocessingml|officeDocument|drawingml)\/2006/g,
        "purl.oclc.org/ooxml/$1",
      );
    zip.file(name, /\.(xml|rels)$/.test(name) ? strict : data);
  }
  const { markdown, folder } = await importFile(
    tempFile("in.docx", await zip.generateAsync({ type: "nodebuffer" })),
  );
  expect(markdown).toEqual((await importFile(usual)).markdown);
  const word = await buildFolder(folder);
  expect(word.lines).toEqual(["heading 1: 4\tPumps", "Normal: Very wet", "FL: "]);
  expect(await validate(word.file)).toEqual([]);
});
