import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import JSZip from "jszip";
import { merge } from "../../src/index.js";
import { buildFolder, cli, readFolder, succeed, tempFile, tempFolder } from "../support/index.js";
import { SPEC, clause, edited, request } from "./meeting-support.js";
import { git, repository } from "../support/git.js";
import { followManual, manualPage } from "../support/manual.js";
import { resaved, sources } from "./support.js";

const END = "as in [1].\n";
const REFERENCE = '"Probes".\n';
const newClause = (title) => [
  [
    END,
    `${END}\n## 4.X ${title}\n\nSee clause 4.X.1, table 4.X-1 and [x].\n\n**Table 4.X-1: ${title}**\n\n| A |\n| --- |\n| b |\n\n### 4.X.1 More\n\nOn ${title}.\n`,
  ],
  [REFERENCE, `${REFERENCE}\n[x] ETSI TS 103 002: "${title}".\n`],
];
let daily, often, signs, frost, floods;

beforeAll(async () => {
  daily = await request("0042", [["hourly", "daily"]], { title: "Fewer reports from sensors" });
  often = await request("0043", [["hourly", "often"]], { title: "More reports from sensors" });
  frost = await request("0044", newClause("Frost"), { title: "Frost alarms", source: "Bolt" });
  floods = await request("0045", newClause("Floods"));
  signs = await request("0046", [["signs", "seals"]]);
});

const byName = (files) =>
  Object.fromEntries(files.map((own) => [basename(own), readFileSync(own)]));
function zipped(files) {
  const zip = new JSZip();
  for (const [name, data] of Object.entries(files)) zip.file(name, data);
  return zip.generateAsync({ type: "nodebuffer" });
}

test("the manual's meeting runs as printed", async () => {
  const page = manualPage("change-requests.md");
  const walk = page.slice(page.indexOf("## Implement a meeting"), page.indexOf("### The order"));
  const under = (folder, files) =>
    Object.entries(files).map(([name, data]) => [`${folder}/${name}`, data]);
  const folder = repository({
    ...Object.fromEntries([...under("spec", SPEC), ...under("approved", byName([daily, frost]))]),
    "meeting.zip": await zipped(byName([daily, often, frost])),
  });
  expect(await followManual(walk, folder)).toEqual([1, 0, 0, 0, 0]);
  expect(git(folder, "blame", "spec/clause-4.md")).toMatch(/\(Acme .*reports daily/);
  expect(clause(folder, "spec/front-page.md")).toContain("version: 1.2.1");
  expect(clause(folder, "spec/annex-a.md").replace(/ +/g, " ").split("\n").slice(-3)).toEqual([
    "| 2031-05 | SOIL#12 | SOIL-310042 | 0042 | - | F | Fewer reports from sensors | 1.2.1 |",
    "| 2031-05 | SOIL#12 | SOIL-310044 | 0044 | - | F | Frost alarms | 1.2.1 |",
    "",
  ]);
});

test("a dry run names the pairs that meet, and writes nothing", async () => {
  const folder = tempFolder(SPEC);
  const all = [daily, often, signs, frost, floods];
  const { code, stdout } = await cli("merge", ...all, folder, "--dry-run", "--format", "json");
  expect(code).toBe(1);
  expect(JSON.parse(stdout).pairs).toEqual([
    { files: [daily, often], clauses: ["4.1"], conflicts: true },
    { files: [daily, signs], clauses: ["4.1"], conflicts: false },
    { files: [often, signs], clauses: ["4.1"], conflicts: false },
    { files: [frost, floods], clauses: ["2.1"], conflicts: false },
  ]);
  expect(sources(folder)).toEqual(SPEC);
});

test("the report tells of another specification, version and text", async () => {
  const folder = tempFolder(
    edited([
      ["103 999", "103 998"],
      ["1.1.1", "1.3.1"],
      ["signs", "sends"],
    ]),
  );
  const { requests } = await merge([daily, frost], folder, { dryRun: true });
  expect(requests).toMatchObject([
    { cr: "0042", isForSpecification: false, isForVersion: false, otherText: ["4.1"] },
    { cr: "0044", otherText: [] },
  ]);
});

test("a request for another specification is left out of a meeting's", async () => {
  const folder = tempFolder(SPEC);
  const other = await resaved(often, /document\.xml$/, (xml) => xml.replace("103 999", "103 111"));
  const { stderr } = await succeed("merge", other, daily, folder);
  expect(stderr).toContain(`${other}: warning: this change request is for 103 111`);
  expect(sources(folder)).toEqual(edited([["hourly", "daily"]]));
  expect((await cli("merge", other, daily, tempFolder(SPEC), "--dry-run")).code).toBe(0);
});

test("placeholders get the next free numbers, request by request", async () => {
  const folder = tempFolder(SPEC);
  const { stderr } = await succeed("merge", floods, daily, frost, folder);
  const text = clause(folder);
  expect(text.match(/^#.*|^See.*|^\*\*Table.*/gm).slice(3)).toEqual([
    "## 4.3 Floods",
    "See clause 4.3.1, table 4.3-1 and [n.2].",
    "**Table 4.3-1: Floods**",
    "### 4.3.1 More",
    "## 4.4 Frost",
    "See clause 4.4.1, table 4.4-1 and [n.3].",
    "**Table 4.4-1: Frost**",
    "### 4.4.1 More",
  ]);
  expect(clause(folder, "clause-2_References.md")).toMatch(/\[2\] .*Floods[^]*\[3\] .*Frost/);
  expect(stderr).toMatch(/4\.X is now clause 4\.3[^]*4\.X is now clause 4\.4/);

  const before = readFolder(folder);
  await succeed("merge", floods, daily, frost, folder);
  expect(readFolder(folder)).toEqual(before);
});

test("the order of the files changes nothing else, and archives in archives are read", async () => {
  const [first, second] = [tempFolder(SPEC), tempFolder(SPEC)];
  await succeed("merge", frost, signs, daily, first);
  const inner = { "a.zip": await zipped(byName([daily])), ...byName([signs, frost]) };
  await succeed("merge", tempFile("all.zip", await zipped(inner)), second);
  expect(sources(second)).toEqual(sources(first));
  expect(clause(first)).toContain("reports daily.\n\nIt seals each");
});

test("--commit refuses uncommitted changes", async () => {
  const folder = repository(SPEC);
  writeFileSync(join(folder, "clause-4.md"), "# 4 Sensors\n");
  const { code, stderr } = await cli("merge", daily, folder, "--commit");
  expect([code, clause(folder)]).toEqual([1, "# 4 Sensors\n"]);
  expect(stderr).toContain("clause-4.md has uncommitted changes");
});

test.each(["daily", "often", "weekly"])(
  "--commit stops before a conflict, and goes on once that is settled as %s",
  async (word) => {
    const folder = repository(SPEC);
    const all = () =>
      cli("merge", daily, often, frost, folder, "--commit", "--new-version", "1.2.1");
    const stopped = await all();
    expect(stopped.code).toBe(1);
    expect(stopped.stderr).toContain(`${often}: error: this conflicts`);
    expect(git(folder, "status", "--porcelain")).toBe("");
    expect(clause(folder)).toBe(edited([["hourly", "daily"]])["clause-4.md"]);

    expect((await cli("merge", often, folder)).code).toBe(1);
    writeFileSync(join(folder, "clause-4.md"), edited([["hourly", word]])["clause-4.md"]);
    git(folder, "commit", "--quiet", "-am", "Settle");
    expect((await all()).code).toBe(0);
    expect(git(folder, "log", "--format=%s").trim().split("\n").reverse()).toEqual([
      "Start",
      "CR 0042: Fewer reports from sensors",
      "Settle",
      "CR 0044: Frost alarms",
      "Version 1.2.1",
    ]);
    expect(clause(folder)).toContain(`reports ${word}.`);
    expect(clause(folder, "annex-a.md").match(/\| 004\d/g)).toHaveLength(3);
  },
);

describe("a part of an answer", () => {
  let answer;
  beforeAll(async () => {
    const tracked = (author, from, to) =>
      `</w:t></w:r><w:del w:id="90${from.length}" w:author="${author}"><w:r><w:delText>${from}</w:delText></w:r></w:del>` +
      `<w:ins w:id="91${from.length}" w:author="${author}"><w:r><w:t>${to}</w:t></w:r></w:ins><w:r><w:t xml:space="preserve">`;
    answer = await resaved((await buildFolder(tempFolder(SPEC))).file, /document\.xml$/, (xml) =>
      xml
        .replaceAll("<w:t>", '<w:t xml:space="preserve">')
        .replace("hourly", tracked("Ann", "hourly", "daily"))
        .replace("signs", tracked("Ben", "signs", "seals"))
        .replace("has a cell", `has a ${tracked("Ann", "cell", "battery")}`),
    );
  });
  const [a, b, c] = [
    ["hourly", "daily"],
    ["signs", "seals"],
    ["cell", "battery"],
  ];

  test.each([
    [["--author", "ann"], [a, c], /clause 4\.1.*Ben/],
    [["--clause", "4.1"], [a, b], /clause 4\.2/],
    [["--clause", "4", "--author", "Ben"], [b], /Ann/],
  ])("%j takes its changes, and the rest can follow", async (options, taken, left) => {
    const folder = tempFolder(SPEC);
    expect((await succeed("merge", answer, folder, ...options)).stderr).toMatch(left);
    expect(sources(folder)).toEqual(edited(taken));
    await succeed("merge", answer, folder);
    expect(sources(folder)).toEqual(edited([a, b, c]));
  });

  test.each([
    ["--author", "Cy", "its authors are: Ann, Ben"],
    ["--clause", "9", "not taken"],
  ])("%s %s takes nothing, and says so", async (option, value, message) => {
    const folder = tempFolder(SPEC);
    expect((await cli("merge", answer, folder, option, value)).stderr).toContain(message);
    expect(existsSync(join(folder, "merged.yaml"))).toBe(false);
  });
});

test("--base brings in the next version and keeps our edits", async () => {
  const published = async (edits) =>
    resaved(
      (await buildFolder(tempFolder(edited(edits)))).file,
      /^customXml\/item\d+\.xml$/,
      () => "<a/>",
    );
  const next = [
    ["hourly", "daily"],
    ["version: 1.1.1", "version: 1.2.1"],
  ];
  const folder = tempFolder(edited([["cell", "battery"]]));
  await succeed("merge", await published(next), folder, "--base", await published([]));
  expect(sources(folder)).toEqual(edited([...next, ["cell", "battery"]]));
});

test("a new entry among bare ones is one more line", async () => {
  const list = (...entries) => `# 3.3 Abbreviations\n\n${entries.join("\n")}\n`;
  const [api, tls] = ["API - Application Programming Interface", "TLS - Transport Layer Security"];
  const version = (...entries) =>
    tempFolder({ ...SPEC, "clause-3_Definitions.md": list(...entries) });
  const [folder, file] = [version(api, tls), join(tempFolder(), "redline.docx")];
  await succeed("diff", folder, version(api, "IP Internet Protocol", tls), "-o", file);
  await succeed("merge", file, folder);
  expect(clause(folder, "clause-3_Definitions.md").split(/\n+/).slice(1, -1)).toEqual([
    api,
    "IP Internet Protocol",
    tls,
  ]);
});
