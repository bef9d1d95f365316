import { basename, join } from "node:path";
import { createTwoFilesPatch } from "diff";
import { bundledSkeleton } from "../../folder/bundled.js";
import { kindOfPath, readBytes, readText, writeFolder } from "../../folder/disk.js";
import { FILE_ORDER, fileOrderFor, orderFiles, type FileOrder } from "../../folder/file-names.js";
import { readSources } from "../../folder/read.js";
import { deliverableType } from "../../model/deliverables.js";
import { Report } from "../../model/diagnostics.js";
import type { Place } from "../../model/nodes.js";
import { Itemiser } from "../../review/items.js";
import { withConflictMarkers } from "../../review/merge/patch-text.js";
import { ownSkeleton } from "../load.js";
import type { Progress, Result } from "../result.js";
import { identitiesFor } from "../word-output.js";
import { Adopter } from "./adopt.js";
import { patchSources, type Patched, type Situation } from "./patch.js";
import { readReviewed } from "./reviewed.js";
import { build } from "./sources.js";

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
  const file = join(folder, FILE_ORDER);
  const { clauses = [], annexes = [] } = (
    kindOfPath(file) ? JSON.parse(readText(file)) : {}
  ) as Partial<FileOrder>;
  const order = { clauses: clauses.map(stemOf), annexes: annexes.map(stemOf) };
  const holds =
    orderFiles(stems, order).join() === stems.join() &&
    [...order.clauses, ...order.annexes].every((name) => stems.includes(name));
  return holds ? undefined : `${JSON.stringify(fileOrderFor(stems), null, 2)}\n`;
}

function reportOutcome(
  { rewritten, unproven, diagnostics }: Patched,
  folder: string,
  report: Report,
): void {
  for (const path of rewritten) {
    const message = unproven.includes(path)
      ? "Markdown cannot say all of the merged text exactly; compare this file's changes with the Word file"
      : "the changes did not fit this file's own spelling, so it is written anew; check its comments, labels and symbolic references";
    report.warn({ file: join(folder, path) }, "merge", message);
  }
  for (const { place, severity, rule, message } of diagnostics)
    if (severity === "error") report.warn(place, rule, `after the merge, ${message}`);
}

/** The texts of all the sources, with markers where taking our side and taking theirs differ. */
async function mergedTexts(
  situation: Situation,
  name: string,
  report: Report,
): Promise<{ texts: Map<string, string>; conflicts: Place[] }> {
  const ours = await patchSources(situation, "ours");
  reportOutcome(ours, situation.folder, report);
  const conflicts: Place[] = [];
  if (ours.conflicts.length === 0) return { texts: ours.texts, conflicts };
  const theirs = await patchSources(situation, "theirs");
  const texts = new Map(
    [...new Set([...theirs.texts.keys(), ...ours.texts.keys()])].map((path) => {
      const { text, lines } = withConflictMarkers(
        ours.texts.get(path) ?? "",
        theirs.texts.get(path) ?? "",
        name,
      );
      for (const line of lines)
        conflicts.push({ file: join(situation.folder, path), line, column: 1 });
      return [path, text];
    }),
  );
  return { texts, conflicts };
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
  const { texts, conflicts } = await mergedTexts(
    { folder, files, skeleton, ours, ourItems, reviewed, identities, adopt: adopter.adopt },
    basename(file),
    merging,
  );

  const old = new Map(files.map(({ path, text }) => [path, text]));
  const changed = new Map([...texts].filter(([path, text]) => text !== (old.get(path) ?? "")));
  const removed = [...changed].filter(([, text]) => !text.trim()).map(([path]) => path);
  const hasOtherFiles = removed.length > 0 || [...changed.keys()].some((path) => !old.has(path));
  const order = hasOtherFiles
    ? newOrder(
        folder,
        [...texts.keys()].filter((path) => !removed.includes(path)),
      )
    : undefined;
  if (order) changed.set(FILE_ORDER, order);

  const current = (path: string): string | undefined =>
    kindOfPath(join(folder, path)) ? readText(join(folder, path)) : undefined;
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
    if (!removed.includes(path)) written.set(path, savedLike(join(folder, path), text));
  if (!options.dryRun && written.size + removed.length > 0) writeFolder(folder, written, removed);
  return {
    output: folder,
    warnings: merging.diagnostics,
    files: [...written.keys(), ...removed],
    patch: patch.join(""),
    conflicts,
    unplaced: reviewed.unplaced,
  };
}

/** With the line ends of the file that it replaces. */
function savedLike(path: string, text: string): string {
  return kindOfPath(path) && readBytes(path).includes("\r") ? text.replaceAll("\n", "\r\n") : text;
}
