/** Drops the numbers that counting would give again, and makes the references to them symbolic. */
import type { Report } from "../model/diagnostics.js";
import {
  editRanges,
  joinTexts,
  replaceRange,
  sameFields,
  splitAt,
  textOf,
  withMarks,
  type Edit,
} from "../model/inlines.js";
import { annexNumber, captionNumber, plainHyphens } from "../model/labels.js";
import type { Caption, Heading, Inline, Specification, TextBlock } from "../model/nodes.js";
import { eachBlock, eachTextBlock, isAnnex } from "../model/walk.js";
import { Counters, headingNumber } from "./counters.js";
import { findMentions } from "./mentions.js";
import { Targets, type Target } from "./targets.js";

/** The headings and captions whose typed number is the one that counting would give them. */
export function countedBlocks({ blocks }: Specification): Set<TextBlock> {
  const counted = new Set<TextBlock>();
  const counters = new Counters();
  eachBlock(blocks, (block) => {
    if (block.type === "heading") {
      const number = headingNumber(block);
      if (number && number === counters.nextClause(block) && canLoseNumber(block))
        counted.add(block);
      counters.enterClause(block, number);
    } else if (block.type === "caption") {
      const number = captionNumber(textOf(block.children))?.number;
      if (!number) return;
      if (plainHyphens(number) === counters.nextCaption(block.kind) && canLoseNumber(block))
        counted.add(block);
      counters.countCaption(block.kind, number);
    }
  });
  return counted;
}

/**
 * Whether the title would still be read as a heading or a caption without its number, and get it
 * back in the same place.
 */
function canLoseNumber(block: Heading | Caption): boolean {
  const title = textOf(block.children);
  if (block.type === "caption") return /^\w+\s[\w.\u2011-]*\w:/.test(title);
  return isAnnex(block) ? /^\w+\s\w+(\s\(|:)/.test(title) : title !== "";
}

export function dropNumber(block: TextBlock): void {
  if (block.type === "heading" && !isAnnex(block)) {
    delete block.number;
    return;
  }
  const title = textOf(block.children);
  const { start, number = "" } = (block.type === "caption" ? captionNumber : annexNumber)(title)!;
  if (block.type === "caption" && number.includes("\u2011")) block.noBreak = true;
  // A no-break space stays, so that the number comes back after it.
  const from = title[start - 1] === " " ? start - 1 : start;
  block.children = joinTexts(
    editRanges(block.children, [replaceRange(from, start + number.length)]),
  );
}

class LabelMaker {
  private readonly uses = new Map<string, number>();

  /** A label from the first words of the title. */
  of({ block, kind }: Target): string {
    if (block.label) return block.label;
    const title = textOf(block.children).replace(kind === "clause" ? "" : /^[^:]*:/, "");
    const words =
      title
        .normalize("NFKD")
        .toLowerCase()
        .match(/[a-z\d]+/g) ?? [];
    const name = [...(kind === "clause" && words.length ? [] : [kind]), ...words.slice(0, 5)].join(
      "-",
    );
    const uses = (this.uses.get(name) ?? 0) + 1;
    this.uses.set(name, uses);
    // Anchors such as "table-1" are taken, and "_" keeps repeats apart from titles that end in digits.
    return (block.label =
      (/^[a-z]+-[\d-]+$/.test(name) ? `the-${name}` : name) + (uses > 1 ? `_${uses}` : ""));
  }
}

export function autoNumber(specification: Specification, report: Report): void {
  const targets = new Targets(specification.blocks, report);
  const counted = countedBlocks(specification);
  const labels = new LabelMaker();
  const isCounted = (target: Target | undefined): target is Target =>
    !!target && counted.has(target.block);
  const symbolic = (part: Inline, target: Target): Inline => {
    const noBreak = textOf([part]).includes("\u2011") || undefined;
    const { marks } = withMarks(part, { link: undefined, noBreak });
    return { type: "crossReference", target: `#${labels.of(target)}`, marks };
  };

  eachTextBlock(specification.blocks, (block) => {
    const edits: Edit[] = [];
    const mentions = findMentions(block);
    const parts = splitAt(
      block.children,
      mentions.flatMap(({ start, end }) => [start, end]),
    );
    mentions.forEach(({ kind, number, start, end, owner }, index) => {
      const target = targets.numbered(kind, number);
      const [part, ...more] = parts[2 * index + 1]!;
      if (!isCounted(target) || owner === "theirs" || !part || part.marks.link) return;
      if (
        owner === "ours" &&
        more.every(({ type, marks }) => type === "text" && sameFields(marks, part.marks))
      ) {
        edits.push({ start, end, replace: (own) => [symbolic(joinTexts(own)[0]!, target)] });
      } else {
        const message = `${kind} ${number} may be another document's, so it stays as typed; if it is this one's, write +++#${labels.of(target)}`;
        report.warn(block.place, "auto-number", message);
      }
    });
    block.children = editRanges(block.children, edits).map((inline) => {
      const target = inline.marks.link?.startsWith("#")
        ? targets.named(inline.marks.link.slice(1))
        : undefined;
      if (!isCounted(target)) return inline;
      const showsNumber =
        inline.type === "text" && plainHyphens(inline.value) === plainHyphens(target.number!);
      return showsNumber
        ? symbolic(inline, target)
        : withMarks(inline, { link: `#${labels.of(target)}` });
    });
  });
  counted.forEach(dropNumber);
}
