import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../src/index.js";
import { FRONT_PAGE, cli, readFolder, tempFile, tempFolder } from "../support/index.js";

const source = (...blocks: string[]): string => `${FRONT_PAGE}${blocks.join("\n\n")}\n`;
const soil = (...blocks: string[]): string => source("# 4 Soil", ...blocks);
const terms = (...blocks: string[]): string => source("# 3 Definitions", "## 3.1 Terms", ...blocks);
const TABLE = "| a |\n| - |\n| b |";

async function fixed(content: string | Buffer): Promise<Buffer> {
  const file = tempFile("spec.md", content);
  await check(file, { fix: true });
  expect((await check(file, { fix: true })).fixed).toEqual([]);
  return readFileSync(file);
}

test.each([
  [soil("😀 &amp; 10 ms, **5GHz**."), soil("😀 &amp; 10\u00a0ms, **5\u00a0GHz**.")],
  [soil("- A\n  wait of 5 s."), soil("- A\n  wait of 5\u00a0s.")],
  [soil("This document shall use Section 4."), soil("The present document shall use Clause 4.")],
  [soil("NOTE 1: Wet."), soil("NOTE: Wet.")],
  [
    soil("NOTE: Wet.", ">>> [!note] NOTE 5:\nDry.\n>>>", "**Note:** Damp."),
    soil("NOTE 1: Wet.", ">>> [!note] NOTE 2:\nDry.\n>>>", "**Note 3:** Damp."),
  ],
  [
    soil(
      "4.1&Tab;Clay {size=14pt}",
      "NOTE\\: Wet. {indent=9pt}",
      "**Table 1: Depths** {.Normal align=center}",
      TABLE,
    ),
    soil("## 4.1 Clay", "NOTE: Wet.", "**Table 1: Depths**", TABLE),
  ],
  [
    terms("**silt:** fine\nsoil", "NOTE: Of 2 mm.", "**clay:** finer", "**loam:** mixed"),
    terms("**clay:** finer", "**loam:** mixed", "**silt:** fine\nsoil", "NOTE: Of 2\u00a0mm."),
  ],
  [terms("::: EW", "UV Light", "IR Heat", ":::"), terms("::: EW", "IR Heat", "UV Light", ":::")],
])("mends %j", async (before, after) => {
  expect(String(await fixed(before))).toBe(after);
});

test.each([
  ["modal verbs, quotations and code", soil('It must, may not, "this document" and `5 s`.')],
  ["a longer quotation", soil("> In this document, wait 5 s.", 'It says: "Wait 5 s.', 'Go."')],
  [
    "what may be another document",
    soil("RFC 9 is old. This document is short.", "Use this document type."),
  ],
  [
    "what may be copied",
    soil(
      "*Obey this section.*",
      "See [a](https://example.org) in this section.",
      "Parse this document:",
    ),
  ],
  ["notes that are cited", soil("See note 3.", "NOTE 2: Wet.", "NOTE 3: Dry.")],
  ["notes cited from afar", soil("NOTE 2: Wet.", "# 5 Rock", "See note 2 in clause 4.")],
  ["a provision that reads like a note", soil("NOTE\\: It shall dry.")],
  ["a heading that would shift counted ones", soil("**4.1 Clay**", "## Sand")],
  [
    "a title that would shift counted ones",
    soil("**Table 4-1: A** {.Normal}", TABLE, "**Table: B**", TABLE),
  ],
  ["a term with text after it", terms("**silt:** one of:", "- fine", "**clay:** finer")],
  ["a grid's bars", soil("+--------------+\n| NOTE 1: Wet. |\n+--------------+")],
])("leaves %s", async (_, text) => {
  expect(String(await fixed(text))).toBe(text);
});

test.each<[string, (text: string) => Buffer]>([
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
])("keeps %s and its line ends", async (_, encode) => {
  const saved = (...blocks: string[]): Buffer => encode(terms(...blocks).replaceAll("\n", "\r\n"));
  expect(await fixed(saved("**b:** é\n5 s", "**a:** x"))).toEqual(
    saved("**a:** x", "**b:** é\n5\u00a0s"),
  );
});

test("a file in two encodings is left, with an error", async () => {
  const bytes = Buffer.concat([Buffer.from(soil("é 5 s")), Buffer.from("\né\n", "latin1")]);
  const file = tempFile("spec.md", bytes);
  expect((await cli("check", file, "--fix")).stderr).toContain("error: this cannot be fixed");
  expect(readFileSync(file)).toEqual(bytes);
});

test("a finding has its range and its fix in the included file", async () => {
  const main = soil("- Item.", "  ::include{file=parts/a.md}");
  const folder = tempFolder({ "spec.md": main, "parts/a.md": "Dry.\n\nWait 10 ms.\n" });
  const rows = JSON.parse((await cli("check", folder, "--format", "json")).stdout) as object[];
  const at = { file: join(folder, "parts/a.md"), line: 3, endLine: 3 };
  expect(rows).toContainEqual(
    expect.objectContaining({
      ...at,
      column: 6,
      endColumn: 11,
      fix: {
        title: expect.any(String),
        edits: [{ ...at, column: 8, endColumn: 9, text: "\u00a0" }],
      },
    }),
  );
  expect((await cli("check", folder, "--fix")).stdout).toContain("Fixed 1 finding.");
  expect(Object.values(readFolder(folder)).map(String)).toEqual([
    "Dry.\n\nWait 10\u00a0ms.\n",
    main,
  ]);
});

test("a file that prints twice is left", async () => {
  const use = "::include{file=parts/a.md}";
  const folder = tempFolder({ "spec.md": soil(use, use), "parts/a.md": "NOTE: Wet.\n" });
  expect((await check(folder, { fix: true })).fixed).toEqual([]);
});

test("a silenced finding is not mended", async () => {
  const text = soil("<!-- etsi-md-ignore unit-space -->", "Wait 5 s.");
  expect(String(await fixed(text))).toBe(text);
});

test("--fix on a Word file is a usage error", async () => {
  expect(await cli("check", tempFile("a.docx", "x"), "--fix")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("from-docx"),
  });
});
