import { findingsOf } from "../check/findings.js";
import { writeDocx, type Skeleton } from "../docx/write/document.js";
import { bundledSkeleton } from "../folder/bundled.js";
import { deliverableType } from "../model/deliverables.js";
import { DocumentError, Report, type Diagnostic } from "../model/diagnostics.js";
import type { Block, Inline, Specification } from "../model/nodes.js";
import { containersOf, eachBlock, isTextBlock } from "../model/walk.js";
import { flatten } from "../passes/build/flatten.js";
import { formOf, loadLinked } from "./load.js";
import type { Progress } from "./result.js";

export interface CheckResult {
  /** In the document's order. */
  findings: Diagnostic[];
}

function canFail(inline: Inline): boolean {
  if (inline.type === "picture") return !!inline.object || /\.(svg|xml)$/i.test(inline.src);
  return inline.type === "equation" || inline.type === "field";
}

const isLayout = ({ type }: Block): boolean => ["pageBreak", "section", "contents"].includes(type);

/** Writes only what the Word writer can refuse, which finds its errors in a fraction of the time. */
function writingErrors(
  specification: Specification,
  skeleton: Skeleton,
  input: string,
): Diagnostic[] {
  const blocks: Block[] = [];
  eachBlock(specification.blocks, (block) => {
    if (containersOf(block).some((inner) => inner.blocks.some(isLayout))) blocks.push(block);
    else if (isTextBlock(block) && block.children.some(canFail))
      blocks.push({
        type: "paragraph",
        children: block.children.filter(canFail),
        place: block.place,
      });
  });
  if (blocks.length === 0) return [];
  const report = new Report(input);
  const bundled = (): Skeleton => bundledSkeleton(deliverableType(specification.facts));
  writeDocx(flatten({ ...specification, blocks }), skeleton, bundled, report);
  return report.diagnostics.filter(({ severity }) => severity === "error");
}

/** What an import would leave out is no fault of a Word file, but a picture that it lacks is. */
function faultsOfWordFile(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.flatMap((found) => {
    if (found.rule === "linked-picture") return { ...found, rule: "media" };
    return found.severity === "error" || found.rule === "broken-reference" ? found : [];
  });
}

/** Checks a folder or a Word file against the drafting rules. A file that cannot be read is a finding too. */
export async function check(input: string, options: Progress = {}): Promise<CheckResult> {
  const report = new Report(input);
  try {
    options.onProgress?.(`Reading ${input}`);
    const { specification, skeleton } = await loadLinked(input, report);
    if (report.diagnostics.some(({ rule }) => rule === "no-sources")) report.stopOnErrors();
    options.onProgress?.("Checking");
    const built =
      formOf(input) === "word"
        ? faultsOfWordFile(report.diagnostics)
        : [...report.diagnostics, ...writingErrors(specification, skeleton, input)];
    return { findings: findingsOf(specification, built, input) };
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    return { findings: [...new Set([...report.diagnostics, ...error.diagnostics])] };
  }
}
