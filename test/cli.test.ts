import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import JSZip from "jszip";
import {
  ROOT,
  build,
  buildFolder,
  cli,
  importFile,
  readFolder,
  specFolder,
  succeed,
  tempFile,
  tempFolder,
  validate,
  type Files,
} from "./support/index.js";

test.each(["TS", "TR", "GS", "GR", "EN", "ES", "EG", "SR"])(
  "a new %s builds to a valid file",
  async (type) => {
    const folder = tempFolder();
    const number = /^G/.test(type) ? "ABC 001" : "103 999";
    await succeed(
      "new",
      folder,
      "--type",
      type.toLowerCase(),
      "--number",
      number,
      "--title",
      "Garden",
      "--version",
      "1.2.3",
    );
    const word = await buildFolder(folder);
    expect(word.front.find(({ style }) => style === "ZA")!.text).toContain(
      `ETSI ${type} ${number} V1.2.3`,
    );
    expect(word.lines).toContain("heading 1: 1\tScope");
    const annex = ["TS", "GS", "EN", "ES"].includes(type)
      ? /^heading 8: Annex A \(/
      : /^heading 9: Annex A:/;
    expect(word.lines).toContainEqual(expect.stringMatching(annex));
    expect(await validate(word.file)).toEqual([]);
  },
);

test("the example is valid, and a second trip through Word changes nothing", async () => {
  const first = await buildFolder(join(ROOT, "examples/sensor-api"));
  expect(await validate(first.file)).toEqual([]);
  const once = await importFile(first.file);
  const second = await buildFolder(once.folder);
  expect(second.lines).toEqual(first.lines);
  expect((await importFile(second.file)).markdown).toEqual(once.markdown);
});

describe("calls", () => {
  test.each([[[]], [["new"]], [["to-docx"]], [["from-docx"]]])(
    "%j --help gives examples",
    async (command) => {
      expect(await cli(...command, "--help")).toEqual({
        code: 0,
        stdout: expect.stringContaining(`Examples:\n  etsi-md ${command.join()}`),
        stderr: "",
      });
    },
  );

  test("--version is the package's", async () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    expect(await cli("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
  });

  test("a run ends with a summary", async () => {
    const { stdout, stderr, file } = await build("# A\n## B");
    expect(stdout.trimEnd().split("\n").at(-1)).toBe(
      `Wrote ${file}: 2 clauses, 0 tables, 0 pictures.`,
    );
    expect(stderr).toBe("");
  });

  test.each([
    ["dig", "unknown command"],
    ["to-docx", "missing required argument"],
    ["to-docx DIR --deep", "unknown option"],
    ["new DIR", "--type"],
    ["new DIR --type xx", 'no type "xx"'],
    ["new DIR --type ts --version one", "like 1.1.1"],
  ])("%s exits with 2", async (line, message) => {
    const folder = tempFolder();
    expect(await cli(...line.split(" ").map((word) => (word === "DIR" ? folder : word)))).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("faults", () => {
  /** The error lines of a run that must fail and write nothing. */
  async function errors(command: string, input: string): Promise<string[]> {
    const folder = tempFolder();
    const { code, stdout, stderr } = await cli(command, input, "-o", join(folder, "out.docx"));
    expect({ code, stdout, written: readdirSync(folder) }).toEqual({
      code: 1,
      stdout: "",
      written: [],
    });
    return stderr.split("\n").filter((line) => line.includes(": error: "));
  }

  test.each<[string, string | Files, RegExp]>([
    [
      "a missing picture",
      "# A\n\n![](media/x.png)",
      /clause-4\.md:3:1: error: media\/x\.png .*; add the file/,
    ],
    ["an unclosed division", "# A\n\n::: FP\nb", /clause-4\.md:3:1: error: .*:::.*\[unclosed\]/],
    [
      "a reference with no target",
      "# A\n\nSee Clause+++#x.",
      /clause-4\.md:3:5: error: .*no target; put \{#x\}/,
    ],
    [
      "a broken grid",
      "# A\n\n+---+---+\n| a | b\n+---+",
      /clause-4\.md:[345]:\d+: error: .*\[table\]/,
    ],
    [
      "a missing listed file",
      { "clause-4.md": "# A", "file_order.json": '{"clauses": ["x"], "annexes": []}' },
      /file_order\.json.*: error: x\.md .*; add the file/,
    ],
    [
      "a skeleton that is no Word file",
      { "clause-4.md": "# A", "reference.docx": "text" },
      /reference\.docx.*: error: .*Word/,
    ],
  ])("%s", async (_, source, message) => {
    expect(await errors("to-docx", specFolder(source))).toEqual([expect.stringMatching(message)]);
  });

  test.each(["to-docx", "from-docx"])("%s of something that is not there", async (command) => {
    expect(await errors(command, join(tempFolder(), "gone"))).toEqual([
      expect.stringMatching(/gone: error: .*; /),
    ]);
  });

  test.each<[string, () => Promise<string | Uint8Array>]>([
    ["text", async () => "Not Word."],
    ["an empty file", async () => ""],
    ["another archive", () => new JSZip().file("a.txt", "a").generateAsync({ type: "nodebuffer" })],
    ["half a Word file", async () => (await build("# A")).data.subarray(0, 2000)],
  ])("from-docx of %s", async (_, content) => {
    expect(await errors("from-docx", tempFile("in.docx", await content()))).toEqual([
      expect.stringMatching(/in\.docx: error: .*(Word|is empty)/),
    ]);
  });

  const SEVERAL = {
    "clause-4.md": "# A\n\n![](media/x.png)\n\nTable+++below",
    "clause-5.md": "# B\n\n::: FP\nc",
  };
  const places = (lines: string[]) =>
    lines.map((line) => /([\w-]+\.\w+(:\d+)?)(:\d+)?: error/.exec(line)![1]).sort();

  test("all are listed", async () => {
    expect(places(await errors("to-docx", specFolder(SEVERAL)))).toEqual([
      "clause-4.md:3",
      "clause-4.md:5",
      "clause-5.md:3",
    ]);
  });

  test("a bad skeleton does not hide the others", async () => {
    expect(
      places(await errors("to-docx", specFolder({ ...SEVERAL, "reference.docx": "text" }))),
    ).toEqual(["clause-4.md:3", "clause-4.md:5", "clause-5.md:3", "reference.docx"]);
  });
});

describe("overwriting", () => {
  const refused = { code: 1, stdout: "", stderr: expect.stringMatching(/--force \[overwrite\]/) };

  test.each(["new", "from-docx"])("%s replaces sources only with --force", async (command) => {
    const folder = tempFolder({ "clause-9.md": "# Mine", "README.md": "Mine." });
    const args =
      command === "new"
        ? [folder, "--type", "ts"]
        : [(await build("# 1 Scope")).file, "-o", folder];
    const before = readFolder(folder);
    expect(await cli(command, ...args)).toEqual(refused);
    expect(readFolder(folder)).toEqual(before);
    await succeed(command, ...args, "--force");
    const after = readFolder(folder);
    expect(Object.keys(after)).toContain("clause-1_Scope.md");
    expect(Object.keys(after)).not.toContain("clause-9.md");
    expect(after["README.md"]).toEqual(before["README.md"]);
  });

  test("our own Word file is replaced without asking", async () => {
    const { file } = await build("# A");
    await succeed("to-docx", specFolder("# B"), "-o", file);
    expect(readFileSync(file).equals((await build("# B")).data)).toBe(true);
  });

  test("a Word file that someone has saved is replaced only with --force", async () => {
    const { file, data, xml } = await build("# A\n\nWet.");
    const zip = (await JSZip.loadAsync(data)).file(
      "word/document.xml",
      xml().replace("Wet.", "Dry."),
    );
    const reviewed = await zip.generateAsync({ type: "nodebuffer" });
    writeFileSync(file, reviewed);
    const args = ["to-docx", specFolder("# A\n\nWet."), "-o", file];
    expect(await cli(...args)).toEqual(refused);
    expect(readFileSync(file).equals(reviewed)).toBe(true);
    await succeed(...args, "--force");
    expect(readFileSync(file).equals(data)).toBe(true);
  });
});
