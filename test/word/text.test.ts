import {
  build,
  importFile,
  imported,
  p,
  r,
  validate,
  child,
  descendants,
} from "../support/index.js";
import { numbered, numbering, roundTrip, text } from "./cases.js";

const BOLD = "<w:b/>";

test.each([
  ["ends in a space", "", "on ", "off"],
  ["ends in a no-break space", "", "on\u00a0", "off"],
  ["ends in a line break", "", "on\n", "off"],
  ["is quoted, straight after a letter", "a", '"x"', "b"],
])("bold that %s stays bold, with no character added or lost", async (_, before, bold, after) => {
  const { lines, word } = await roundTrip(text(r(`Set ${before}`) + r(bold, BOLD) + r(after)));
  expect(lines).toEqual([`Normal: Set ${before}${bold}${after}`]);
  const shown = descendants(word.paragraphs[1]!.element, "w:r")
    .filter((run) => child(run, "w:rPr", "w:b"))
    .flatMap((run) => descendants(run, "w:t").map((own) => own.text));
  expect(shown.join("").trim()).toBe(bold.trim());
});

test("a content control inside a content control keeps its text", async () => {
  const control = (content: string) =>
    `<w:sdt><w:sdtPr/><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
  expect(await imported(control(control(text(r("One ") + control(control(r("two")))))))).toBe(
    "One two",
  );
});

test("a list goes on after a paragraph, and a sub-list restarts under a new item", async () => {
  const item = (words: string, level = 0) => text(words, numbered(100, level));
  const { md } = await roundTrip({
    numbering: numbering(["decimal", "%1)"], ["lowerLetter", "%2)"]),
    body:
      item("one") +
      item("p", 1) +
      item("q", 1) +
      item("two") +
      item("s", 1) +
      item("three") +
      text("Pause.") +
      item("four"),
  });
  expect(md.match(/\w\) \w+|Pause/g)).toEqual([
    "1) one",
    "a) p",
    "b) q",
    "2) two",
    "a) s",
    "3) three",
    "Pause",
    "4) four",
  ]);
});

test("a list that goes on at 4 does so in Word", async () => {
  const word = await build("# Pumps\n\n1) a\n2) b\n3) c\n\nPause.\n\n4) d");
  const { markdown } = await importFile(word.file);
  expect(Object.values(markdown).join("")).toMatch(/3\) c\s+Pause\.\s+4\) d/);
});

test("automatic heading numbers follow the whole lvlText and every start value", async () => {
  const heading = (words: string, level: number) =>
    p(`heading ${level + 1}`, words, numbered(100, level));
  const { lines } = await roundTrip({
    numbering: numbering(["decimal", "3.%1"], ["decimal", "3.%1.%2", 5]),
    body: heading("Pumps", 0) + heading("Seals", 1) + heading("Valves", 0),
  });
  expect(lines).toEqual([
    "heading 1: 3.1\tPumps",
    "heading 2: 3.1.5\tSeals",
    "heading 1: 3.2\tValves",
  ]);
});

test("an unknown element gives a warning with its place", async () => {
  const { md, stderr } = await roundTrip(
    p("heading 2", "4.2\tSeals") + text(`${r("Keep it dry.")}<w:novelty/>`),
  );
  expect(md).toContain("Keep it dry.");
  expect(stderr).toMatch(/in\.docx.*4\.2.*Keep it dry.*w:novelty/);
});

test("a control character does not reach Word", async () => {
  const word = await build("# Pumps\n\nOn\u0001e\u001b two.");
  expect(word.lines[1]).toMatch(/^Normal: On\ufffd?e\ufffd? two\.$/);
  expect(await validate(word.file)).toEqual([]);
});

test("properties are written in the schema's order", async () => {
  const word = await build(
    '# Pumps\n\n[x]{shade=D9D9D9 .underline highlight=yellow size=8pt raise=3pt color=FF0000 .hidden .strike .caps .italic .bold font=Arial} y {.NO align=right indent=2cm hanging=1cm tabs="71" shade=EEEEEE border=tb}',
  );
  expect(word.lines[1]).toBe("NO: x y");
  const names = child(word.paragraphs[1]!.element, "w:pPr")!.children.map(({ name }) => name);
  expect(names).toEqual(["w:pStyle", "w:pBdr", "w:shd", "w:tabs", "w:ind", "w:jc"]);
  expect(await validate(word.file)).toEqual([]);
});

test("a doubled space is a slip outside quotes, wherever Word ends its runs", async () => {
  const runs = [r('Say "a'), r('  b" and ', '<w:lang w:val="fr-FR"/>'), r(' go  "on".')];
  expect(await imported(p("Normal", runs.join("")))).toBe('Say "a &#32;b" and go "on".');
});
