/** The commands of a review cycle. */
import type { Command } from "commander";
import type { DiffOptions, DiffResult } from "../commands/diff.js";
import type { MergeOptions } from "../commands/merge.js";
import { examples } from "./convert.js";
import { count, type Terminal } from "./terminal.js";

function whatChanged({ clausesAffected: { length }, coverChanged }: DiffResult): string {
  if (!coverChanged) return count(length, "clause");
  return length > 0 ? `the cover and ${count(length, "clause")}` : "only the cover";
}

export function addDiff(program: Command, terminal: Terminal): void {
  program
    .command("diff")
    .description("write the changes between two versions as a redline")
    .argument("<old>", "a folder, a Word file, or either in git as REVISION:PATH")
    .argument("<new>", "the same")
    .requiredOption("-o, --output <file>", "the .docx or .html file to write")
    .option("--author <name>", "whose the tracked changes are", "etsi-md")
    .option("--changed-only", "keep only the changed clauses, as a change request")
    .option("--force", "replace a file that is not as etsi-md wrote it")
    .addHelpText(
      "after",
      examples(
        'diff sent.docx spec -o redline.docx --author "A. Writer"',
        "diff v1.1.1:spec spec -o cr.docx --changed-only",
        "diff HEAD:spec spec -o changes.html",
      ),
    )
    .action(async (old: string, now: string, options: DiffOptions) => {
      const { diff } = await import("../commands/diff.js");
      const result = await diff(old, now, { ...options, onProgress: terminal.onProgress });
      const list =
        options.changedOnly && `Clauses affected: ${result.clausesAffected.join(", ") || "none"}`;
      terminal.finish(result, `${whatChanged(result)} changed`, list);
    });
}

export function addMerge(program: Command, terminal: Terminal): void {
  program
    .command("merge")
    .description("bring the changes of a reviewed Word file into the sources")
    .argument("<file>", "the Word file")
    .argument("<dir>", "the specification's folder")
    .option("--dry-run", "print the patch and write nothing")
    .addHelpText("after", examples("merge answer.docx spec --dry-run", "merge answer.docx spec"))
    .action(async (file: string, folder: string, options: MergeOptions) => {
      const { merge } = await import("../commands/merge.js");
      const { warnings, conflicts, unplaced, files, patch } = await merge(file, folder, {
        ...options,
        onProgress: terminal.onProgress,
      });
      const message =
        "both sides changed this; keep what is right between <<<<<<< and >>>>>>>, and delete the markers";
      terminal.list([
        ...warnings,
        ...conflicts.map((place) => ({
          place,
          severity: "error" as const,
          rule: "conflict",
          message,
        })),
      ]);
      const counts = [
        `${count(files.length, "file")} changed`,
        conflicts.length && count(conflicts.length, "conflict"),
        unplaced && `${count(unplaced, "clause")} not merged`,
      ];
      const summary = counts.filter(Boolean).join(", ");
      // The patch stands alone on standard output, so that it can be piped.
      if (options.dryRun) {
        if (patch) terminal.say(patch.replace(/\n$/, ""));
        terminal.complain(`Wrote nothing. A merge would give: ${summary}.`);
      } else terminal.say(`Merged ${file} into ${folder}: ${summary}.`);
      if (conflicts.length + unplaced > 0) terminal.exitCode = 1;
    });
}
