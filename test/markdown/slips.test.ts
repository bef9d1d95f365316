import { check } from "../../src/index.js";
import { build, cli, imported, p, specFolder } from "../support/index.js";

const fenced = (...lines: string[]): string => ["```yaml", ...lines, "```"].join("\n");
const INCLUDE = "::include{file=a.yaml}";
const buildClause = (text: string, more = {}) =>
  build({ "clause-4.md": `# 4 Soil\n\n${text}\n`, "a.yaml": "k: v\n", ...more });

test.each([
  ["<!-- open\n\nIt shall dry.\n\n<!-- next -->", "3:1", "runs on into the next one"],
  ["Wet <!-- open and <!-- next --> soil.", "3:5", "runs on into the next one"],
  ["<!-- open\n\nWet <!-- next --> soil.", "3:1", "is not closed in its paragraph"],
  [fenced("a", "", "## Air", "", "```json", "b"), "3:1", "runs on into the next one"],
  ["::include {file=a.md}", "3:1", "no space before the brace"],
  ['Wet.\n::include{file="a.md"', "4:1", "write ::include{file=name.md}"],
  [fenced("# head", INCLUDE), "5:1", "alone in its fence"],
  [fenced(INCLUDE, INCLUDE), "4:1", "{.verbatim}"],
  ["![Rod](media/a b.png)", "3:1", "its path has a space"],
  ["Wet[^9].", "3:4", "has no footnote"],
  ["It is 5 m\n+ 10 %.", "4:1", "starts a list in mid-sentence"],
  ["It is 5\n- 10 dB.", "4:1", "starts a list in mid-sentence"],
])("warns of %j", async (text, place, message) => {
  const { stderr } = await buildClause(text);
  expect(stderr).toContain(`clause-4.md:${place}: warning: `);
  expect(stderr).toContain(message);
});

test.each([
  "\\::include {file=a.md}",
  fenced("# head", INCLUDE).replace("yaml", "yaml {.verbatim}"),
  `\`${fenced("```json", "b", "```")}\``,
  "`[^9]`, \\[^9], [^a-z], \\<b>wet\\</b> and a <b> resource.",
  "These:\n- one",
  "Some kinds\n- clay\n- sand",
  "- kinds\n  - clay",
])("says nothing of %j", async (text) => {
  expect((await buildClause(text)).stderr).toBe("");
});

test.each([
  ["---\ntype: TS\n", true],
  ["---\nWet: soil\n", false],
])("front matter that may lack its end: %j", async (text, warns) => {
  const { stderr } = await buildClause("Wet.", { "front-page.md": text });
  expect(stderr.includes("page.md:1:1: warning: this front matter is never closed")).toBe(warns);
});

test("says nothing of what an included listing holds", async () => {
  const listed = { "a.yaml": `k: v\n${INCLUDE}\n\`\`\`json\n` };
  expect((await buildClause(fenced(INCLUDE), listed)).stderr).toBe("");
});

test("says nothing of an import whose text looks so", async () => {
  const texts = ["::include {file=a}", "![a](b c.png) [^9] <b>a</b> <!-- <!--", "It is 5"];
  const markdown = await imported(
    texts.map((text) => p("Normal", text)).join("") +
      p("B1+", "10 dB") +
      ["# head", INCLUDE, "```json"].map((line) => p("PL", line)).join(""),
  );
  expect(markdown).toContain("{.verbatim}");
  expect((await buildClause(markdown)).stderr).toBe("");
});

test("a row of dashes that is too short is the one to mend", async () => {
  const { stderr } = await cli("fmt", specFolder("| a | b | c |\n| - | - |\n"));
  expect(stderr).toMatch(/:2:1: error: this row of dashes has fewer cells than the 3 of the head/);
});

test("a label that is used twice names the other place", async () => {
  const { findings } = await check(specFolder("# A {#a}\n\n# B {#a}\n"));
  expect(findings.find(({ rule }) => rule === "duplicate-label")).toMatchObject({
    place: { line: 3 },
    message: expect.stringMatching(/used at .*clause-4\.md:1 too/),
  });
});
