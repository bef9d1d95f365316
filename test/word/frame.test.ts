import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  NAMESPACES,
  buildFolder,
  field,
  importFile,
  p,
  r,
  validate,
  wordFile,
  type WordSource,
} from "../support/index.js";
import { contentType, roundTrip, text } from "./cases.js";

const SCOPE = p("heading 1", "1\tScope");

async function edited(source: WordSource, ...edits: [string, string][]) {
  const imported = await importFile(await wordFile(source));
  const file = join(imported.folder, "front-page.md");
  for (const edit of edits) writeFileSync(file, readFileSync(file, "utf8").replace(...edit));
  return { ...imported, word: await buildFolder(imported.folder) };
}

test("a cover in text boxes is read once, and both copies take a new version", async () => {
  const box = `<w:pict><v:rect><v:textbox><w:txbxContent>${p("ZA", "ETSI TS 103 999 V1.1.1 (2031-04)") + p("ZT", "Beds")}</w:txbxContent></v:textbox></v:rect></w:pict>`;
  const both = `<w:r><mc:AlternateContent><mc:Choice Requires="wps">${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent></w:r>`;
  const { markdown, word } = await edited({ body: text(both) + SCOPE }, ["1.1.1", "1.2.1"]);
  expect(markdown["front-page.md"]!.match(/Beds/g)).toHaveLength(1);
  expect(word.xml().match(/V1\.\d\.1/g)).toEqual(["V1.2.1", "V1.2.1"]);
});

test.each([
  ["Release 9", "Release 10"],
  ["Release 1", "Release 12"],
  ["Release 18", "Release 8"],
])("%s becomes %s within its style, and in the header", async (old, release) => {
  const { word } = await edited(
    {
      styles: '<w:style w:type="character" w:styleId="Rel"><w:name w:val="Rel"/></w:style>',
      body: `${p("ZT", "Beds") + p("ZT", r("(") + r(old, '<w:rStyle w:val="Rel"/>') + r(")")) + SCOPE}<w:sectPr><w:headerReference w:type="default" r:id="top"/></w:sectPr>`,
      parts: { "word/top.xml": `<w:hdr ${NAMESPACES}>${text(field("STYLEREF Rel", old))}</w:hdr>` },
      contentTypes: { "word/top.xml": contentType("header") },
      relationships: [{ id: "top", type: "header", target: "top.xml" }],
    },
    [old, release],
    ["- Beds", "- Beds\n  - Paths"],
  );
  expect(word.front.map((line) => line.text)).toEqual(["Beds", "Paths", `(${release})`]);
  expect(/w:val="Rel"\/><\/w:rPr><w:t[^>]*>([^<]*)/.exec(word.xml())![1]).toBe(release);
  expect(word.paragraphsOf("word/top.xml")[0]!.text).toBe(release);
  expect(word.xml("docProps/core.xml")).toContain(`<dc:title>Beds Paths (${release})<`);
});

test("settings that restyle a file, erase names or describe smart tags are dropped", async () => {
  const settings =
    '<w:removePersonalInformation/><w:removeDateAndTime/><w:linkStyles/><w:defaultTabStop w:val="284"/><w:smartTagType w:namespaceuri="urn:a" w:name="place"/>';
  const { word } = await roundTrip({
    body: text("Dig."),
    parts: { "word/settings.xml": `<w:settings ${NAMESPACES}>${settings}</w:settings>` },
  });
  expect(word.xml("word/settings.xml").match(/(?<=<w:)\w+/g)).toEqual([
    "settings",
    "defaultTabStop",
  ]);
});

test.each([
  ["within", p("ZA", "Cover") + '<w:altChunk r:id="x"/>' + p("ZT", "Beds")],
  ["after", p("ZA", "Cover") + '<w:altChunk r:id="x"/>'],
])("an inserted document %s the cover is reported", async (_, cover) => {
  const { stderr } = await importFile(await wordFile({ body: cover + SCOPE }));
  expect(stderr).toMatch(/warning: another document is inserted/);
});

test("the import of an empty file builds", async () => {
  const { word } = await edited({ body: text("") });
  expect(await validate(word.file)).toEqual([]);
});

test("an equation that is kept whole leaves its bookmarks behind", async () => {
  const skewed = '<m:f><m:fPr><m:type m:val="skw"/></m:fPr><m:num/><m:den/></m:f>';
  const { all, media } = await roundTrip(
    text(`<m:oMath>${skewed}<w:bookmarkEnd w:id="1001"/></m:oMath>`),
  );
  expect(media).toEqual(["media/object-1.xml"]);
  expect(all("w:bookmarkEnd")).toHaveLength(all("w:bookmarkStart").length);
});
