import { basename, join, relative } from "node:path";
import { createTwoFilesPatch } from "diff";
import { bundledSkeleton } from "../../folder/bundled.js";
import { realPath, repositoryOf } from "../../folder/confine.js";
import {
  kindOfPath,
  readBytes,
  withLineEndsOf,
  writeFolder,
  type Files,
} from "../../folder/disk.js";
import { FILE_ORDER, fileOrderFor, orderFiles, type FileOrder } from "../../folder/file-names.js";
import { readSources } from "../../folder/read.js";
import { readSource } from "../../folder/source-text.js";
import { deliverableType } from "../../model/deliverables.js";
import { Report } from "../../model/diagnostics.js";
import type { Place } from "../../model/nodes.js";
import { Itemiser } from "../../review/items.js";
import { withConflictMarkers } from "../../review/merge/patch-text.js";
import type { Side } from "../../review/merge/words.js";
import { ownSkeleton } from "../load.js";
import type { Progress, Result } from "../result.js";
import { identitiesFor } from "../word-output.js";
import { Adopter } from "./adopt.js";
import { foldIncludes, type Folded } from "./includes.js";
import { patchSources, type Patched, type Situation } from "./patch.js";
import { readReviewed } from "./reviewed.js";
import { build, sourcesWith } from "./sources.js";

export interface MergeOptions extends Progress {
  /** Write nothing. */
  dryRun?: boolean;
}

export interface MergeResult extends Result {
  /** The files that changed, were added or were removed, by their paths in the folder. */
  files: string[];
  /** The changes to the text files, as a unified diff. */
  patch: string;
  /** Where conflict markers stand. */
  conflicts: Place[];
  /** How many changed clauses of a change request have no place in the sources. */
  unplaced: number;
}

const stemOf = (path: string): string => path.replace(/\.md$/i, "");

/** The new text of `file_order.json`, if the old one no longer gives this order. */
function newOrder(folder: string, paths: readonly string[]): string | undefined {
  const stems = paths.map(stemOf);

  const { clauses = [], annexes = [] } = (
    kindOfPath(join(folder, FILE_ORDER)) ? JSON.parse(readSource(folder, FILE_ORDER)) : {}
  ) as Partial<FileOrder>;
  const order = { clauses: clauses.map(stemOf), annexes: annexes.map(stemOf) };
  const holds =
    orderFiles(stems, order).join() === stems.join() &&
    [...order.clauses, ...order.annexes].every((name) => stems.includes(name));
  return holds ? undefined : `${JSON.stringify(fileOrderFor(stems), null, 2)}\n`;
}

/** The texts of the sources, and of the included files that one side has changed. */
async function sideOf(
  situation: Situation,
  side: Side,
  report: Report,
): Promise<Folded & Pick<Patched, "conflicts">> {
  const patched = await patchSources(situation, side);
  for (const { place, rule, message } of patched.report.diagnostics)
    report.warn(place, rule, message);
  const sources = sourcesWith(patched.texts, situation.files, situation.folder);
  return { ...foldIncludes(sources, report), conflicts: patched.conflicts };
}

/** The new texts, with markers where taking our side and taking theirs differ. */
async function mergedTexts(
  situation: Situation,
  name: string,
  report: Report,
): Promise<{ sources: string[]; texts: Map<string, string>; conflicts: Place[] }> {
  const { folder } = situation;
  const ours = await sideOf(situation, "ours", report);
  const theirs =
    ours.conflicts.length > 0 ? await sideOf(situation, "theirs", new Report("")) : ours;
  const sources = [...new Set([...theirs.own.keys(), ...ours.own.keys()])];
  const included = new Set([...theirs.included.keys(), ...ours.included.keys()]);
  const conflicts: Place[] = [];
  const texts = new Map(
    [...sources, ...included].map((path) => {
      const [own, other] = [ours, theirs].map((side) =>
        included.has(path)
          ? (side.included.get(path) ?? readSource(folder, path))
          : (side.own.get(path) ?? ""),
      );
      const { text, lines } = withConflictMarkers(own!, other!, name);
      for (const line of lines) conflicts.push({ file: join(folder, path), line, column: 1 });
      return [path, text];
    }),
  );
  return { sources, texts, conflicts };
}

/** An included file may lie elsewhere in the repository, or behind a link. */
function writeAll(folder: string, files: Files, removed: readonly string[]): void {
  const root = repositoryOf(folder) ?? realPath(folder);
  const fromRoot = (path: string): string => relative(root, realPath(join(folder, path)));
  writeFolder(
    root,
    new Map([...files].map(([path, content]) => [fromRoot(path), content])),
    removed.map(fromRoot),
  );
}

/** Brings the changes of a Word file into the sources, tracked or not. Writes all files or none. */
export async function merge(
  file: string,
  input: string,
  options: MergeOptions = {},
): Promise<MergeResult> {
  const report = new Report(input);
  options.onProgress?.(`Reading ${input}`);
  const data = readBytes(file);
  const { folder, files, specification } = readSources(input, report);
  const skeleton =
    ownSkeleton(folder, specification) ?? bundledSkeleton(deliverableType(specification.facts));
  const ours = await build(specification, skeleton, report);
  report.stopOnErrors();
  const identities = identitiesFor(ours.flat.media);
  const ourItems = new Itemiser(identities).items(ours.flat.blocks);

  options.onProgress?.(`Reading ${file}`);
  // What a build warns of is not news here.
  const merging = new Report(file);
  const reviewed = readReviewed(data, file, ours.flat, ourItems, identities, merging);
  options.onProgress?.("Merging");
  const adopter = new Adopter(folder, ours.flat);
  const { sources, texts, conflicts } = await mergedTexts(
    { folder, files, skeleton, ours, ourItems, reviewed, identities, adopt: adopter.adopt },
    basename(file),
    merging,
  );

  const current = (path: string): string | undefined =>
    kindOfPath(join(folder, path)) ? readSource(folder, path) : undefined;
  const changed = new Map([...texts].filter(([path, text]) => text !== (current(path) ?? "")));
  const removed = sources.filter((path) => changed.get(path)?.trim() === "");
  const hasOtherFiles =
    removed.length > 0 || [...changed.keys()].some((path) => current(path) === undefined);
  const order = hasOtherFiles
    ? newOrder(
        folder,
        sources.filter((path) => !removed.includes(path)),
      )
    : undefined;
  if (order) changed.set(FILE_ORDER, order);

  const patch = [...changed].map(([path, text]) => {
    const [from, to] = [
      current(path) === undefined ? "/dev/null" : `a/${path}`,
      removed.includes(path) ? "/dev/null" : `b/${path}`,
    ];
    return createTwoFilesPatch(
      from,
      to,
      current(path) ?? "",
      removed.includes(path) ? "" : text,
    ).replace(/^=+\n/, "");
  });
  const written = new Map<string, string | Uint8Array>(adopter.files);
  for (const [path, text] of changed)
    if (!removed.includes(path)) written.set(path, withLineEndsOf(join(folder, path), text));
  if (!options.dryRun && written.size + removed.length > 0) writeAll(folder, written, removed);
  return {
    output: folder,
    warnings: merging.diagnostics,
    files: [...written.keys(), ...removed],
    patch: patch.join(""),
    conflicts,
    unplaced: reviewed.unplaced,
  };
}
