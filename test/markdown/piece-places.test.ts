import { splitAt, text } from "../../src/model/inlines.js";

test("a piece of a text keeps its own escapes' columns, and no later ones", () => {
  // The source is `a&amp;b c&amp;d e&amp;f`.
  const jumps = [
    { offset: 2, column: 7 },
    { offset: 6, column: 15 },
    { offset: 10, column: 23 },
  ];
  const whole = { ...text("a&b c&d e&f"), place: { file: "a.md", line: 1, column: 1, jumps } };
  expect(splitAt([whole], [4, 8]).map(([piece]) => piece.place)).toMatchObject([
    { column: 1, jumps: [{ offset: 2, column: 7 }] },
    { column: 9, jumps: [{ offset: 2, column: 15 }] },
    { column: 17, jumps: [{ offset: 2, column: 23 }] },
  ]);
});
