import { build, child, png, validate } from "../support/index.js";

const table = (title: string) => `${title}\n\n| a |\n| - |\n| b |`;

/** The sentence stands in clause 4.1, after one figure and table and before two more tables. */
const specification = (sentence: string) => ({
  "clause-2_References.md":
    "# 2 References\n\n::: REFS\n\n[n.1] Soil book.\n\n[i.rain] Rain book.\n\n:::",
  "clause-4.md": [
    "# Garden",
    "## Beds {#beds}",
    "![](media/a.png)",
    "**Figure: Plan** {#plan}",
    table("**Table: Seeds** {#seeds}"),
    sentence,
    table("**Table: Tools**"),
    table("**Table: Pots**"),
    "## Paths {#paths}",
    "![](media/b.png)",
    "**Figure: Gate**",
  ].join("\n\n"),
  "clause-5.md": "# House\n## Roof\n## Walls\n### Bricks",
  "annex-a.md": "# Annex (normative): Pests {#pests}\n## Slugs",
  "media/a.png": png(),
  "media/b.png": png(2, 2),
});

/** What prints, and the last word of each paragraph that its fields lead to. */
async function follow(sentence: string) {
  const word = await build(specification(sentence));
  const { text, fields } = word.paragraphs.find(({ style, text }) => style === "Normal" && text)!;
  const targets = fields.map(({ code }) => {
    const name = /^(?:REF |HYPERLINK \\l ")([^\s"]+)/.exec(code)![1]!;
    const target = word.paragraphs.find(({ bookmarks }) => bookmarks.includes(name));
    return target?.text
      .replace(/ book\.$/, "")
      .split(/\s/)
      .at(-1);
  });
  return { text, targets };
}

test.each([
  ["See clause 4.2.", ["Paths"]],
  ["See CLAUSE\u00a04.2.", ["Paths"]],
  ["See clauses 4.1, 4.2 and 5.2.1.", ["Beds", "Paths", "Bricks"]],
  ["See figure 4.1-1.", ["Plan"]],
  ["See Table 4.1-2.", ["Tools"]],
  ["See annex A and clause A.1.", ["Pests", "Slugs"]],
  ["See clause 5.1 of the present document.", ["Roof"]],
  ["See [1].", ["Soil"]],
  ["See clause 4.2 in oneM2M TS-0999.", []],
  ["See clause 4.2 of the ETSI Drafting Rules.", []],
  ["See clause 9.9.", []],
  ["See [7].", []],
])("%s stays as typed and leads to %j", async (text, targets) => {
  expect(await follow(text)).toEqual({ text, targets });
});

test.each([
  ["See [n.1] and [i.rain].", "See [1] and [i.1].", ["Soil", "Rain"]],
  ['See <a href="#_ref_i.rain">[i.rain]</a>.', "See [i.1].", ["Rain"]],
  ["See `[n.1]`.", "See [n.1].", []],
  ["See ~clause 4.2.", "See clause 4.2.", []],
  ["See clause 4.2 of ETSI GS ABC 009 [n.1].", "See clause 4.2 of ETSI GS ABC 009 [1].", ["Soil"]],
  ["See [n.1], clause 4.2.", "See [1], clause 4.2.", ["Soil"]],
  ["See Clause+++#paths.", "See clause 4.2.", ["Paths"]],
  ["Dig. Clause+++#paths says how.", "Dig. Clause 4.2 says how.", ["Paths"]],
  [
    "Figure+++#plan and Table+++#seeds agree.",
    "Figure 4.1-1 and table 4.1-1 agree.",
    ["Plan", "Seeds"],
  ],
  ["See clauses +++#beds and +++#paths.", "See clauses 4.1 and 4.2.", ["Beds", "Paths"]],
  ["See annex +++#pests.", "See annex A.", ["Pests"]],
  ["See Figure+++below.", "See figure 4.2-1.", ["Gate"]],
  ["See Table+++above.", "See table 4.1-1.", ["Seeds"]],
  ["See Table+++below+++below.", "See table 4.1-3.", ["Pots"]],
  ["See Figure+++b.png.", "See figure 4.2-1.", ["Gate"]],
  ["See Clause+++root.", "See clause 4.", ["Garden"]],
  ["See Clause+++root.2.", "See clause 4.2.", ["Paths"]],
  ["See Clause+++clause-5+++root.2.1.", "See clause 5.2.1.", ["Bricks"]],
])("%s prints as %s and leads to %j", async (sentence, text, targets) => {
  expect(await follow(sentence)).toEqual({ text, targets });
});

test("a no-break hyphen gets a plain link, since updating a field would replace it", async () => {
  const { paragraphs } = await build(specification("See table 4.1\u20112."));
  const { element, fields } = paragraphs.find(({ text }) => text === "See table 4.1\u20112.")!;
  const { bookmarks } = paragraphs.find(({ text }) => text.endsWith("Tools"))!;
  expect(bookmarks).toContain(child(element, "w:hyperlink")!.attributes["w:anchor"]);
  expect(fields).toEqual([]);
});

test("long labels that begin alike give distinct bookmarks that Word accepts", async () => {
  const long = "very-".repeat(12);
  const word = await build(
    `# A {#${long}a}\n\n# B {#${long}b}\n\nClause+++#${long}a, Clause+++#${long}b.`,
  );
  const names = word.paragraphs.flatMap(({ bookmarks }) => bookmarks);
  expect(word.lines.at(-1)).toBe("Normal: Clause 4, clause 5.");
  expect(names.filter((name) => name.length > 40)).toEqual([]);
  expect(new Set(names).size).toBe(names.length);
  expect(await validate(word.file)).toEqual([]);
});
