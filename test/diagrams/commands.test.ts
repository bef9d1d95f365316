import { join } from "node:path";
import { cli, readFolder, specFolder, succeed, tempFolder } from "../support/index.js";
import { fence } from "./drawn.js";
import { wordFile } from "./word-file.js";

const SOURCE =
  'sequenceDiagram\n  accTitle: A greeting\n  %% unprinted\n\n  A->>B: you must say "hello" & <wave>';
const figure = (source: string): string =>
  `# Flows\n\nSee Figure+++#flow.\n\n${fence(source)}\n**Figure: Greeting** {#flow}\n`;
const NESTED = `
- item

  \`\`\`mermaid
  graph LR
  A --> B
  \`\`\`

+-----------------+
| Head            |
+=================+
| \`\`\`mermaid      |
| classDiagram    |
| A <|-- B        |
| \`\`\`             |
+-----------------+
`;

const markdownIn = (folder: string): string =>
  Object.entries(readFolder(folder))
    .flatMap(([name, data]) => (name.endsWith(".md") ? String(data) : []))
    .join("\n");

test("Word gets a numbered figure as SVG and PNG, without the source", async () => {
  const { zip, body } = await wordFile("to-docx", specFolder(figure(SOURCE) + NESTED));
  expect(zip.file(/media\/.*\.svg$/)).toHaveLength(3);
  expect(zip.file(/media\/.*\.png$/)).toHaveLength(3);
  expect(body).toMatch(/w:val="FL"\/>(?:(?!<\/w:p>).)*descr="A greeting"/);
  expect(body.replace(/<[^>]+>/g, "")).toMatch(/Figure.4-.*1: Greeting/);
  for (const part of zip.file(/./))
    expect(await part.async("string")).not.toMatch(/sequenceDiagram|unprinted/);
});

test.each([[[]], [["--single"]]])(
  "HTML %j gives the fences back, and no picture",
  async (options) => {
    const [site, back] = [join(tempFolder(), "site"), join(tempFolder(), "back")];
    const spec = specFolder(figure(SOURCE) + NESTED);
    await succeed("to-html", spec, "-o", site, ...options);
    await succeed("from-html", site, "-o", back);
    expect(markdownIn(back)).toContain(fence(SOURCE));
    expect(markdownIn(back).match(/```mermaid/g)).toHaveLength(3);
    expect(Object.keys(readFolder(back)).filter((name) => name.startsWith("media"))).toEqual([]);
    expect((await wordFile("to-docx", site)).body).toBe((await wordFile("to-docx", spec)).body);
  },
);

test("a redline shows a diagram as changed only if its drawing is", async () => {
  const old = specFolder(figure(SOURCE));
  const revisions = async (from: string, source: string): Promise<string[]> =>
    (await wordFile("diff", from, specFolder(figure(source)))).body.match(
      /<w:(ins|del)(?= [^>]*><w:r><w:drawing)|<w:(ins|del) /g,
    ) ?? [];
  expect(await revisions(old, SOURCE.replace("unprinted", "reworded"))).toEqual([]);
  expect(await revisions((await wordFile("to-docx", old)).file, SOURCE)).toEqual([]);
  expect(await revisions(old, SOURCE.replace("hello", "hallo"))).toEqual(
    expect.arrayContaining(["<w:del", "<w:ins"]),
  );
});

test("check reads no prose in a diagram, and reports its faults as a build does", async () => {
  const good = await cli("check", specFolder(figure(SOURCE)));
  expect(good.stdout + good.stderr).not.toMatch(/no-must|\[diagram\]|uncited/);
  const bad = specFolder(
    figure(SOURCE) + NESTED.replace("A --> B", "A -> B").replace("<|--", "<|=="),
  );
  for (const command of [["check"], ["to-docx", "-o", join(tempFolder(), "out.docx")]]) {
    const { code, stdout, stderr } = await cli(...command, bad);
    expect(code).toBe(1);
    expect((stdout + stderr).match(/\d+:\d+(?=: error: .*\[diagram\])/g)).toEqual(["19:3", "27:3"]);
  }
});

test("a listing of Mermaid text in Word stays a plain listing", async () => {
  const { file } = await wordFile("to-docx", specFolder(`# Flows\n\n\`\`\`\n${SOURCE}\n\`\`\`\n`));
  const back = join(tempFolder(), "back");
  await succeed("from-docx", file, "-o", back);
  expect(markdownIn(back)).toContain("```\nsequenceDiagram");
});
