import { join } from "node:path";
import { WordPackage, isSealed } from "../docx/package/package.js";
import { readDocx } from "../docx/read/document.js";
import { writeDocx, type Skeleton } from "../docx/write/document.js";
import { bundledSkeleton } from "../folder/bundled.js";
import { kindOfPath, readBytes, writeFile } from "../folder/disk.js";
import { REFERENCE } from "../folder/file-names.js";
import { readSources } from "../folder/read.js";
import { deliverableType } from "../model/deliverables.js";
import { DocumentError, Report } from "../model/diagnostics.js";
import type { Block, Facts } from "../model/nodes.js";
import { fillBoilerplate } from "../passes/build/boilerplate.js";
import { flatten } from "../passes/build/flatten.js";
import { findStructure, numberAndLink } from "../passes/index.js";
import { countParts, type Counts, type Progress, type Result } from "./result.js";

export interface ToDocxOptions extends Progress {
  /** The Word file to write; by default named after the designation, in the current folder. */
  output?: string;
  /** A Word file whose styles, cover, headers and page set-up are used. */
  skeleton?: string;
  /** Replace a Word file that someone has saved since it was built. */
  force?: boolean;
}

export interface ToDocxResult extends Result, Counts {
  /** On opening, Word will ask whether to update the fields, which fills in the page numbers. */
  asksToUpdate: boolean;
}

/** The bundled skeleton stands in for one that cannot be opened, so that the other faults are found too. */
function chooseSkeleton(
  named: string | undefined,
  folder: string,
  facts: Facts,
  report: Report,
): Skeleton {
  const file = named ?? join(folder, REFERENCE);
  try {
    if (named || kindOfPath(file)) {
      const data = readBytes(file);
      new WordPackage(data, file);
      return { file, data };
    }
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    for (const { place, rule, message } of error.diagnostics) report.error(place, rule, message);
  }
  return bundledSkeleton(deliverableType(facts));
}

/** What is odd about the skeleton's own text is not the author's concern, so it is not reported. */
function skeletonText({ data, file }: Skeleton): Block[] {
  const unheard = new Report(file);
  const { specification } = readDocx(data, file, unheard);
  findStructure(specification, unheard);
  return specification.blocks;
}

function defaultName(facts: Facts): string {
  const name = ["ETSI", deliverableType(facts), facts.number, facts.version && `V${facts.version}`]
    .filter(Boolean)
    .join(" ");
  return `${name.replace(/[^\w.-]+/g, "_")}.docx`;
}

/** Builds a Word file from a folder of Markdown, or one file. Rejects with a `DocumentError` that lists all faults. */
export async function toDocx(input: string, options: ToDocxOptions = {}): Promise<ToDocxResult> {
  const report = new Report(input);
  options.onProgress?.(`Reading ${input}`);
  const { folder, specification } = readSources(input, report);
  const { facts } = specification;
  const { output = defaultName(facts) } = options;
  if (!options.force && kindOfPath(output) === "file" && !isSealed(readBytes(output))) {
    report.error(
      { file: output },
      "overwrite",
      "someone has saved this file since etsi-md wrote it, so it may hold a review; choose another name with -o, or replace it with --force",
    );
  }
  const skeleton = chooseSkeleton(options.skeleton, folder, facts, report);
  options.onProgress?.("Numbering and linking");
  fillBoilerplate(specification, report, () => skeletonText(skeleton));
  numberAndLink(specification, report);
  options.onProgress?.(`Writing ${output}`);
  const { data, asksToUpdate } = writeDocx(
    flatten(specification),
    skeleton,
    () => bundledSkeleton(deliverableType(facts)),
    report,
  );
  report.stopOnErrors();
  writeFile(output, data);
  return { output, warnings: report.diagnostics, asksToUpdate, ...countParts(specification) };
}
