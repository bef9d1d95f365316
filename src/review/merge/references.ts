/** Finds the cross-references that a merge has left without their target, or with another. */
import type { Report } from "../../model/diagnostics.js";
import { splitAt, textOf } from "../../model/inlines.js";
import { captionNumber, plainHyphens } from "../../model/labels.js";
import type { Block } from "../../model/nodes.js";
import { eachTextBlock } from "../../model/walk.js";
import { findMentions, readsAsOurs } from "../../passes/mentions.js";
import { numberOf } from "../items.js";

/** Each heading's and title's words by its kind and number. */
function titlesOf(blocks: readonly Block[]): Map<string, string> {
  const titles = new Map<string, string>();
  for (const block of blocks) {
    if (block.type !== "paragraph" || !numberOf(block)) continue;
    const content = textOf(block.children);
    const kind = block.outline ? "clause" : captionNumber(content)?.kind;
    const title = content
      .replace(/^[^\t:]*[\t:]/, "")
      .replace(/\s+/g, " ")
      .trim();
    if (kind) titles.set(`${kind} ${plainHyphens(numberOf(block))}`, title);
  }
  return titles;
}

/** A number meant what it did in our text where that paragraph is unchanged, and otherwise in the reviewer's. */
export function warnOfStrayReferences(
  ours: readonly Block[],
  theirs: readonly Block[],
  merged: readonly Block[],
  report: Report,
): void {
  const [own, other, now] = [titlesOf(ours), titlesOf(theirs), titlesOf(merged)];
  if ([...own, ...other].every(([name, title]) => now.get(name) === title)) return;
  const [standing, earlier] = [new Set(now.values()), new Set(own.values())];
  const unchanged = new Set<string>();
  eachTextBlock(ours, ({ children }) => unchanged.add(textOf(children)));
  eachTextBlock(merged, (block) => {
    const titles = unchanged.has(textOf(block.children)) ? own : other;
    for (const { kind, number, start, end } of findMentions(block).filter(readsAsOurs)) {
      const name = `${kind === "annex" ? "clause" : kind} ${plainHyphens(number)}`;
      const [meant, found] = [titles.get(name), now.get(name)];
      const wasRetitled =
        found !== undefined &&
        !standing.has(meant!) &&
        (own.get(name) === found || !earlier.has(found));
      if (meant === undefined || meant === found || wasRetitled) continue;
      if (splitAt(block.children, [start, end])[1]![0]?.marks.symbol?.includes("#")) continue;
      const is = found === undefined ? "no longer exists" : `is now "${found}"`;
      report.warn(
        block.place,
        "merge",
        `${kind} ${number} was "${meant}" and ${is}; correct this reference`,
      );
    }
  });
}
