import { FRONT_PAGE, build, png } from "../support/index.js";

const texts = async (markdown: string, style: RegExp) =>
  (await build({ "clause-4.md": markdown, "media/a.png": png() })).paragraphs
    .filter((paragraph) => style.test(paragraph.style))
    .map(({ text }) => text);
const TABLE = "| a |\n| - |\n| b |";
const note = (text: string) => `>>> [!note]\n${text}\n>>>`;

test.each([
  [
    "start at 4",
    "# A\n## B\n### C\n## D\n# E\n## F",
    ["4\tA", "4.1\tB", "4.1.1\tC", "4.2\tD", "5\tE", "5.1\tF"],
  ],
  ["go on from a typed number", "# 7 A\n## 7.3 B\n## C\n# D", ["7\tA", "7.3\tB", "7.4\tC", "8\tD"]],
  ["keep a letter", "# 5 A\n## 5.2a B\n## C", ["5\tA", "5.2a\tB", "5.3\tC"]],
  ["keep a zero", "# 5 A\n## 5.0 B\n## C", ["5\tA", "5.0\tB", "5.1\tC"]],
  ["skip a heading marked {-}", "# A\n## B {-}\n## C", ["4\tA", "B", "4.1\tC"]],
  [
    "leave out the front clauses and History",
    "# Foreword\n# Introduction\n# A\n# History",
    ["Foreword", "Introduction", "4\tA", "History"],
  ],
  ["do not print a label", "# A {#a}", ["4\tA"]],
])("clause numbers %s", async (_, markdown, expected) => {
  expect(await texts(markdown, /^heading/)).toEqual(expected);
});

test("annexes are lettered, and their clauses start at heading 1", async () => {
  const { lines } = await build(
    "# Annex (normative): One\n## X\n### Y\n# Annex D [(informative)]{.inform}: Two\n# Annex (informative): Three\n## Z",
  );
  expect(lines).toEqual([
    "heading 8: Annex A (normative):\nOne",
    "heading 1: A.1\tX",
    "heading 2: A.1.1\tY",
    "heading 8: Annex D (informative):\nTwo",
    "heading 8: Annex E (informative):\nThree",
    "heading 1: E.1\tZ",
  ]);
});

test("a report's annex is heading 9", async () => {
  const { lines } = await build({
    "front-page.md": FRONT_PAGE.replace("TS", "TR"),
    "annex-a.md": "# Annex A: One",
  });
  expect(lines).toEqual(["heading 9: Annex A:\nOne"]);
});

test("figures and tables are counted apart, anew in each clause", async () => {
  const figure = "![](media/a.png)\n\n**Figure: F**";
  const table = `**Table: T**\n\n${TABLE}`;
  const markdown = [
    "# A",
    "## B",
    figure,
    table,
    figure,
    "## C",
    table,
    "# Annex (normative): D",
    "## E",
    figure,
  ];
  expect(await texts(markdown.join("\n\n"), /^T[FH]$/)).toEqual([
    "Figure 4.1-1: F",
    "Table 4.1-1: T",
    "Figure 4.1-2: F",
    "Table 4.2-1: T",
    "Figure A.1-1: F",
  ]);
});

test("a typed caption number stays, and counting goes on from it", async () => {
  expect(
    await texts(`# A\n\n**Table 4-7: T**\n\n${TABLE}\n\n**Table: U**\n\n${TABLE}`, /^TH$/),
  ).toEqual(["Table 4-7: T", "Table 4-8: U"]);
});

test("a caption's count is a SEQ field", async () => {
  const { paragraphs } = await build(`# A\n\n**Table: T**\n\n${TABLE}\n\n**Table: U**\n\n${TABLE}`);
  expect(paragraphs.flatMap(({ fields }) => fields)).toEqual(
    ["1", "2"].map((result) => ({ code: expect.stringMatching(/^SEQ Table\b/i), result })),
  );
});

test.each([
  ["alone", note("a"), ["NOTE:\ta"]],
  ["in company", `${note("a")}\n\n${note("b")}`, ["NOTE 1:\ta", "NOTE 2:\tb"]],
  ["alone in each clause", `${note("a")}\n\n## B\n\n${note("b")}`, ["NOTE:\ta", "NOTE:\tb"]],
  ["beside an example", `${note("a")}\n\n>>> [!tip]\nb\n>>>`, ["NOTE:\ta", "EXAMPLE:\tb"]],
  ["with a typed label", ">>> [!note] NOTE 2:\na\n>>>", ["NOTE 2:\ta"]],
  ["as Prettier leaves it", "> > > [!note] NOTE:\n> > > a\n> > >", ["NOTE:\ta"]],
  ["as an alert", "> [!note]\n> a", ["NOTE:\ta"]],
  ["as a quotation", "> NOTE: a", ["NOTE:\ta"]],
  ["as a paragraph", "NOTE: a", ["NOTE:\ta"]],
  ["with two paragraphs", note("a\n\nb"), ["NOTE:\ta", "\tb"]],
])("a note %s", async (_, markdown, expected) => {
  expect(await texts(`# A\n\n${markdown}`, /^(NO|EX)$/)).toEqual(expected);
});

test.each([
  ["named keys are counted", ["n.b", "n.a", "i.c"], ["[1]", "[2]", "[i.1]"]],
  ["numeric keys keep their gaps", ["n.1", "n.4", "i.3"], ["[1]", "[4]", "[i.3]"]],
])("references: %s", async (_, keys, numbers) => {
  const entries = keys.map((key) => `[${key}] Book.`).join("\n\n");
  expect(await texts(`# A\n\n::: REFS\n\n${entries}\n\n:::`, /^EX$/)).toEqual(
    numbers.map((number) => `${number}\tBook.`),
  );
});
