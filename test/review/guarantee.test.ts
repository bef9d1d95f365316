/**
 * Two people edit one text, and the result is held against the guarantee. The oracle knows what each
 * did from the lines' identities. MERGE_ROUNDS=10000 runs it at length, and prints the counts.
 */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import JSZip from "jszip";
import { diff, merge, toDocx } from "../../src/index.js";
import { specFolder } from "../support/index.js";
import { generator } from "./random-edits.js";
import { setClause } from "./support.js";
import {
  Editor,
  asMarkdown,
  headingOf,
  wordsByLine,
  type Line,
  type Version,
} from "./two-sides.js";

const FIRST = Number(process.env.MERGE_SEED ?? 0);
const ROUNDS = Number(process.env.MERGE_ROUNDS ?? 24);

/** What each line must now say. A line that is absent must be gone. Throws where only a conflict is right. */
function expectedLines(base: Line[], sides: Version[]): Map<number, string[]> {
  const expected = new Map<number, string[]>();
  for (const { id, words } of sides.flatMap(({ lines }) => lines))
    if (!base.some((line) => line.id === id)) expected.set(id, words);
  for (const { id, words: old, kind } of base) {
    const [ours, theirs] = sides.map(({ lines }) => {
      const kept = lines.find((line) => line.id === id);
      const isEdited = sides.some((side) =>
        side.lines.some((line) => line.id === id && line.words !== old),
      );
      // Deleting a line and adding a like one cannot be told from editing it.
      const like = (line: Line) =>
        expected.has(line.id) &&
        !base.some((own) => own.id === line.id) &&
        line.kind === kind &&
        line.words.filter((word, at) => word === old[at]).length * 2 >= old.length;
      const rewritten = !kept && isEdited ? lines.find(like) : undefined;
      expected.delete(rewritten?.id ?? -1);
      return (kept ?? rewritten)?.words;
    });
    if (!ours || !theirs) {
      if ((ours ?? theirs ?? old) !== old) throw new Error(`"${old}" is edited and deleted`);
      continue;
    }
    const words = (ours.length > theirs.length ? ours : theirs).map((_, at) => {
      if (ours[at] !== old[at] && theirs[at] !== old[at]) throw new Error(`both changed "${old}"`);
      return (ours[at] === old[at] ? theirs : ours)[at]!;
    });
    expected.set(id, words);
  }
  return expected;
}

function checkGuarantee(base: Line[], sides: Version[], markdown: string): void {
  const found = wordsByLine(markdown);
  const expected = new Map(
    [...expectedLines(base, sides)].map(([id, words]) => [id, words.join(" ")]),
  );
  expect(found.toSorted()).toEqual([...expected.values()].sort());
  const isOnce = (id: number) => found.filter((words) => words === expected.get(id)).length === 1;
  const at = (id: number) => found.indexOf(expected.get(id)!);
  sides.forEach(({ lines, insertions, moved }, side) => {
    const other = sides[1 - side]!;
    lines.forEach(({ id, kind }, index) => {
      const next = lines[index + 1]?.id ?? -1;
      if (!isOnce(id)) return;
      if (isOnce(next) && insertions.some((ids) => ids.includes(id) && ids.includes(next)))
        expect(found[at(id) + 1]).toBe(expected.get(next));
      const heading = headingOf(lines, index).id;
      const isOwn = !base.some((line) => line.id === id) || moved.has(id);
      if (kind === "heading" || !isOwn || other.moved.has(id)) return;
      const above = found.slice(0, at(id)).findLast((words) => /^(On|General)\b/.test(words));
      expect([expected.get(id), above]).toEqual([expected.get(id), expected.get(heading)]);
    });
  });
}

const isPrints = async (part: JSZip.JSZipObject) =>
  (await part.async("string")).includes("<fingerprints ");

/** Gives `file` the fingerprints of `sent`, as if it had been made from that in Word. */
async function asAnswerTo(sent: string | undefined, file: string): Promise<void> {
  const zip = await JSZip.loadAsync(readFileSync(file));
  for (const part of zip.file(/^customXml\/item\d+\.xml$/))
    if (await isPrints(part)) {
      const old = sent && (await JSZip.loadAsync(readFileSync(sent))).file(part.name)!;
      zip.file(part.name, old ? await old.async("string") : "<other/>");
    }
  writeFileSync(file, await zip.generateAsync({ type: "nodebuffer" }));
}

test(
  "after exit 0 the guarantee holds, and edits in different clauses never conflict",
  async () => {
    const [old, reviewed, ours] = [specFolder(""), specFolder(""), specFolder("")];
    const [sent, answer] = ["sent.docx", "answer.docx"].map((name) => join(old!, name));
    const counts = { rounds: 0, conflicted: 0, apart: 0, failedOwnCheck: 0 };
    const failures: string[] = [];
    for (let seed = FIRST; seed < FIRST + ROUNDS; seed++) {
      const random = generator(Math.imul(seed + 1, 2654435761));
      const editor = new Editor(random);
      const base = editor.base();
      const mine = base.filter(({ kind }) => kind === "heading" && random(2));
      const isApart = seed % 4 === 0;
      const sides = [true, false].map((isOurs) =>
        editor.edit(
          base,
          1 + random(3),
          isApart ? ({ id }) => mine.some((own) => own.id === id) === isOurs : undefined,
        ),
      );
      setClause(old!, asMarkdown(base));
      setClause(ours!, asMarkdown(sides[0]!.lines));
      setClause(reviewed!, asMarkdown(sides[1]!.lines));
      rmSync(join(ours!, "merged.yaml"), { force: true });
      // In turn: not tracked, tracked, and tracked in a file that has lost its fingerprints.
      const mode = seed % 3;
      if (mode < 2) await toDocx(old!, { output: sent, force: true });
      if (mode === 0) await toDocx(reviewed!, { output: answer, force: true });
      else await diff(old!, reviewed!, { output: answer!, force: true });
      await asAnswerTo(mode < 2 ? sent : undefined, answer!);

      const { conflicts, warnings } = await merge(answer!, ours!);
      const result = readFileSync(join(ours!, "clause-4.md"), "utf8");
      counts.rounds++;
      counts.apart += Number(isApart);
      counts.conflicted += Number(conflicts.length > 0);
      counts.failedOwnCheck += Number(
        warnings.some(({ message }) => message.includes("own check")),
      );
      try {
        if (isApart) expect(conflicts).toEqual([]);
        if (conflicts.length === 0) checkGuarantee(base, sides, result);
      } catch (error) {
        const texts = [base, ...sides.map(({ lines }) => lines)].map(asMarkdown);
        failures.push(
          [`seed ${seed}: ${(error as Error).message}`, ...texts, result].join("\n-----\n"),
        );
      }
    }
    if (process.env.MERGE_ROUNDS) console.log(counts);
    expect(failures.slice(0, 3).join("\n")).toBe("");
    expect(counts.failedOwnCheck).toBeLessThanOrEqual(ROUNDS / 1000);
    expect(counts.conflicted).toBeLessThan(ROUNDS * 0.6);
  },
  60_000 + ROUNDS * 1000,
);
