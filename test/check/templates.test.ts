import { basename, join } from "node:path";
import { check } from "../../src/index.js";
import { DELIVERABLES } from "../../src/model/deliverables.js";
import { ROOT, cli, readFolder, succeed, tempFolder } from "../support/index.js";

async function started(type: string, ...options: string[]): Promise<string> {
  const folder = tempFolder();
  await succeed("new", folder, "--type", type, ...options);
  return folder;
}

describe.each(Object.keys(DELIVERABLES))("a new %s", (type) => {
  test("has each of its placeholders found, on its line", async () => {
    const folder = await started(type);
    const expected = Object.entries(readFolder(folder))
      .filter(([name]) => /(?<!README)\.md$/.test(name))
      .flatMap(([name, data]) =>
        String(data)
          .replace(/(?<=^title:)\n(.*)/m, "$1\n")
          .split("\n")
          .flatMap((line, index) =>
            (line.match(/<[^!<>]+>/g) ?? []).map((words) => `${name}:${index + 1} ${words}`),
          ),
      );
    const found = (await check(folder)).findings
      .filter(({ rule, severity }) => rule === "placeholder" && severity === "error")
      .map(({ place, message }) => `${basename(place.file)}:${place.line} ${/<.*>/.exec(message)}`);
    expect(expected.length).toBeGreaterThan(20);
    expect(found.sort()).toEqual(expected.sort());
  });

  test("is in the form that fmt writes", async () => {
    expect(await cli("fmt", await started(type), "--check")).toMatchObject({ code: 0, stderr: "" });
  });
});

test("check and fmt take the current folder, and check names an unfilled designation", async () => {
  const start = process.cwd();
  process.chdir(await started("ts"));
  try {
    expect((await cli("fmt")).stdout).toContain("Nothing to change");
    const { stderr } = await cli("check");
    expect(stderr).toContain('page.md:3:1: error: the number is still the placeholder "1DD DDD"');
    expect(stderr).toContain('page.md:5:1: error: the date is still the placeholder "yyyy-mm"');
  } finally {
    process.chdir(start);
  }
});

test("the README speaks of stand-ins only without a skeleton", async () => {
  const readme = async (...options: string[]): Promise<string> =>
    String(readFolder(await started("ts", ...options))["README.md"]);
  expect(await readme()).toContain("stand-ins");
  expect(await readme("--skeleton", join(ROOT, "skeletons/ts.docx"))).not.toContain("stand-ins");
});
