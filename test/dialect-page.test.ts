/** Runs the examples of docs/dialect.md: each `markdown` fence with the `text` fence after it. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  ROOT,
  build,
  buildFolder,
  child,
  descendants,
  importFile,
  parseXml,
  png,
  value,
  type Element,
  type Paragraph,
  type Word,
} from "./support/index.js";

const page = readFileSync(join(ROOT, "docs/dialect.md"), "utf8").replaceAll("\r\n", "\n");
const PAIR = /^(`{3,})markdown\n([^]*?)^\1\n\n```text\n([^]*?)^```$/gm;

const examples = [...page.matchAll(PAIR)].map((match) => ({
  line: page.slice(0, match.index).split("\n").length,
  source: match[2]!,
  expected: match[3]!.trimEnd().split("\n"),
}));

/** What stands in a paragraph without being its text. */
const MARKERS = {
  "w:drawing": "picture",
  "w:footnoteReference": "footnote",
  "w:endnoteReference": "endnote",
  "w:commentReference": "comment",
  "w:sectPr": "section ends",
  "w:pageBreakBefore": "starts a page",
};

function describeParagraph({ style, text, fields, element }: Paragraph): string {
  const links = [
    ...fields.filter(({ code }) => code.startsWith("REF ")).map(({ result }) => result),
    ...descendants(element, "w:hyperlink").map((link) =>
      descendants(link, "w:t")
        .map((piece) => piece.text)
        .join(""),
    ),
  ];
  const notes = [
    ...links.map((link) => `link ${link}`),
    ...Object.entries(MARKERS)
      .filter(([name]) => descendants(element, name).length > 0)
      .map(([, marker]) => marker),
  ];
  const shown = text.replaceAll("\t", "→").replaceAll("\n", "↵").replaceAll("\u00a0", " ");
  return [`${style}:`, shown, notes.length > 0 && `⟨${notes.join(", ")}⟩`]
    .filter(Boolean)
    .join(" ");
}

/** The body after the heading that ends the front pages, in the page's notation. */
function describeBody(word: Word): string[] {
  const paragraphs = (element: Element): string[] =>
    word.paragraphsOf({ ...element, children: [element] }).map(describeParagraph);
  const cell = (element: Element): string => {
    const merge = child(element, "w:tcPr", "w:vMerge");
    const content =
      merge && value(merge) !== "restart" ? "^^" : element.children.flatMap(block).join(" ¶ ");
    return content + " | <<".repeat(Number(value(element, "w:tcPr", "w:gridSpan") ?? 1) - 1);
  };
  const row = (element: Element): string =>
    `| ${descendants(element, "w:tc").map(cell).join(" | ")} |`;
  const block = (element: Element): string[] =>
    element.name === "w:tbl" ? descendants(element, "w:tr").map(row) : paragraphs(element);
  const body = child(parseXml(word.xml()), "w:body")!.children;
  const start = body.findIndex((element) => paragraphs(element).join() === "heading 1: Foreword");
  return body.slice(start + 1).flatMap(block);
}

test("every Markdown example says what Word gets", () => {
  expect(examples).toHaveLength(page.match(/^`+markdown$/gm)!.length);
});

test.each(examples)("the example at line $line", async ({ source, expected }) => {
  const frontMatter = /^---\n[^]*?\n---\n/.exec(source)?.[0];
  const word = await build({
    ...(frontMatter && { "front-page.md": frontMatter }),
    "foreword.md": "# Foreword\n",
    "clause-4.md": source.slice(frontMatter?.length),
    "media/overview.png": png(),
  });
  expect(word.stderr).toBe("");
  expect(describeBody(word)).toEqual(expected);

  const { folder } = await importFile(word.file);
  const rebuilt = describeBody(await buildFolder(folder));
  // Word has no place for the `~` of `~clause`, so the rebuilt file links that mention.
  const comparable = (lines: string[]): string[] =>
    source.includes("~clause") ? lines.map((line) => line.replace(/ ⟨link .*⟩$/, "")) : lines;
  expect(comparable(rebuilt)).toEqual(comparable(expected));
});
