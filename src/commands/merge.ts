import { basename, join } from "node:path";
import { bundledSkeleton } from "../folder/bundled.js";
import { kindOfPath, readBytes, withLineEndsOf } from "../folder/disk.js";
import { FILE_ORDER, fileOrderFor, orderFiles } from "../folder/file-names.js";
import { readSources } from "../folder/read.js";
import { readSource } from "../folder/source-text.js";
import { deliverableType } from "../model/deliverables.js";
import { Report } from "../model/diagnostics.js";
import type { Place } from "../model/nodes.js";
import { Itemiser } from "../review/items.js";
import { link, ownSkeleton } from "./load.js";
import type { Progress, Result } from "./result.js";
import { identitiesFor } from "./word-output.js";
import { skeletonLines } from "../docx/cover/lines.js";
import { mergeAnswer } from "../merge/index.js";
import { RECORD, readRecord, withEntries } from "../merge/record.js";
import { builtFrom, type Sources } from "../merge/sources.js";
import { readOrder, stemOf } from "../folder/file-order.js";
import { patchOf, writeAll } from "../folder/changes.js";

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

/** The new text of `file_order.json`, if the old one no longer gives this order. */
function newOrder(folder: string, paths: readonly string[]): string | undefined {
  const stems = paths.map(stemOf);

  const order = readOrder(join(folder, FILE_ORDER), new Report(folder));
  const holds =
    orderFiles(stems, order).join() === stems.join() &&
    [...order.clauses, ...order.annexes].every((name) => stems.includes(name));
  return holds ? undefined : `${JSON.stringify(fileOrderFor(stems), null, 2)}\n`;
}

async function openSources(input: string): Promise<Sources> {
  // What a build warns of is not news here.
  const report = new Report(input);
  const { folder, files, specification } = readSources(input, report);
  const skeleton =
    ownSkeleton(folder, specification) ?? bundledSkeleton(deliverableType(specification.facts));
  await link(specification, skeleton, report);
  report.stopOnErrors();
  const built = builtFrom(specification);
  const identities = identitiesFor(built.flat.media);
  return {
    ...built,
    folder,
    files,
    identities,
    items: new Itemiser(identities).items(built.flat.blocks),
    link: (merged, own) => link(merged, skeleton, own),
    coverLines: (facts) => skeletonLines(skeleton, facts),
    exists: (path) => !!kindOfPath(join(folder, path)),
    textOf: (path) => readSource(folder, path),
  };
}

/** Brings the changes of a Word file into the sources, tracked or not. Writes all files or none. */
export async function merge(
  file: string,
  input: string,
  options: MergeOptions = {},
): Promise<MergeResult> {
  options.onProgress?.(`Reading ${input}`);
  const data = readBytes(file);
  const ours = await openSources(input);
  const { folder } = ours;
  const current = (path: string): string | undefined =>
    ours.exists(path) ? ours.textOf(path) : undefined;
  const record = current(RECORD);

  options.onProgress?.(`Merging ${file}`);
  const report = new Report(file);
  const earlier = readRecord(record, join(folder, RECORD));
  const merged = await mergeAnswer({ file, data }, ours, earlier, report);
  const { order: sources, texts, conflicts, changes } = merged;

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

  const patch = patchOf(
    new Map([...changed].map(([path, text]) => [path, removed.includes(path) ? undefined : text])),
    current,
  );
  const written = new Map<string, string | Uint8Array>(merged.media);
  for (const [path, text] of changed)
    if (!removed.includes(path)) written.set(path, withLineEndsOf(join(folder, path), text));
  const files = [...written.keys(), ...removed];
  if (changes.length > 0)
    written.set(
      RECORD,
      withLineEndsOf(join(folder, RECORD), withEntries(record, basename(file), changes)),
    );
  if (!options.dryRun && files.length > 0) writeAll(folder, written, removed);
  return {
    output: folder,
    warnings: report.diagnostics,
    files,
    patch,
    conflicts,
    unplaced: merged.unplaced,
  };
}
