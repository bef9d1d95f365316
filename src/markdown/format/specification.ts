/** Sources in the dialect's own form, each checked to read as it did before. */
import { Report } from "../../model/diagnostics.js";
import { joinTexts } from "../../model/inlines.js";
import type { Block, Inline } from "../../model/nodes.js";
import { withoutPadding } from "../read/saved-forms.js";
import type { MarkdownFile } from "../includes/lines.js";
import { readMarkdown } from "../read/specification.js";
import { writeMarkdown } from "../write/specification.js";
import { Draft } from "./draft.js";

/** What a block says, without where it stands. */
function meaning(block: Block): string {
  return JSON.stringify(block, (key, value: unknown) => {
    if (key === "place") return undefined;
    if (key === "children") return joinTexts(value as Inline[]);
    if (typeof value !== "object" || !value || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

function blocksByFile(files: readonly MarkdownFile[], report = new Report("")): Block[][] {
  const { blocks } = readMarkdown(files, report);
  return files.map(({ file }) =>
    blocks.filter(({ place }) => (place?.within ?? place?.file) === file),
  );
}

function rewrite(drafts: readonly Draft[]): MarkdownFile[] {
  const blocks = blocksByFile(drafts.map((draft) => draft.rest()));
  drafts.forEach((draft, index) => draft.rebasePictures(blocks[index]!));
  const defined = drafts.map((draft) => draft.keptFootnotes());
  return writeMarkdown(blocks, new Report(""), defined).map((text, index) =>
    drafts[index]!.finish(text),
  );
}

function lastLine(block: Block): number {
  const { place } = block.type === "list" ? block.items.at(-1)! : block;
  return place!.endLine ?? place!.line!;
}

/**
 * The new text of each file. A block that would read otherwise stays as typed; failing that, its
 * file. `expand` writes out the includes, since the text around them may lean on them.
 */
export function formatMarkdown(
  files: readonly MarkdownFile[],
  expand: (file: MarkdownFile) => MarkdownFile,
  report: Report,
): string[] {
  const reading = new Report("");
  const before = blocksByFile(files.map(expand), reading);
  const meanings = before.map((blocks) => blocks.map(meaning));
  const drafts = files.map((file) => new Draft(withoutPadding(file)));
  // Most of a front page in `::: ZA` is not in the model.
  if (reading.diagnostics.some(({ rule }) => rule === "cover"))
    drafts[0]!.keep(1, (before[0]![0]?.place!.line ?? Infinity) - 1);

  for (let isFirstTry = true; ; isFirstTry = false) {
    const written = rewrite(drafts);
    const check = new Report("");
    const after = blocksByFile(written.map(expand), check).map((blocks) => blocks.map(meaning));
    const isSame = files.map(
      ({ file }, index) =>
        after[index]!.join() === meanings[index]!.join() &&
        !check.diagnostics.some(
          ({ place, severity }) => severity === "error" && place.file === file,
        ),
    );
    if (!isFirstTry || !isSame.includes(false)) {
      return files.map(({ file, text }, index) => {
        if (isSame[index]) return written[index]!.text;
        report.warn(
          { file },
          "fmt",
          "this file is left as typed, since rewriting would change what it prints",
        );
        return text;
      });
    }
    before.forEach((blocks, index) => {
      const same = new Set(after[index]);
      for (const block of blocks.filter((_, at) => !same.has(meanings[index]![at]!))) {
        if (block.place!.file !== files[index]!.file) continue;
        drafts[index]!.keep(block.place!.line!, lastLine(block));
        report.warn(
          block.place,
          "fmt",
          "this block is left as typed, since rewriting would change what it prints",
        );
      }
    });
  }
}
