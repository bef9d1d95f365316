import { writeDocx } from "../docx/write/document.js";
import { bundledSkeleton } from "../folder/bundled.js";
import { writeFile } from "../folder/disk.js";
import { deliverableType } from "../model/deliverables.js";
import { Report, UsageError } from "../model/diagnostics.js";
import type { Picture, Specification } from "../model/nodes.js";
import { naturalSize, shownSize } from "../model/pictures.js";
import { flatten } from "../passes/build/flatten.js";
import { TEXT_AREA } from "../docx/extent.js";
import { asChangeRequest, changedClauses } from "../review/redline/changed-clauses.js";
import { redline } from "../review/redline/redline.js";
import type { Identities } from "../review/words.js";
import { loadLinked } from "./load.js";
import type { Progress, Result } from "./result.js";
import { fingerprint, guardOutput, identitiesFor } from "./word-output.js";

export interface DiffOptions extends Progress {
  /** The `.docx` file to write. */
  output: string;
  /** Whose the tracked changes are; "etsi-md" by default. */
  author?: string;
  /** Keep only the changed clauses, as a change request does. */
  changedOnly?: boolean;
  /** Replace a Word file that someone has saved since it was built. */
  force?: boolean;
}

export interface DiffResult extends Result {
  /** "5.2", "5.3 (new)", "Annex B (deleted)". */
  clausesAffected: string[];
}

/** In a redline, a picture of another size is another picture. */
function sizedIdentities(media: Specification["media"]): Identities {
  const identities = identitiesFor(media);
  const width = (picture: Picture): number => {
    const natural = naturalSize(media.get(picture.src) ?? new Uint8Array());
    const asked =
      picture.width ?? (natural ? shownSize(picture, natural, TEXT_AREA.width).width : 0);
    return Math.round(Math.min(asked, TEXT_AREA.width - 1));
  };
  return {
    ...identities,
    picture: (picture) => `${identities.picture(picture)} ${width(picture)} ${picture.crop}`,
  };
}

/** Writes the changes from `old` to `now`, each a specification's folder or a Word file. */
export async function diff(old: string, now: string, options: DiffOptions): Promise<DiffResult> {
  const { output, author = "etsi-md", onProgress } = options;
  if (!/\.docx$/i.test(output)) throw new UsageError(`${output} must end in .docx`);
  const report = new Report(now);
  onProgress?.(`Reading ${old}`);
  // The old side's warnings are past mending.
  const past = new Report(old);
  const before = flatten((await loadLinked(old, past)).specification);
  past.stopOnErrors();
  onProgress?.(`Reading ${now}`);
  const { specification, skeleton } = await loadLinked(now, report);
  const after = flatten(specification);
  guardOutput(output, options.force, report);
  report.stopOnErrors();

  onProgress?.("Comparing");
  const fingerprints = JSON.stringify([after, before].map(fingerprint));
  const changes = redline(before, after, sizedIdentities);
  const clauses = changedClauses(changes.blocks);
  if (options.changedOnly) changes.blocks = asChangeRequest(clauses);
  onProgress?.(`Writing ${output}`);
  const bundled = (): ReturnType<typeof bundledSkeleton> =>
    bundledSkeleton(deliverableType(after.facts));
  const { data } = writeDocx(changes, skeleton, bundled, report, {
    fingerprints,
    redline: { author, oldFacts: before.facts },
  });
  report.stopOnErrors();
  writeFile(output, data);
  const clausesAffected = clauses.map(({ name = "Front matter", change }) =>
    change === "changed" ? name : `${name} (${change})`,
  );
  return { output, warnings: report.diagnostics, clausesAffected };
}
