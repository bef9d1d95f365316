import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "cheerio";
import { cli, succeed } from "../support/cli.js";
import { ROOT, readFolder, tempFolder } from "../support/folder.js";
import { deadAddresses } from "./links.js";

const EXAMPLE = join(ROOT, "examples/sensor-api");
const SMALL = {
  "front-page.md": "---\ntype: TS\n---\n",
  "clause-4_Kettles.md": "# 4 Kettles\n\n## 4.1 Lids\n\nA lid shall close.\n",
  "clause-5_Cups.md": "# 5 Cups\n\n## 5.1 Handles\n\nSee clause 4.1.\n",
};

async function build(input: string, ...options: string[]): Promise<string> {
  const site = join(tempFolder(), "site");
  await succeed("to-html", input, "-o", site, ...options);
  return site;
}

const open = (site: string, name: string) => load(readFileSync(join(site, name), "utf8"));

describe("a site", () => {
  test.each([[[]], [["--single"]]])("has no dead link or missing picture %j", async (options) => {
    expect(deadAddresses(readFolder(await build(EXAMPLE, ...options)))).toEqual([]);
  });

  test("the link check finds a missing picture and a missing page", async () => {
    const site = readFolder(await build(EXAMPLE));
    delete site["media/architecture.svg"];
    delete site["history.html"];
    const dead = deadAddresses(site);
    expect(dead).toContain("clause-4_Overview.html: media/architecture.svg");
    expect(dead).toContain("index.html: history.html#history");
  });

  test("comes from a Word file with the same pages", async () => {
    const word = join(tempFolder(), "a.docx");
    await succeed("to-docx", tempFolder(SMALL), "-o", word);
    const site = readFolder(await build(word));
    expect(Object.keys(site)).toEqual(
      expect.arrayContaining(["clause-4_Kettles.html", "index.html", "reference.docx"]),
    );
    expect(deadAddresses(site)).toEqual([]);
  });

  test("refuses a picture that it would have to write outside its folder", async () => {
    const folder = tempFolder({
      "spec/clause-4.md": "# 4 Kettles\n\n![A lid](../lid.svg)\n",
      "lid.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
    });
    const parent = tempFolder();
    const { stderr } = await cli("to-html", join(folder, "spec"), "-o", join(parent, "site"));
    expect(stderr).toMatch(/clause-4.md:3:1: error: .*lid.svg.*outside/);
    expect(readFolder(parent)).toEqual({});
  });

  test("is the same on every run", async () => {
    expect(readFolder(await build(EXAMPLE))).toEqual(readFolder(await build(EXAMPLE)));
  });

  test("chains its pages, and lists subclauses only for the page itself", async () => {
    const site = await build(tempFolder(SMALL));
    const $ = open(site, "clause-4_Kettles.html");
    expect($("link[rel=prev]").attr("href")).toBe("index.html");
    expect($("link[rel=next]").attr("href")).toBe("clause-5_Cups.html");
    const listed = [...$("[data-site=sidebar] a")].map((link) => $(link).text());
    expect(listed).toEqual(["4 Kettles", "4.1 Lids", "5 Cups"]);
    expect(open(site, "index.html")("[data-site=contents] a")).toHaveLength(4);
  });

  test.each([
    ["json", '{\n\t"a<b": [1, "&amp;"]\n}', "attr", '"a<b"'],
    ["yaml", "lid:  'shut'  # & <so>", "comment", "# & <so>"],
    ["xml", '<lid shut="1">&lt;</lid>', "attr", "shut"],
    ["asn1", "Lid-r9 ::= SEQUENCE { SET-up  INTEGER (0..7) } -- it's", "keyword", "SEQUENCE"],
  ])("colours %s and keeps its text", async (language, code, token, coloured) => {
    const clause = `# 4 Kettles\n\n\`\`\`${language}\n${code}\n\`\`\`\n`;
    const site = await build(tempFolder({ ...SMALL, "clause-4_Kettles.md": clause }));
    const $ = open(site, "clause-4_Kettles.html");
    expect($("pre").text()).toBe(code);
    expect($(`[data-token=${token}]`).text()).toBe(coloured);
  });
});

describe("a single page", () => {
  test("holds the skeleton, and each picture once", async () => {
    const skeleton = join(ROOT, "skeletons/ts.docx");
    const $ = open(await build(EXAMPLE, "--single", "--skeleton", skeleton), "index.html");
    const sources = load($("#sources").html()!)("a");
    expect([...sources].map(({ attribs }) => attribs.download)).toEqual(["reference.docx"]);
    const data = Buffer.from(sources.attr("href")!.split(",")[1]!, "base64");
    expect(data.equals(readFileSync(skeleton))).toBe(true);
    expect($("main img").attr("src")).toMatch(/^data:image\/svg\+xml;base64,/);
  });

  test("is replaced until someone edits it", async () => {
    const file = join(tempFolder(), "a.html");
    const args = ["to-html", tempFolder(SMALL), "--single", "-o", file];
    await succeed(...args);
    await succeed(...args);
    writeFileSync(file, readFileSync(file, "utf8").replace("shall close", "may close"));
    expect(await cli(...args)).toMatchObject({ code: 1, stderr: expect.stringMatching(/--force/) });
    await succeed(...args, "--force");
  });

  test("needs --single", async () => {
    const { code, stderr } = await cli("to-html", EXAMPLE, "-o", join(tempFolder(), "a.html"));
    expect([code, stderr]).toEqual([2, expect.stringContaining("add --single")]);
  });
});

describe("building again", () => {
  test("removes stale pages and leaves other files", async () => {
    const spec = tempFolder(SMALL);
    const site = await build(spec);
    writeFileSync(join(site, "mine.html"), "mine");
    rmSync(join(spec, "clause-5_Cups.md"));
    await succeed("to-html", spec, "-o", site);
    expect(existsSync(join(site, "clause-5_Cups.html"))).toBe(false);
    expect(existsSync(join(site, "mine.html"))).toBe(true);
  });

  test("neither replaces nor removes an edited page without --force", async () => {
    const spec = tempFolder(SMALL);
    const site = await build(spec);
    for (const name of ["clause-4_Kettles", "clause-5_Cups"])
      appendFileSync(join(site, `${name}.html`), "<!-- edited -->");
    rmSync(join(spec, "clause-5_Cups.md"));
    const before = readFolder(site);
    const { code, stderr } = await cli("to-html", spec, "-o", site);
    expect(code).toBe(1);
    expect(stderr).toMatch(/Kettles.html: .*replaced.*\n.*Cups.html: .*removed/);
    expect(readFolder(site)).toEqual(before);
    await succeed("to-html", spec, "-o", site, "--force");
    expect(readFolder(site)).toEqual(readFolder(await build(spec)));
  });

  test("never writes into the input", async () => {
    const spec = tempFolder(SMALL);
    expect((await cli("to-html", spec, "-o", spec)).code).toBe(2);
  });
});
