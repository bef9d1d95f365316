/** Turns Word's fields back into plain mentions and citations wherever a build would link them. */
import type { Report } from "../../model/diagnostics.js";
import {
  editRanges,
  inlineText,
  joinTexts,
  sameFields,
  textOf,
  withMarks,
  type Edit,
} from "../../model/inlines.js";
import { referenceKey } from "../../model/labels.js";
import type { Inline, Specification, TextBlock } from "../../model/nodes.js";
import { eachTextBlock } from "../../model/walk.js";
import { numberReferences } from "../build/number.js";
import { findMentions, readsAsOurs, type Mention } from "../mentions.js";
import { Targets, type Target } from "../targets.js";

interface Link {
  start: number;
  end: number;
  name: string;
}

function internalLinks(inlines: readonly Inline[]): Link[] {
  const links: Link[] = [];
  let end = 0;
  for (const inline of inlines) {
    const start = end;
    end += inlineText(inline).length;
    if (!inline.marks.link?.startsWith("#")) continue;
    const name = inline.marks.link.slice(1);
    const last = links.at(-1);
    if (last?.end === start && last.name === name) last.end = end;
    else links.push({ start, end, name });
  }
  return links;
}

function citation({ start, end, number }: Mention): Edit {
  const replace = (parts: Inline[]): Inline[] => {
    const { marks, place } = parts[0]!;
    const isEven = parts.every((part) => part.type === "text" && sameFields(part.marks, marks));
    return isEven && !marks.link
      ? [{ type: "citation", key: referenceKey(number), marks, place }]
      : parts;
  };
  return { start: start - 1, end: end + 1, replace };
}

export function simplifyCrossReferences(specification: Specification, report: Report): void {
  numberReferences(specification);
  const targets = new Targets(specification.blocks, report);
  /** Labels that links still need: those of paragraphs that have no number to go by. */
  const labels = new Map<TextBlock, string>();
  const nameOf = (target: Target): string => {
    if (target.number) return target.anchor;
    if (!labels.has(target.block)) labels.set(target.block, `place-${labels.size + 1}`);
    return labels.get(target.block)!;
  };

  eachTextBlock(specification.blocks, (block) => {
    const links = internalLinks(block.children);
    // Without a link, only a citation changes.
    if (links.length === 0 && !textOf(block.children).includes("[")) return;
    const found = findMentions(block)
      .filter(readsAsOurs)
      .map((mention) => ({ mention, target: targets.numbered(mention.kind, mention.number) }))
      .filter(({ target }) => target);
    let next = 0;
    const relinks = links.map(({ start, end, name }): Edit => {
      const target = targets.named(name);
      while (next < found.length && found[next]!.mention.end <= start) next++;
      const isMentioned =
        found[next]?.target === target && (found[next]?.mention.start ?? end) < end;
      const link =
        !target || target.block === block || isMentioned ? undefined : `#${nameOf(target)}`;
      return { start, end, replace: (parts) => parts.map((part) => withMarks(part, { link })) };
    });
    const citations = found
      .filter(({ mention }) => mention.kind === "reference")
      .map(({ mention }) => citation(mention));
    if (relinks.length + citations.length === 0) return;
    block.children = joinTexts(editRanges(editRanges(block.children, relinks), citations));
  });
  for (const { block } of targets.all) block.label = labels.get(block);
}
