/** Turns merged blocks into changed source texts, and proves each by reading it back. */
import { join } from "node:path";
import type { Skeleton } from "../../docx/write/document.js";
import type { MarkdownFile } from "../../markdown/includes/lines.js";
import { FRONT_MATTER } from "../../markdown/front-matter.js";
import { Report, type Diagnostic } from "../../model/diagnostics.js";
import { textOf } from "../../model/inlines.js";
import type { Block, Facts, Inline, Paragraph, Place } from "../../model/nodes.js";
import { isTitleStyle } from "../../model/styles.js";
import type { Item } from "../../review/items.js";
import { matchOutcome, printsAs } from "../../review/merge/outcome.js";
import { PATCHES } from "../../review/merge/patch-text.js";
import { ThreeWay } from "../../review/merge/three-way.js";
import type { Side } from "../../review/merge/words.js";
import type { Identities } from "../../review/words.js";
import { withFootnotesApart } from "./footnotes.js";
import type { Reviewed } from "./reviewed.js";
import { byFile, rebuild, sourcesWith, spell, type Built, type ByFile } from "./sources.js";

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
  /** Files that had to be written anew, and files that even then do not read back as merged. */
  rewritten: string[];
  unproven: string[];
  /** Faults of the merged sources. */
  diagnostics: Diagnostic[];
}

/** Each round types at least one more number. After so many, all that are still wrong get typed. */
const PATIENT_ROUNDS = 4;

const isNumbered = (block: Block): block is Paragraph =>
  block.type === "paragraph" &&
  (!!block.outline || isTitleStyle(block.style)) &&
  block.children.some(({ marks }) => marks.number);

/** New headings and titles that follow a counted one of their kind. */
function leftToCounting(
  blocks: readonly Block[],
  literal: ReadonlySet<Place | undefined>,
): Paragraph[] {
  const counts = { heading: false, title: false };
  return blocks.filter(isNumbered).filter((block) => {
    const kind = block.outline ? "heading" : "title";
    if (block.place?.line)
      counts[kind] = block.children.some(({ marks }) => marks.number && marks.generated);
    return !block.place?.line && counts[kind] && !literal.has(block.place);
  });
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

export async function patchSources(situation: Situation, prefer: Side): Promise<Patched> {
  const { folder, files, skeleton, ours, ourItems, reviewed, identities, adopt } = situation;
  const sources = new Map(files.map(({ path, text }) => [path, text]));
  const before = byFile(
    ourItems.map(({ block }) => block!),
    files,
  );
  const frontPath = files.find(({ text }) => FRONT_MATTER.test(text))?.path;
  const hasNewFacts = JSON.stringify(reviewed.facts) !== JSON.stringify(ours.flat.facts);
  const front = (facts: Facts): { path: string; facts: Facts } | undefined =>
    frontPath ? { path: frontPath, facts } : undefined;
  const literal = new Set<Place | undefined>();

  for (let round = 0; ; round++) {
    const merger = new ThreeWay({ identities, prefer, literal, known: reviewed.known });
    const blocks = merger.merge(reviewed.base, ourItems, reviewed.theirs);
    const after = byFile(blocks, files);
    const order = inOrder(files, after);
    const differs = (path: string): boolean => {
      const [old = [], now = []] = [before.get(path), after.get(path)];
      return (
        old.length !== now.length ||
        old.some((block, index) => block !== now[index]) ||
        (hasNewFacts && path === frontPath)
      );
    };
    const paths = new Set(order.filter(differs));
    const result: Patched = {
      texts: sources,
      conflicts: merger.conflicts,
      rewritten: [],
      unproven: [],
      diagnostics: [],
    };
    if (paths.size === 0) return result;

    const counted = leftToCounting(blocks, literal);
    const old = spell(before, {
      ours,
      paths,
      front: front(ours.flat.facts),
      counted: new Set(),
      change: adopt,
    });
    const now = spell(after, {
      ours,
      paths,
      front: front(reviewed.facts),
      counted: new Set(counted.map(({ place }) => place)),
      change: adopt,
    });
    const built = new Map<Paragraph, Paragraph>();
    result.texts = new Map(order.map((path) => [path, sources.get(path) ?? ""]));
    result.unproven = [...paths];
    for (const patch of [...PATCHES.map(withFootnotesApart), undefined]) {
      if (!patch) result.rewritten = result.unproven;
      for (const path of result.unproven)
        result.texts.set(
          path,
          patch ? patch(sources.get(path) ?? "", old.get(path)!, now.get(path)!) : now.get(path)!,
        );
      const report = new Report(folder);
      const { blocks: rebuilt } = await rebuild(
        sourcesWith(result.texts, files, folder),
        skeleton,
        report,
      );
      result.diagnostics = report.diagnostics;
      result.unproven = result.unproven.filter((path) => {
        const own = rebuilt.filter(
          ({ place }) => (place?.within ?? place?.file) === join(folder, path),
        );
        const outcome = matchOutcome(after.get(path) ?? [], own, identities);
        for (const [wanted, paragraph] of outcome ?? []) built.set(wanted, paragraph);
        return !outcome;
      });
      if (result.unproven.length === 0) break;
    }

    const wanted = new Map([
      ...merger.wanted,
      ...counted.map((block): [Place | undefined, string] => [block.place, textOf(block.children)]),
    ]);
    const wrong = [...built]
      .filter(
        ([{ place }, paragraph]) => wanted.has(place) && !printsAs(paragraph, wanted.get(place)!),
      )
      .map(([paragraph]) => paragraph);
    if (wrong.length === 0) return result;
    // One typed number may put all that count on from it, and all that cite them, right.
    const first = round < PATIENT_ROUNDS ? wrong.find(isNumbered) : undefined;
    for (const { place } of first ? [first] : wrong) literal.add(place);
  }
}
