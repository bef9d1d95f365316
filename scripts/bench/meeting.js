// A seeded meeting: 50 change requests made with `cr`, of which five pairs clash. What the merge
// must give is worked out on the lines of the Markdown, without etsi-md.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Random } from "../fuzz/random.js";
import { Failure, remove } from "./process.js";

const [REQUESTS, CLASHES] = [50, 5];
const WORD = /(?<=[a-z] )[a-z]{4,}(?= [a-z])/;

const linesOf = (folder, name) => readFileSync(join(folder, name), "utf8").split("\n");
const clauseFiles = (folder) => readdirSync(folder).filter((name) => /^clause-.*\.md$/.test(name));

/** The paragraphs of one plain line that stand between two others, outside fences. */
function plainParagraphs(folder) {
  const isPlain = (line = "") => /^[A-Z][a-z]+ [^{}<>|[\]$*\\&#]{40,}\.$/.test(line);
  return clauseFiles(folder).flatMap((name) => {
    let depth = 0;
    return linesOf(folder, name).flatMap((line, index, lines) => {
      if (/^(```|:::|>>>)/.test(line)) depth = 1 - depth;
      const standsAlone = lines[index - 1] === "" && lines[index + 1] === "";
      return depth === 0 &&
        standsAlone &&
        isPlain(line) &&
        WORD.test(line) &&
        isPlain(lines[index + 2])
        ? { name, index, line }
        : [];
    });
  });
}

/** Each request is a list of `{ name, index, lines }`: what stands for that line and the blank one after it. */
function inventRequests(folder, seed) {
  const random = new Random(seed);
  // No two are neighbours, since an insertion beside a deletion may rightly conflict.
  const free = plainParagraphs(folder).filter(
    (own, at, all) => all[at - 1]?.name !== own.name || all[at - 1].index < own.index - 4,
  );
  if (free.length < 2 * REQUESTS) throw new Failure("not run: too few plain paragraphs");
  const take = () => free.splice(random.below(free.length), 1)[0];
  const reword = (line, number) => [line.replace(WORD, `word${number}`), ""];
  const insert = (line, number) => [line, "", `Request ${number} adds this sentence.`, ""];
  const requests = Array.from({ length: REQUESTS }, () => []);
  const add = (at, place, edit) => requests[at].push({ ...place, lines: edit(place.line, at + 1) });
  const order = requests.map((_, at) => at);
  const draw = () => order.splice(random.below(order.length), 1)[0];
  const clashes = Array.from({ length: CLASHES }, (_, count) => {
    const [pair, place] = [[draw(), draw()].sort((a, b) => a - b), take()];
    add(pair[0], place, reword);
    add(pair[1], place, count % 2 ? () => [] : reword);
    return pair;
  });
  for (const at of order)
    for (let count = random.below(2); count >= 0; count--)
      add(at, take(), random.pick([reword, insert, () => []]));
  return { requests, clashes };
}

function editedTexts(folder, edits) {
  const texts = new Map(clauseFiles(folder).map((name) => [name, linesOf(folder, name)]));
  for (const { name, index, lines } of edits.toSorted((a, b) => b.index - a.index))
    texts.get(name).splice(index, 2, ...lines);
  return [...texts].map(([name, lines]) => [name, lines.join("\n")]);
}

const fileOf = (at) => `cr-${at + 1}.docx`;
export const cover = (number) => `cr: ${number}
title: Change ${number}
source: Company ${number}
work-item: TRIAL
date: 2031-05-06
category: F
release: Rel-20
reason: A trial.
summary: A trial.
consequences: None.
`;

function run(line) {
  const { status, stdout, stderr } = spawnSync(line[0], line.slice(1), {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0 && !stdout.startsWith("{")) throw new Failure(`FAILED: ${stderr.slice(-200)}`);
  return stdout;
}

/** Writes the requests, holds the dry run's report against them, and leaves one of each pair out. */
async function holdMeeting(space) {
  const [sources, edited] = [await space.sources(), space.path("delegate")];
  const [folder, yaml] = [space.path("requests"), space.path("cr.yaml")];
  const { requests, clashes } = inventRequests(sources, 1);
  mkdirSync(folder);
  cpSync(sources, edited, { recursive: true });
  requests.forEach((edits, at) => {
    for (const [name, text] of editedTexts(sources, edits)) writeFileSync(join(edited, name), text);
    writeFileSync(yaml, cover(at + 1));
    run(space.ours("cr", sources, edited, "-o", join(folder, fileOf(at)), "--cover", yaml));
  });
  const { pairs } = JSON.parse(
    run(space.ours("merge", folder, sources, "--dry-run", "--format", "json")),
  );
  const found = pairs.flatMap(({ files, conflicts }) =>
    conflicts ? files.map((file) => basename(file)).join() : [],
  );
  const planted = clashes.map((pair) => pair.map(fileOf).join());
  if (String(found.sort()) !== String(planted.sort()))
    throw new Failure(`FAILED: the report names ${found.join(" ")}, not ${planted.join(" ")}`);
  for (const [, second] of clashes) remove(join(folder, fileOf(second)));
  const approved = requests.filter((_, at) => !clashes.some(([, second]) => second === at));
  return { folder, count: approved.length, texts: editedTexts(sources, approved.flat()) };
}

const git = (folder, ...args) =>
  execFileSync("git", ["-c", "user.name=Editor", "-c", "user.email=", ...args], {
    cwd: folder,
    encoding: "utf8",
  });

export const meeting = {
  beside: "merge",
  command: async (space, out) => {
    space.meeting ??= await holdMeeting(space);
    cpSync(await space.sources(), out, { recursive: true });
    git(out, "init", "--quiet");
    git(out, "add", "--all");
    git(out, "commit", "--quiet", "--message=Import");
    return space.ours("merge", space.meeting.folder, out, "--commit");
  },
  verify: ({ meeting: { count, texts } }, out) => {
    const wrong = texts.find(([name, text]) => readFileSync(join(out, name), "utf8") !== text);
    if (wrong) throw new Failure(`FAILED: ${wrong[0]} is not the text of all edits together`);
    const commits = Number(git(out, "rev-list", "--count", "HEAD")) - 1;
    if (commits !== count) throw new Failure(`FAILED: ${commits} commits for ${count} requests`);
  },
};
