/** A redline is flat, as in Word. This gives it the headings and labels that a page needs. */
import { text, withMarks } from "../../model/inlines.js";
import { BULLET } from "../../model/labels.js";
import type { Block, Facts, Inline, Paragraph, Revision } from "../../model/nodes.js";
import { STYLE, sameStyle } from "../../model/styles.js";

function shownInline(inline: Inline, outer: Revision | undefined): Inline {
  const revision = inline.marks.revision ?? outer;
  const marked = revision ? withMarks(inline, { revision }) : inline;
  return marked.type === "footnote"
    ? { ...marked, blocks: shownBlocks(marked.blocks, revision) }
    : marked;
}

function shownParagraph(paragraph: Paragraph, outer: Revision | undefined): Block {
  const { numbering, outline, style, revision = outer } = paragraph;
  const label = numbering
    ? [text(`${numbering.marker === BULLET ? "•" : numbering.marker}\t`)]
    : [];
  const children = [...label, ...paragraph.children].map((inline) => shownInline(inline, revision));
  if (!outline) return { ...paragraph, children };
  const isAnnex = [STYLE.normativeAnnex, STYLE.informativeAnnex].some((own) =>
    sameStyle(own, style),
  );
  return { ...paragraph, type: "heading", depth: isAnnex ? 1 : outline, children };
}

/** `revision` is that of the footnote in which the blocks stand. */
export function shownBlocks(blocks: readonly Block[], revision?: Revision): Block[] {
  return blocks.map((block) => {
    if (block.type === "paragraph") return shownParagraph(block, revision);
    if (block.type !== "table") return block;
    const rows = block.rows.map((row) => ({
      ...row,
      cells: row.cells.map((cell) => ({
        ...cell,
        rowSpan: cell.merge ? 1 : cell.rowSpan,
        blocks: shownBlocks(cell.blocks, revision),
      })),
    }));
    return { ...block, rows };
  });
}

const FACT_NAMES: Readonly<Record<keyof Facts, string>> = {
  status: "Status",
  type: "Type",
  number: "Number",
  version: "Version",
  date: "Date",
  title: "Title",
  committee: "Committee",
  workItem: "Reference",
  keywords: "Keywords",
};

/** A line for each of the cover's facts that changed. */
export function coverChanges(old: Facts, now: Facts): Paragraph[] {
  return Object.entries(FACT_NAMES).flatMap(([fact, name]): Paragraph[] => {
    const [was, is] = [old, now].map((facts) => [facts[fact as keyof Facts]].flat().join(" "));
    if (was === is) return [];
    const change = [text(was!, { revision: "deleted" }), text(is!, { revision: "inserted" })];
    const children = [text(`${name}:\t`), ...change.filter(({ value }) => value)];
    return [{ type: "paragraph", style: STYLE.example, children }];
  });
}
