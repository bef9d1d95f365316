import { build, descendants, parseXml, png, validate, type Word } from "../support/index.js";

const hex = (digits: string) => Buffer.from(digits.replaceAll(" ", ""), "hex");

// Only the headers, which is all that a build reads. Each says 96 by 48 pixels.
const JPEG = hex("ffd8 ffc0 000b 08 0030 0060 01 011100 ffd9");
const GIF = hex("474946383961 6000 3000 000000 3b");
const WMF = hex("d7cdc69a 0000 0000 0000 a005 d002 a005 00000000 0000");
const EMF = Buffer.alloc(88);
EMF.writeInt32LE(1);
EMF.writeInt32LE(2540, 32);
EMF.writeInt32LE(1270, 36);
EMF.write(" EMF", 40);
const SVG = Buffer.from(
  '<svg xmlns="http://www.w3.org/2000/svg" width="96" height="48"><rect width="9" height="9"/></svg>',
);
const INCH = 914400;

const figure = (name: string, files: Record<string, Buffer>) =>
  build({ "clause-4.md": `# A\n\n![A bed](${name})\n\n**Figure: Plan**`, ...files });

const size = (word: Word) => {
  const { cx, cy } = descendants(word.paragraphs[1]!.element, "wp:extent")[0]!.attributes;
  return [Number(cx), Number(cy)];
};

/** The files that the drawing points to. */
function embedded(word: Word): Buffer[] {
  const { children } = parseXml(word.xml("word/_rels/document.xml.rels"));
  return descendants(word.paragraphs[1]!.element).flatMap(({ attributes }) =>
    children
      .filter((link) => link.attributes.Id === attributes["r:embed"])
      .map((link) => word.parts[`word/${link.attributes.Target}`]!),
  );
}

test.each([
  ["png", png(96, 48)],
  ["jpg", JPEG],
  ["gif", GIF],
  ["svg", SVG],
  ["emf", EMF],
  ["wmf", WMF],
])("a .%s goes in unchanged at its own size", async (extension, data) => {
  const name = `media/a.${extension}`;
  const word = await figure(name, { [name]: data });
  expect(word.lines.slice(1)).toEqual(["FL: ", "TF: Figure 4-1: Plan"]);
  expect(embedded(word).at(-1)).toEqual(data);
  expect(size(word)).toEqual([INCH, INCH / 2]);
  expect(word.xml()).toContain('descr="A bed"');
  expect(await validate(word.file)).toEqual([]);
});

test("an SVG comes with a PNG for programs that cannot draw it", async () => {
  const [fallback] = embedded(await figure("media/a.svg", { "media/a.svg": SVG }));
  expect(fallback!.toString("latin1", 1, 4)).toBe("PNG");
});

test.each([
  ["png", "emf", png(), EMF],
  ["svg", "wmf", SVG, WMF],
])(
  "Word gets the original of a .%s from the .%s beside it",
  async (shown, kept, standIn, original) => {
    const word = await figure(`media/a.${shown}`, {
      [`media/a.${shown}`]: standIn,
      [`media/a.${kept}`]: original,
    });
    expect(embedded(word)).toEqual([original]);
  },
);

test("a wide picture shrinks to the text's 17 cm and keeps its shape", async () => {
  const [width, height] = size(await figure("media/a.png", { "media/a.png": png(2000, 500) }));
  expect((width! / INCH) * 2.54).toBeCloseTo(17, 1);
  expect(width! / height!).toBeCloseTo(4);
});
