import { build, descendants, field, p, r, validate, type Word } from "../support/index.js";
import { bookmark, roundTrip, text } from "./cases.js";

/** The text of the paragraph that each link in the body reaches. */
function reached({ paragraphs }: Word): (string | undefined)[] {
  const names = paragraphs.flatMap(({ fields, element }) => [
    ...fields.flatMap(({ code }) => /^REF (\S+)/.exec(code)?.[1] ?? []),
    ...descendants(element, "w:hyperlink").map(({ attributes }) => attributes["w:anchor"]!),
  ]);
  return names.map((name) => paragraphs.find((own) => own.bookmarks.includes(name))?.text);
}

test("a caption numbered by SEQ keeps its number, and a REF to it links", async () => {
  const { md, lines, word } = await roundTrip(
    text(r("See ") + field("REF _Ref1 \\h", "Figure 7") + r(".")) +
      p("TF", bookmark("_Ref1", r("Figure ") + field("SEQ Figure \\* ARABIC", "7")) + r(": Pump")),
  );
  expect(md).toBe("See Figure 7.\n\n**Figure 7: Pump**");
  expect(lines).toEqual(["Normal: See Figure 7.", "TF: Figure 7: Pump"]);
  expect(reached(word)).toEqual(["Figure 7: Pump"]);
});

test.each([
  ["in the heading", text("Before.") + p("heading 2", bookmark("x", r("4.1\tValves")))],
  [
    "that ends in the paragraph before",
    text(r("Before.") + bookmark("x")) + p("heading 2", "4.1\tValves"),
  ],
  [
    "that starts in the paragraph before",
    text(`${r("Before.")}<w:bookmarkStart w:id="1" w:name="x"/>`) +
      p("heading 2", `${r("4.1\tValves")}<w:bookmarkEnd w:id="1"/>`),
  ],
])("HYPERLINK \\l reaches a heading by a bookmark %s", async (_, target) => {
  const { md, word } = await roundTrip(text(field('HYPERLINK \\l "x"', "the valves")) + target);
  expect(md).toContain("[the valves](#clause-4.1)");
  expect(word.paragraphs.at(-1)!.text).toBe("4.1\tValves");
  expect(reached(word)).toEqual(["4.1\tValves"]);
});

test.each([
  [
    "a title before a heading",
    p("TF", r("Figure 7: Pump") + bookmark("x")) + p("heading 2", "4.1\tValves"),
    "Figure 7: Pump",
  ],
  ["text before more text", text(r("Here.") + bookmark("x")) + text("Not here."), "Here."],
])("a bookmark at the end of %s stays there", async (_, target, expected) => {
  const { word } = await roundTrip(text(field('HYPERLINK \\l "x"', "this")) + target);
  expect(reached(word)).toEqual([expected]);
});

test("a long label gives no bookmark name over 40 characters", async () => {
  const label = "a-very-long-label-".repeat(4);
  const word = await build(
    `# Pumps\n\n[one](#${label}1) [two](#${label}2)\n\n## One {#${label}1}\n\n## Two {#${label}2}`,
  );
  expect(
    word.paragraphs.flatMap((own) => own.bookmarks).filter((name) => name.length > 40),
  ).toEqual([]);
  expect(reached(word)).toEqual(["4.1\tOne", "4.2\tTwo"]);
  expect(await validate(word.file)).toEqual([]);
});
