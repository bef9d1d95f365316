/** Turns merged blocks into changed source texts, and proves each by reading it back. */
import { join } from "node:path";
import type { Skeleton } from "../../docx/write/document.js";
import type { MarkdownFile } from "../../markdown/includes/lines.js";
import { FRONT_MATTER, writeFrontMatter } from "../../markdown/front-matter.js";
import { Report } from "../../model/diagnostics.js";
import { textOf } from "../../model/inlines.js";
import type { Block, FlatBlock, Inline, Paragraph, Place } from "../../model/nodes.js";
import { isTitleStyle } from "../../model/styles.js";
import { eachInline, eachTextBlock } from "../../model/walk.js";
import type { Item } from "../../review/items.js";
import { quote } from "../../review/merge/base.js";
import { markMentions } from "../../review/merge/mentions.js";
import { matchOutcome, printsAs } from "../../review/merge/outcome.js";
import { warnOfStrayReferences } from "../../review/merge/references.js";
import { ThreeWay } from "../../review/merge/three-way.js";
import type { Side } from "../../review/merge/words.js";
import { keysOf, type Identities } from "../../review/words.js";
import { entryKeys, isCounted, symbolsFor } from "./names.js";
import type { Reviewed } from "./reviewed.js";
import { byFile, rebuild, sourcesWith, structure, type Built, type ByFile } from "./sources.js";
import { Stretches } from "./stretches.js";

export interface Situation {
  folder: string;
  files: MarkdownFile[];
  skeleton: Skeleton;
  ours: Built;
  ourItems: Item[];
  reviewed: Reviewed;
  identities: Identities;
  /** Gives the reviewer's pictures and footnotes their names in the sources. */
  adopt: (inline: Inline) => Inline;
}

export interface Patched {
  /** All the sources in their order. */
  texts: Map<string, string>;
  conflicts: (Place | undefined)[];
  /** What is to be checked in the merged sources. */
  report: Report;
}

/** Each round types at least one more number. After so many, all that are still wrong get typed. */
const PATIENT_ROUNDS = 4;

const isNumbered = (block: Block): block is Paragraph =>
  block.type === "paragraph" &&
  (!!block.outline || isTitleStyle(block.style)) &&
  block.children.some(({ marks }) => marks.number);

/** New headings and titles among counted ones of their kind, each with the one of ours before it. */
function leftToCounting(
  blocks: readonly Block[],
  literal: ReadonlySet<Place | undefined>,
): Map<Paragraph, Paragraph> {
  const numbered = blocks.filter(isNumbered);
  const found = new Map<Paragraph, Paragraph>();
  for (const isHeading of [true, false]) {
    const kind = numbered.filter(({ outline }) => !!outline === isHeading);
    let last = kind.find(({ place }) => place?.line);
    for (const block of kind) {
      if (block.place?.line) last = block;
      else if (last && isCounted(last) && !literal.has(block.place)) found.set(block, last);
    }
  }
  return found;
}

/** Files with no block keep their place after the file that they followed. */
function inOrder(files: readonly MarkdownFile[], merged: ByFile): string[] {
  const order = [...merged.keys()];
  files.forEach(({ path }, index) => {
    if (!merged.has(path))
      order.splice(index === 0 ? 0 : order.indexOf(files[index - 1]!.path) + 1, 0, path);
  });
  return order;
}

/** The files with a symbolic reference to something that the merge removes. */
function citingLostTargets(before: ByFile, after: ByFile): string[] {
  const lost = new Set<string | undefined>();
  for (const blocks of before.values())
    eachTextBlock(blocks, ({ anchor }) => anchor && lost.add(`#${anchor}`));
  for (const blocks of after.values())
    eachTextBlock(blocks, ({ anchor }) => anchor && lost.delete(`#${anchor}`));
  return [...after.keys()].filter((path) => {
    let cites = false;
    if (lost.size > 0)
      eachInline(
        after.get(path)!,
        ({ marks }) => (cites ||= !!marks.symbol?.includes("+++") && lost.has(marks.link)),
      );
    return cites;
  });
}

interface Proof {
  blocks: Block[];
  /** Each wanted paragraph with the one that was built. */
  paragraphs: Map<Paragraph, Paragraph>;
  report: Report;
}

/** Puts the changed files into `texts`, with ever coarser patches where they do not read back as merged. */
async function prove(
  { folder, files, skeleton, identities }: Situation,
  texts: Map<string, string>,
  changed: ReadonlyMap<string, Stretches>,
  after: ByFile,
): Promise<Proof> {
  for (;;) {
    for (const [path, stretches] of changed) texts.set(path, stretches.text());
    const report = new Report(folder);
    const { blocks } = await rebuild(sourcesWith(texts, files, folder), skeleton, report);
    const proof: Proof = { blocks, paragraphs: new Map(), report: new Report(folder) };
    const tried = new Set();
    for (const [path, stretches] of changed) {
      const file = join(folder, path);
      const own = blocks.filter(({ place }) => (place?.within ?? place?.file) === file);
      const wanted = after.get(path) ?? [];
      const { paragraphs, faults } = matchOutcome(wanted, own, identities);
      for (const [paragraph, built] of paragraphs) proof.paragraphs.set(paragraph, built);
      for (const [first, last] of faults) {
        if (stretches.tryHarder(wanted, first, last, tried)) continue;
        const words = quote(
          wanted
            .slice(Math.max(0, first), last + 1)
            .map((block) => ({ key: "", block: block as FlatBlock })),
        );
        const message = `Markdown cannot say the merged text at ${words} exactly; compare it with the Word file`;
        proof.report.warn(own[first]?.place ?? { file }, "merge", message);
      }
    }
    if (tried.size > 0) continue;
    for (const { place, severity, rule, message } of report.diagnostics)
      if (severity === "error") proof.report.warn(place, rule, `after the merge, ${message}`);
    return proof;
  }
}

export async function patchSources(situation: Situation, prefer: Side): Promise<Patched> {
  const { folder, files, ours, ourItems, reviewed, identities, adopt } = situation;
  const sources = new Map(files.map((source) => [source.path, source]));
  const before = byFile(
    ourItems.map(({ block }) => block!),
    files,
  );
  const frontPath = files.find(({ text }) => FRONT_MATTER.test(text))?.path;
  const frontMatter = [ours.flat.facts, reviewed.facts].map((facts) =>
    writeFrontMatter({ ...ours.flat, facts }),
  ) as [string, string];
  const sent = new Set(keysOf(reviewed.base));
  const unseen = new Set(
    ourItems.filter(({ key }) => !sent.has(key)).map(({ block }) => block!.place),
  );
  const literal = new Set<Place | undefined>();
  const theirTargets = markMentions(reviewed.theirs, ourItems);

  for (let round = 0; ; round++) {
    const merger = new ThreeWay({ identities, prefer, literal, known: reviewed.known });
    const blocks = merger.merge(reviewed.base, ourItems, reviewed.theirs);
    const { conflicts, moved } = merger;
    const after = byFile(blocks, files, moved);
    const texts = new Map(
      inOrder(files, after).map((path) => [path, sources.get(path)?.text ?? ""]),
    );
    const differs = (path: string): boolean => {
      const [old = [], now = []] = [before.get(path), after.get(path)];
      return (
        old.length !== now.length ||
        old.some((block, index) => block !== now[index]) ||
        (frontMatter[0] !== frontMatter[1] && path === frontPath)
      );
    };
    const paths = new Set([...texts.keys()].filter(differs));
    if (paths.size === 0) return { texts, conflicts, report: new Report(folder) };
    for (const path of citingLostTargets(before, after)) paths.add(path);

    const counted = leftToCounting(blocks, literal);
    const keys = entryKeys(blocks, ours);
    const symbols = symbolsFor(theirTargets, merger.partners, keys, ours);
    const [old, now] = [before, after].map((version) =>
      structure(version, {
        ours,
        paths,
        counted: new Set([...counted.keys()].map(({ place }) => place)),
        keys: version === before ? ours.keys : keys,
        symbols,
        change: adopt,
      }),
    ) as [ByFile, ByFile];
    const changed = new Map(
      [...paths].map((path) => [
        path,
        new Stretches(sources.get(path) ?? { file: join(folder, path), path, text: "" }, {
          flat: before.get(path) ?? [],
          old: old.get(path) ?? [],
          now: now.get(path) ?? [],
          moved,
          frontMatter: path === frontPath ? frontMatter : undefined,
        }),
      ]),
    );
    const proof = await prove(situation, texts, changed, after);

    // The reviewer's number for a new clause says nothing where we have renumbered what is before it.
    const wanted = new Map(merger.wanted);
    for (const [block, last] of counted)
      if (!unseen.has(last.place)) wanted.set(block.place, textOf(block.children));
    const wrong = [...proof.paragraphs]
      .filter(
        ([{ place }, paragraph]) => wanted.has(place) && !printsAs(paragraph, wanted.get(place)!),
      )
      .map(([paragraph]) => paragraph);
    if (wrong.every(({ place }) => literal.has(place))) {
      const theirs = reviewed.theirs.flatMap(({ block }) => block ?? []);
      for (const [block, { place, children }] of proof.paragraphs)
        if (literal.has(block.place) && isNumbered(block))
          proof.report.warn(
            place,
            "merge",
            `counting would not give "${textOf(children).replace(/\s+/g, " ")}" the Word file's number, so that is typed; delete it if it is wrong`,
          );
      warnOfStrayReferences(ours.flat.blocks, theirs, proof.blocks, proof.report);
      return { texts, conflicts, report: proof.report };
    }
    // One typed number may put all that count on from it, and all that cite them, right.
    const first = round < PATIENT_ROUNDS ? wrong.find(isNumbered) : undefined;
    for (const { place } of first ? [first] : wrong) literal.add(place);
  }
}
