/** A merge, stage by stage. It reads and writes no file. */
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { FRONT_MATTER } from "../markdown/front-matter.js";
import { Report } from "../model/diagnostics.js";
import type { Place } from "../model/nodes.js";
import type { AnswerFile } from "./1-base/answer.js";
import { passEarlierMerges } from "./1-base/earlier-merges.js";
import { findBase } from "./1-base/index.js";
import { alignDocuments } from "./2-align/index.js";
import { combineFacts } from "./3-combine/facts.js";
import { combine } from "./3-combine/index.js";
import { AnswerNumbers } from "./3-combine/numbers.js";
import { Adopter } from "./4-spell/adopt.js";
import { withConflictMarkers } from "./4-spell/conflict-markers.js";
import { foldIncludes, sourcesWith } from "./4-spell/includes.js";
import { spell } from "./4-spell/index.js";
import { check } from "./5-check/index.js";
import { nameLeftBehind } from "./5-check/left-behind.js";
import { markMentions } from "./mentions.js";
import type { Entry } from "./record.js";
import type { Sources } from "./sources.js";

export interface Merged {
  /** The paths of the sources, in their order. */
  order: string[];
  /** Of each source, and of each included file that has changed. */
  texts: Map<string, string>;
  /** The reviewer's pictures, by their new paths. */
  media: Map<string, Uint8Array>;
  /** Where conflict markers stand. */
  conflicts: Place[];
  /** How many changed clauses of a change request have no place in the sources. */
  unplaced: number;
  /** The changes that the record does not have yet. */
  changes: Entry[];
}

type Texts = ReadonlyMap<string, string>;

/** The files, with markers where taking our side and taking theirs differ. */
function markConflicts(
  [ours, theirs]: [Texts, Texts],
  name: string,
  sources: Sources,
  report: Report,
): Pick<Merged, "order" | "texts" | "conflicts"> {
  const own = foldIncludes(sourcesWith(ours, sources), report);
  const other = foldIncludes(sourcesWith(theirs, sources), new Report(""));
  const order = [...new Set([...other.own.keys(), ...own.own.keys()])];
  const included = new Set([...other.included.keys(), ...own.included.keys()]);
  const [texts, conflicts] = [new Map<string, string>(), [] as Place[]];
  for (const path of [...order, ...included]) {
    const [first, second] = [own, other].map((side) =>
      included.has(path)
        ? (side.included.get(path) ?? sources.textOf(path))
        : (side.own.get(path) ?? ""),
    );
    const { text, lines } = withConflictMarkers(first!, second!, name);
    for (const line of lines) conflicts.push({ file: join(sources.folder, path), line, column: 1 });
    texts.set(path, text);
  }
  return { order, texts, conflicts };
}

export async function mergeAnswer(
  file: AnswerFile,
  sources: Sources,
  record: readonly Entry[],
  report: Report,
): Promise<Merged> {
  const { items, identities, flat } = sources;
  const answer = findBase(file, sources, report);
  const changes = passEarlierMerges(answer, record, sources, report);
  const { base, theirs, document, baseFacts = {} } = answer;

  const targets = markMentions(theirs, items);
  const aligned = alignDocuments(base, items, theirs, identities);

  // Where the two sides conflict there are two results, one with our words and one with theirs.
  const numbers = new AnswerNumbers(aligned, theirs, document.countedByWord);
  const results = [combine(aligned, "ours", numbers, identities)];
  if (results[0]!.conflicts > 0) results.push(combine(aligned, "theirs", numbers, identities));
  const facts = combineFacts(baseFacts, flat, document.specification.facts, report);

  if (
    !sources.files.some(({ text }) => FRONT_MATTER.test(text)) &&
    !isDeepStrictEqual(facts, flat.facts)
  )
    report.warn(
      flat.place,
      "cover",
      "the reviewer changed the cover, but the sources have no front matter to say it in; add that",
    );

  const adopter = new Adopter(sources.exists, flat);
  const spelt = results.map((result) =>
    spell(result, { facts, targets, adopt: adopter.adopt }, sources),
  );

  const doubted = await check(answer, results[0]!, spelt[0]!, sources, report);
  nameLeftBehind(answer, results, sources, report);

  const ours = new Map(spelt[0]!.texts);
  for (const path of doubted)
    ours.set(path, sources.files.find((own) => own.path === path)?.text ?? "");
  const marked = markConflicts([ours, spelt.at(-1)!.texts], basename(file.file), sources, report);
  return { ...marked, media: adopter.files, unplaced: answer.unplaced, changes };
}
