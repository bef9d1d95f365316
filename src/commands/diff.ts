import { coverChanges } from "../docx/write/cover-changes.js";
import { writeDocx } from "../docx/write/document.js";
import type { Skeleton } from "../docx/skeleton.js";
import { bundledSkeleton } from "../folder/bundled.js";
import { writeFile } from "../folder/disk.js";
import { HTML } from "../folder/file-names.js";
import { Revisions } from "../folder/git.js";
import { deliverableType } from "../model/deliverables.js";
import { DocumentError, Report, UsageError } from "../model/diagnostics.js";
import { textOf } from "../model/inlines.js";
import type { Facts, Paragraph, Picture, Specification } from "../model/nodes.js";
import { naturalSize, shownSize } from "../model/pictures.js";
import { flatten } from "../passes/build/flatten.js";
import { TEXT_AREA } from "../docx/extent.js";
import {
  asChangeRequest,
  changedClauses,
  type ChangedClause,
} from "../review/redline/changed-clauses.js";
import { redline } from "../review/redline/redline.js";
import type { Identities } from "../review/words.js";
import { loadLinked } from "./load.js";
import type { Progress, Result } from "./result.js";
import { fingerprint, guardOutput, identitiesFor } from "./word-output.js";

export interface DiffOptions extends Progress {
  /** The `.docx`, `.pdf` or `.html` file to write. */
  output: string;
  /** Whose the tracked changes are; "etsi-md" by default. */
  author?: string;
  /** Keep only the changed clauses, as a change request does. */
  changedOnly?: boolean;
  /** Replace a file that is not as etsi-md wrote it. */
  force?: boolean;
}

export interface DiffResult extends Result {
  /** "5.2", "5.3 (new)", "Annex B (deleted)". */
  clausesAffected: string[];
  /** A fact of the cover, such as the version, differs; or its wording, or a header. */
  coverChanged: boolean;
}

export function factsDiffer(old: Facts, now: Facts): boolean {
  return (Object.keys({ ...old, ...now }) as (keyof Facts)[]).some(
    (fact) => [old[fact]].flat().join(" ") !== [now[fact]].flat().join(" "),
  );
}

/** Widths that differ by this share, or by one pixel, look alike. */
const WIDTH_TOLERANCE = 0.02;

/** In a redline, a picture of a visibly other size is another picture. */
function sizedIdentities(media: Specification["media"]): Identities {
  const identities = identitiesFor(media);
  const width = (picture: Picture): number => {
    const natural = naturalSize(media.get(picture.src) ?? new Uint8Array());
    const asked =
      picture.width ?? (natural ? shownSize(picture, natural, TEXT_AREA.width).width : 0);
    return Math.round(Math.min(asked, TEXT_AREA.width - 1));
  };
  // A width stands for all later ones of that picture which are near it. Rounding would part some neighbours.
  const widths = new Map<string, number[]>();
  const picture = (own: Picture): string => {
    const identity = `${identities.picture(own)} ${own.crop}`;
    const [known, wide] = [widths.get(identity) ?? [], width(own)];
    const near = known.find(
      (other) => Math.abs(other - wide) <= Math.max(1, other * WIDTH_TOLERANCE),
    );
    if (near === undefined) widths.set(identity, [...known, wide]);
    return `${identity} ${near ?? wide}`;
  };
  return { ...identities, picture };
}

function labelOf({ name = "Front matter", change }: ChangedClause): string {
  return change === "changed" ? name : `${name} (${change})`;
}

function listEntry(clause: ChangedClause): { label: string; title: string; anchor?: string } {
  const label = labelOf(clause);
  if (!clause.name) return { label, title: "" };
  const { children, anchor } = clause.members[0] as Paragraph;
  const standing = children.filter(
    ({ marks }) => clause.change === "deleted" || marks.revision !== "deleted",
  );
  return {
    label,
    title: textOf(standing)
      .split(/[\t\n]/)
      .slice(1)
      .join(" "),
    anchor,
  };
}

interface Version {
  specification: Specification;
  flat: Specification;
  skeleton: Skeleton;
}

/** The old version and the new. Faults of the new one are left in `report`. */
export async function readVersions(
  [old, now]: readonly [string, string],
  revisions: Revisions,
  report: Report,
  { onProgress }: Progress,
): Promise<[Version, Version]> {
  const read = async (input: string, own: Report): Promise<Version> => {
    onProgress?.(`Reading ${input}`);
    const { specification, skeleton } = await revisions.read(input, (path) =>
      loadLinked(path, own),
    );
    return { specification, flat: flatten(specification), skeleton };
  };
  // The old side's warnings are past mending.
  const past = new Report(old);
  const before = await read(old, past);
  past.stopOnErrors();
  return [before, await read(now, report)];
}

export function compare(
  before: Specification,
  after: Specification,
  changedOnly: boolean,
): { changes: Specification; clauses: ChangedClause[]; clausesAffected: string[] } {
  const changes = redline(before, after, sizedIdentities);
  const clauses = changedClauses(changes.blocks);
  if (changedOnly) changes.blocks = asChangeRequest(clauses);
  return { changes, clauses, clausesAffected: clauses.map(labelOf) };
}

/** What a merge finds its base by. Call before `compare`. */
export const fingerprintsOf = (before: Specification, after: Specification): string =>
  JSON.stringify([after, before].map(fingerprint));

/** Messages about a version from git name it as the caller did. */
export async function withRevisions<T extends Result>(
  action: (revisions: Revisions) => Promise<T>,
): Promise<T> {
  const revisions = new Revisions();
  try {
    const result = await action(revisions);
    return { ...result, warnings: revisions.named(result.warnings) };
  } catch (error) {
    throw error instanceof DocumentError
      ? new DocumentError(revisions.named(error.diagnostics))
      : error;
  }
}

async function writeRedline(
  old: string,
  now: string,
  options: DiffOptions,
  revisions: Revisions,
): Promise<DiffResult> {
  const { output, author = "etsi-md", changedOnly = false, force = false, onProgress } = options;
  const isWord = /\.docx$/i.test(output);
  const pdf = /\.pdf$/i.test(output) ? await import("./pdf-output.js") : undefined;
  if (!isWord && !pdf && !HTML.test(output))
    throw new UsageError(`${output} must end in .docx, .pdf or .html`);
  const savePdf = pdf?.pdfSaver(output, force);
  const report = new Report(now);
  const [{ flat: before, skeleton: oldSkeleton }, { flat: after, skeleton, specification }] =
    await readVersions([old, now], revisions, report, options);
  if (isWord) guardOutput(output, force, report);
  report.stopOnErrors();

  onProgress?.("Comparing");
  const fingerprints = isWord ? fingerprintsOf(before, after) : undefined;
  const cover = coverChanges(oldSkeleton, skeleton, before.facts);
  for (const what of cover?.others ?? []) {
    const message = `${what} differ from those of ${old}, and the redline has only the new ones; compare them by eye`;
    report.warn({ file: now }, "cover", message);
  }
  const { changes, clauses, clausesAffected } = compare(before, after, changedOnly);
  onProgress?.(`Writing ${output}`);
  if (isWord || savePdf) {
    const bundled = (): ReturnType<typeof bundledSkeleton> =>
      bundledSkeleton(deliverableType(after.facts));
    const word = writeDocx(changes, skeleton, bundled, report, {
      fingerprints,
      redline: { author, oldFacts: before.facts, oldLines: cover?.oldLines },
      forPdf: !isWord,
    });
    report.stopOnErrors();
    if (savePdf) await savePdf(word, specification, report);
    else writeFile(output, word.data);
  } else {
    const { saveRedlinePage } = await import("./redline-page.js");
    await saveRedlinePage(output, force, {
      changes,
      oldFacts: before.facts,
      wording: cover?.lines ?? [],
      clauses: clauses.map(listEntry),
      changedOnly,
      report,
    });
  }
  return {
    output,
    warnings: report.diagnostics,
    clausesAffected,
    coverChanged: !!cover || factsDiffer(before.facts, after.facts),
  };
}

/** Writes the changes from `old` to `now`: each a folder, a Word file, or either as `REVISION:PATH`. */
export async function diff(old: string, now: string, options: DiffOptions): Promise<DiffResult> {
  return withRevisions((revisions) => writeRedline(old, now, options, revisions));
}
