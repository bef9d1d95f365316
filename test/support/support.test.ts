import { build, imported, p, readWord, validate, wordFile } from "./index.js";

test("a made Word file is valid, and its styles are found by name", async () => {
  const file = await wordFile({ body: p("heading 1", "4\tSoil") + p("B1+", "a < b") });
  expect((await readWord(file)).lines).toEqual(["heading 1: 4\tSoil", "B1+: a < b"]);
  expect(await validate(file)).toEqual([]);
});

test("the validator does find a fault", async () => {
  expect(await validate(await wordFile({ body: "<w:p><w:p/></w:p>" }))).toHaveLength(1);
});

test("a build and an import give only the text of the case", async () => {
  expect((await build("# Soil\n\nWet.")).lines).toEqual(["heading 1: 4\tSoil", "Normal: Wet."]);
  expect(await imported(p("Normal", "Wet."))).toBe("Wet.");
});
