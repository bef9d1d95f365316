import { build, descendants, parseXml, validate, value } from "../support/index.js";

test.each([
  ["nested bullets", "- a\n  - b\n    - c\n- d", ["B1+: a", "B2+: b", "B3+: c", "B1+: d"]],
  ["numbers", "1) a\n2) b", ["BN: a", "BN: b"]],
  ["numbers with a full stop", "1. a\n2. b", ["BN: a", "BN: b"]],
  ["letters", "a) a\nb) b", ["BL: a", "BL: b"]],
  ["a listing", "```\n  a  *b*\n\n\tc <d> \n```", ["PL:   a  *b*", "PL: ", "PL: \tc <d> "]],
  [
    "an abbreviation",
    "::: EW\n\nSMS Soil Moisture Sensor\n\n:::",
    ["EW: SMS\tSoil Moisture Sensor"],
  ],
  ["a named style", ":::FP\na\n:::", ["FP: a"]],
  ["a wrapped paragraph", "a\nb", ["Normal: a b"]],
  ["an author's comment", "<!-- later -->\n\na", ["Normal: a"]],
  [
    "look-alikes of markup",
    "<Workitem> <m2m:cin> urn:x:Car $ref or $schema",
    ["Normal: <Workitem> <m2m:cin> urn:x:Car $ref or $schema"],
  ],
])("%s", async (_, markdown, expected) => {
  const { paragraphs, lines } = await build(`# A\n\n${markdown}`);
  expect(paragraphs[0]!.text).toBe("4\tA");
  expect(lines.slice(1)).toEqual(expected);
});

test("each numbered list starts where its first number says", async () => {
  const word = await build("# A\n\n1) a\n2) b\n\nText.\n\n1) c\n\nText.\n\n7) d");
  const ids = word.paragraphs
    .filter(({ style }) => style === "BN")
    .map(({ element }) => value(element, "w:pPr", "w:numPr", "w:numId"));
  const instances = descendants(parseXml(word.xml("word/numbering.xml")), "w:num");
  const start = (id?: string) =>
    value(
      instances.find(({ attributes }) => attributes["w:numId"] === id),
      "w:lvlOverride",
      "w:startOverride",
    );
  expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 0, 2, 3]);
  expect(ids.slice(2).map(start)).toEqual(["1", "7"]);
});

test("a footnote's mark leads to its text", async () => {
  const word = await build("# A\n\nWet[^weather].\n\n[^weather]: After\n    rain.");
  const [mark] = descendants(word.paragraphs[1]!.element, "w:footnoteReference");
  const note = descendants(parseXml(word.xml("word/footnotes.xml")), "w:footnote").find(
    ({ attributes }) => attributes["w:id"] === mark!.attributes["w:id"],
  );
  expect(word.lines).toEqual(["heading 1: 4\tA", "Normal: Wet."]);
  expect(word.paragraphsOf(note!).map(({ text }) => text.trim())).toEqual(["After rain."]);
  expect(await validate(word.file)).toEqual([]);
});

test("a comment within a line leaves one space", async () => {
  const { paragraphs } = await build("# 4 A\n\nOne <!-- why? --> two.");
  expect(paragraphs.at(-1)!.text).toBe("One two.");
});
