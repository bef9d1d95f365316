import { imported, p, r } from "../support/index.js";
import { picture, roundTrip, text, withFace } from "./cases.js";

test("typed labels keep their styles from B1 to B9", async () => {
  const levels = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  const styles = levels
    .slice(5)
    .map(
      (n) =>
        `<w:style w:type="paragraph" w:styleId="Deep${n}"><w:name w:val="B${n}"/><w:pPr><w:ind w:left="${284 + 454 * n}" w:hanging="454"/></w:pPr></w:style>`,
    );
  const { md, lines } = await roundTrip({
    styles: styles.join(""),
    body: levels.map((n) => p(`B${n}`, `${n}>\tstep;`)).join(""),
  });
  expect(md).toBe(levels.map((n) => `${"  ".repeat(n - 1)}- ${n}> step;`).join("\n"));
  expect(lines).toEqual(levels.map((n) => `B${n}: ${n}>\tstep;`));
});

test("an inserted clause and a Void one keep their numbers", async () => {
  const titles = ["4.2\tPumps", "4.2a\tSeals", "4.3\tVoid", "4.4\tValves"];
  const { md, lines } = await roundTrip(titles.map((title) => p("heading 2", title)).join(""));
  expect(md).toBe("## 4.2 Pumps\n\n## 4.2a Seals\n\n## 4.3 Void\n\n## 4.4 Valves");
  expect(lines).toEqual(titles.map((title) => `heading 2: ${title}`));
});

test("headings go down to level 7, and H6 stays out of the contents", async () => {
  const headings = [2, 3, 4, 5, 6, 7].map((n) => [`heading ${n}`, `4${".1".repeat(n - 1)}\tDeep`]);
  headings.push(["H6", "4.1.1.1.1.2\tAside"]);
  const { md, lines, word } = await roundTrip(
    headings.map(([style, title]) => p(style!, title)).join(""),
  );
  expect(md).toContain("###### 4.1.1.1.1.1.1 Deep {level=7}");
  expect(lines).toEqual(headings.map((heading) => heading.join(": ")));
  expect(word.front.filter((own) => own.text.includes("Aside"))).toEqual([]);
});

test("pictures in TH are a habit, stated once", async () => {
  const figure = (n: number) => p("TH", picture()) + p("TF", `Figure 4-${n}: Pump`);
  const { md, markdown, lines } = await roundTrip(withFace({ body: figure(1) + figure(2) }));
  expect(markdown["front-page.md"]).toContain("picture-style: TH");
  expect(md).not.toContain("TH");
  expect(lines).toEqual(["TH: ", "TF: Figure 4-1: Pump", "TH: ", "TF: Figure 4-2: Pump"]);
});

test("a listing keeps its white space and blank lines exactly", async () => {
  const code = [
    "Pump ::=\tSEQUENCE {",
    "\trate   INTEGER,  ",
    "",
    "",
    "    -- *none* <yet>",
    "  ",
    "}",
  ];
  const { md, lines } = await roundTrip(code.map((line) => p("PL", line)).join(""));
  expect(md.split("\n")).toEqual(["<!-- prettier-ignore -->", "```asn1", ...code, "```"]);
  expect(lines).toEqual(code.map((line) => `PL: ${line}`));
});

const SYMBOL = '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>';

test.each([
  ["w:sym 006D", '<w:r><w:sym w:font="Symbol" w:char="006D"/></w:r>', "μ"],
  ["w:sym F0B3", '<w:r><w:sym w:font="Symbol" w:char="F0B3"/></w:r>', "≥"],
  ["letters", r("ab", SYMBOL), "αβ"],
  ["a private-use code", r("\uf0b4", SYMBOL), "×"],
])("Symbol font becomes Unicode: %s", async (_, run, expected) => {
  expect(await imported(text(r("5 ") + run))).toBe(`5 ${expected}`);
});
