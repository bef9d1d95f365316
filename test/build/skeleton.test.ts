import { readFileSync } from "node:fs";
import { NAMESPACES, FRONT_PAGE, build, field, p, validate, wordFile } from "../support/index.js";

const skeleton = (wording: string) =>
  wordFile({
    body:
      p("heading 1", "Intellectual Property Rights") +
      p("Normal", wording) +
      p("heading 1", "Foreword") +
      p("Normal", "Not wanted."),
  });
const IPR = {
  "intellectual-property-rights.md": "# Intellectual Property Rights\n\n::boilerplate{#ipr}",
};

test("the cover and the header carry the front matter", async () => {
  const more = "  - Part 1\nstatus: Draft\nwork-item: DTS/GRD-7\nkeywords: soil, rain\n---\n";
  const word = await build({
    "front-page.md": FRONT_PAGE.replace(/---\n$/, more),
    "clause-4.md": "# A",
  });
  const styled = (name: string) =>
    word.front.filter(({ style }) => style === name).map(({ text }) => text);
  const designation = "Draft ETSI TS 103 999 V1.2.3 (2031-04)";
  expect(styled("ZA")).toEqual([designation]);
  expect(styled("ZT").join("\n").trim()).toBe("Garden sensors\nPart 1");
  const cover = word.front.map(({ text }) => text).join("\n");
  for (const fact of ["DTS/GRD-7", "soil, rain"]) expect(cover).toContain(fact);
  expect(cover).toMatch(/©.*2031/);
  const headers = Object.keys(word.parts)
    .filter((name) => /^word\/header/.test(name))
    .flatMap((name) => word.paragraphsOf(name));
  expect(headers.map(({ text }) => text).join("\n")).toContain(designation);
});

test("the contents are a field whose entries lead to the headings", async () => {
  const word = await build("# A\n## B\n# Annex (normative): C");
  const entries = word.front.filter(({ style }) => /^toc/.test(style));
  expect(
    entries.map(({ style, text }) => [style, text.replace(/\t\d*$/, "").replace(/\s/g, " ")]),
  ).toEqual([
    ["toc 1", "4 A"],
    ["toc 2", "4.1 B"],
    ["toc 8", "Annex A (normative): C"],
  ]);
  expect(
    word.front.flatMap(({ fields }) => fields).filter(({ code }) => code.startsWith("TOC ")),
  ).toHaveLength(1);
  entries.forEach(({ fields }, index) => {
    const name = fields.find(({ code }) => code.startsWith("PAGEREF"))!.code.split(" ")[1];
    expect(word.paragraphs[index]!.bookmarks).toContain(name);
  });
  expect(word.xml("word/settings.xml")).toContain("<w:updateFields");
  expect(word.stdout).toContain("update the fields");
});

test("--skeleton comes before reference.docx, which comes before the bundled one", async () => {
  const files = { ...IPR, "reference.docx": readFileSync(await skeleton("From the folder.")) };
  const named = await build(files, "--skeleton", await skeleton("From the option."));
  expect(named.lines.slice(1)).toEqual(["Normal: From the option."]);
  expect((await build(files)).lines.slice(1)).toEqual(["Normal: From the folder."]);
  const bundled = await build(IPR);
  expect(bundled.lines[1]).toContain("belongs here");
  expect(bundled.stderr).toMatch(
    /intellectual-property-rights\.md:3:1: warning: .*\[boilerplate\]/,
  );
});

test("a skeleton's styles are found by name, and those it lacks are added", async () => {
  const styles = `<w:styles ${NAMESPACES}><w:style w:type="paragraph" w:default="1" w:styleId="Standard"><w:name w:val="Normal"/></w:style><w:style w:type="paragraph" w:styleId="NO"><w:name w:val="heading 1"/></w:style></w:styles>`;
  const file = await wordFile({ body: "<w:p/>", parts: { "word/styles.xml": styles } });
  const word = await build("# A\n\nNOTE: b\n\n- c", "--skeleton", file);
  expect(word.lines).toEqual(["heading 1: 4\tA", "NO: NOTE:\tb", "B1+: c"]);
  expect(await validate(word.file)).toEqual([]);
});

test.each([
  ["m.t.e", "Release #", "Part 1", ""],
  ["m.t.e", "Release #", "Release 2", "Release 2"],
  ["m.t.e", field("styleref ZGSM", "."), "Part 1", ""],
  ["m.t.e", field("styleref ZGSM", "."), "Release 2", "Release 2"],
  ["m.t.e", field("styleref ZGSM", "Release 18"), "Part 1", "Release 18"],
  ["1.0.0", "Release #", "Part 1", "Release #"],
])("only an unfilled skeleton's header takes the title's release (%#)", async (...row) => {
  const [version, header, line, expected] = row;
  const file = await wordFile({
    body:
      p("ZA", `ETSI TS 1DD DDD V${version} (yyyy-mm)`) +
      p("ZT", "Title") +
      p("heading 1", "Scope") +
      '<w:sectPr><w:headerReference w:type="default" r:id="top"/></w:sectPr>',
    parts: { "word/top.xml": `<w:hdr ${NAMESPACES}>${p("header", header)}</w:hdr>` },
    relationships: [{ id: "top", type: "header", target: "top.xml" }],
  });
  const front = FRONT_PAGE.replace(/---\n$/, `  - ${line}\n---\n`);
  const word = await build({ "front-page.md": front, "clause-4.md": "# A" }, "--skeleton", file);
  expect(word.paragraphsOf("word/top.xml").map(({ text }) => text)).toEqual([expected]);
});
