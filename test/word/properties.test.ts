import { readFileSync } from "node:fs";
import { join } from "node:path";
import { symbolCharacter, symbolCode } from "../../src/model/symbol-font.js";
import {
  build,
  importFile,
  imported,
  p,
  r,
  readFolder,
  succeed,
  tempFolder,
  validate,
} from "../support/index.js";
import { cell, roundTrip, row, table, text } from "./cases.js";

test("a property that is not kept is reported once, at its first place and with a count", async () => {
  const boxed = r("boxed", '<w:bdr w:val="single"/>');
  const crossed = cell("void", '<w:tcBorders><w:tr2bl w:val="single"/></w:tcBorders>');
  const { stderr } = await roundTrip(
    text(r("First ") + boxed + r(" and ") + boxed) +
      text(boxed, "<w:novelty/>") +
      table([9600], [row([crossed], "<w:hidden/>")]),
  );
  const warnings = stderr.split("\n").filter((line) => line.includes("[property]"));
  expect(warnings).toEqual([
    expect.stringMatching(/clause 4, "First boxed.*border around text \(w:bdr\) \(2 places/),
    expect.stringMatching(/"boxed".*unknown property \(w:novelty\);/),
    expect.stringMatching(/"void".*diagonal/),
    expect.stringMatching(/"void".*hiding/),
  ]);
});

test("properties that are off, or that do not show, are passed over quietly", async () => {
  const idle =
    '<w:outline w:val="0"/><w:spacing w:val="-4"/><w:bdr w:val="none"/><w14:glow w14:rad="0"/>';
  const { md, stderr } = await roundTrip(
    text(
      r("Plain", `${idle}<w:rtl/>`),
      '<w:keepNext/><w:tabs><w:tab w:val="right" w:leader="dot" w:pos="900"/></w:tabs>',
    ),
  );
  expect(md).toBe("Plain");
  expect(stderr).not.toContain("warning");
});

test.each(["Wingdings", "Wingdings 2", "Wingdings 3", "Webdings"])(
  "each sign of %s has a character of its own",
  (font) => {
    for (let code = 0xf021; code <= 0xf0ff; code++)
      expect(symbolCode(font, symbolCharacter(font, code))).toBe(code);
  },
);

test("a symbol font's signs are Unicode in Markdown, and its glyphs in Word", async () => {
  const sign = (font: string, code: string) =>
    `<w:r><w:sym w:font="${font}" w:char="${code}"/></w:r>`;
  const { md, all } = await roundTrip(
    text(sign("Wingdings", "F0FC") + r(" a ") + r("û", '<w:rFonts w:ascii="Wingdings"/>')) +
      text(sign("Symbol", "F0D3") + sign("Symbol", "6D") + sign("Symbol", "F0E6")),
  );
  expect(md).toBe("[✓]{font=Wingdings} a [✗]{font=Wingdings}\n\n©μ[⎛]{font=Symbol}");
  expect(all("w:sym").map(({ attributes }) => attributes["w:char"])).toEqual([
    "F0FC",
    "F0FB",
    "F0E6",
  ]);
});

test("the site shows a font's own code, and a SYMBOL field, as Unicode", async () => {
  const folder = tempFolder({
    "a.md": '# Beds\n\nA[&#xF0FC;]{font=Wingdings} B[]{field="SYMBOL 177 \\f Symbol"}',
  });
  await succeed("to-html", folder, "--single", "-o", join(folder, "a.html"));
  expect(readFileSync(join(folder, "a.html"), "utf8").replace(/<[^>]*>/g, "")).toContain("A✓ B±");
});

test("direction, readings, run-in headings and a table style's parts survive Word and HTML", async () => {
  const ruby = `<w:r><w:ruby><w:rubyPr/><w:rt>${r("にわ")}</w:rt><w:rubyBase>${r("庭")}</w:rubyBase></w:ruby></w:r>`;
  const parts = '<w:tblStylePr w:type="firstRow"/><w:tblStylePr w:type="lastRow"/>';
  const { md, word, folder, markdown } = await roundTrip({
    styles: `<w:style w:type="table" w:styleId="Sums"><w:name w:val="Sums"/>${parts}</w:style>`,
    body:
      text(r("גן ירק", "<w:bCs/><w:rtl/>"), "<w:bidi/>") +
      p("heading 2", "4.1\tSoil.", "<w:rPr><w:vanish/><w:specVanish/></w:rPr>") +
      text(ruby) +
      table([9639], [row(["sum"])]).replace(
        "<w:tblPr>",
        '<w:tblPr><w:tblStyle w:val="Sums"/><w:bidiVisual/><w:tblLook w:val="0040"/>',
      ),
  });
  expect(md.split("\n\n").slice(0, 4)).toEqual([
    "[**גן ירק**]{.rtl} {dir=rtl}",
    "## 4.1 Soil. {run-in=yes}",
    "[庭]{ruby=にわ}",
    "<!-- table: head=none word-style=Sums style-parts=last-row dir=rtl -->",
  ]);
  expect(await validate(word.file)).toEqual([]);
  expect((await importFile(word.file)).markdown).toEqual(markdown);
  const [site, again] = [join(tempFolder(), "site"), join(tempFolder(), "again")];
  await succeed("to-html", folder, "-o", site);
  await succeed("from-html", site, "-o", again);
  expect(readFolder(again)["clause-4_Test.md"]!.toString()).toBe(markdown["clause-4_Test.md"]);
});

test("text in another font than its monospace style keeps that font", async () => {
  expect(await imported(p("LD", r("Bed", '<w:rFonts w:ascii="Arial"/>')))).toContain(
    "[Bed]{font=Arial}",
  );
});

test("a tab after the line break of an annex title stays", async () => {
  const { lines } = await roundTrip(p("heading 8", "Annex A (normative):\n\tBeds"));
  expect(lines).toEqual(["heading 8: Annex A (normative):\n\tBeds"]);
});

test("small indents, and a table on a turned page, import alike a second time", async () => {
  const page = (width: number, height: number) =>
    `<w:sectPr><w:pgSz w:w="${width}" w:h="${height}"/></w:sectPr>`;
  const { markdown, word, md } = await roundTrip(
    [119, 121, 129, 131].map((left) => text("Bed", `<w:ind w:left="${left}"/>`)).join("") +
      text("", page(11907, 16840)) +
      table([9639], [row(["hoe"])]) +
      page(16840, 11907),
  );
  expect(md).toContain("widths=100");
  expect((await importFile(word.file)).markdown).toEqual(markdown);
});

test.each([
  ["nextPage", 0],
  ["continuous", 1],
])("a page break that ends a section before a %s one counts %d times", async (type, count) => {
  const md = await imported(
    text(`${r("One")}<w:r><w:br w:type="page"/></w:r>`, "<w:sectPr/>") +
      `${text("Two")}<w:sectPr><w:type w:val="${type}"/></w:sectPr>`,
  );
  expect(md.split("::page-break")).toHaveLength(count + 1);
});

describe("a photograph", () => {
  const segment = (kind: number, hex: string) =>
    `ff${kind.toString(16)}${(hex.length / 2 + 2).toString(16).padStart(4, "0")}${hex}`;
  /** 200 by 100 pixels as stored. */
  const jpeg = (orientation: number) =>
    Buffer.from(
      `ffd8${segment(0xe1, `45786966000049492a0008000000010012010300010000000${orientation}000000`)}${segment(0xc0, "08006400c801011100")}ffd9`,
      "hex",
    );

  test.each([
    [3, '<a:xfrm rot="10800000">', 't="0" r="0" b="10000" l="0"'],
    [6, '<a:xfrm rot="5400000">', 't="0" r="0" b="0" l="10000"'],
    [5, '<a:xfrm rot="16200000" flipH="1">', 't="0" r="0" b="0" l="10000"'],
  ])("with orientation %d is turned, and comes back as typed", async (orientation, turn, cut) => {
    const typed = 'width=90 height=60 crop="10 0 0 0"';
    const word = await build({
      "clause-4.md": `# Beds\n\n![](bed.jpg){${typed}}`,
      "bed.jpg": jpeg(orientation),
    });
    expect(word.xml()).toContain(turn);
    expect(word.xml()).toContain(`<a:srcRect ${cut}/>`);
    expect(Object.values((await importFile(word.file)).markdown).join()).toContain(`{${typed}}`);
  });
});
