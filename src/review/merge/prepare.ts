/** Makes the two sides of a merge comparable, and the result fit to be written as Markdown again. */
import { joinTexts, withMarks } from "../../model/inlines.js";
import type { Block, Inline, Paragraph, Specification } from "../../model/nodes.js";
import { eachInline } from "../../model/walk.js";
import { sumOf } from "../items.js";

/** Names each comment by its first message, so that it has the same id on both sides. */
export function nameComments({ blocks }: Pick<Specification, "blocks">): void {
  const names = new Map<string, string>();
  const uses = new Map<string, number>();
  eachInline(blocks, (inline) => {
    if (inline.type !== "comment") return;
    const name = sumOf(
      `${inline.thread[0]!.author}:${inline.thread[0]!.text.replace(/\s+/g, " ")}`,
    );
    uses.set(name, (uses.get(name) ?? 0) + 1);
    names.set(inline.id, name + uses.get(name));
  });
  if (names.size === 0) return;
  eachInline(blocks, (inline, { children }) => {
    if (inline.type === "comment" || inline.type === "commentStart")
      children[children.indexOf(inline)] = { ...inline, id: names.get(inline.id) ?? inline.id };
  });
}

function mapParagraphs(
  blocks: readonly Block[],
  change: (paragraph: Paragraph) => Paragraph,
): Block[] {
  return blocks.map((block): Block => {
    if (block.type !== "table") return block.type === "paragraph" ? change(block) : block;
    const rows = block.rows.map((row) => ({
      ...row,
      cells: row.cells.map((cell) => ({ ...cell, blocks: mapParagraphs(cell.blocks, change) })),
    }));
    return { ...block, rows };
  });
}

/** Comments are never tracked. Those, and the replies, that the sources lack count as the reviewer's. */
export function withoutNewComments(blocks: readonly Block[], ours: readonly Block[]): Block[] {
  const lengths = new Map<string, number>();
  eachInline(
    ours,
    (inline) => inline.type === "comment" && lengths.set(inline.id, inline.thread.length),
  );
  return mapParagraphs(blocks, (paragraph) => {
    const children = paragraph.children.flatMap((inline): Inline | Inline[] => {
      if (inline.type !== "comment" && inline.type !== "commentStart") return inline;
      if (!lengths.has(inline.id)) return [];
      return inline.type === "comment"
        ? { ...inline, thread: inline.thread.slice(0, lengths.get(inline.id)) }
        : inline;
    });
    return { ...paragraph, children };
  });
}

/** A copy that looks as if it had been read from Word: without what a build adds for its writer. */
export function asRead(blocks: readonly Block[], change: (inline: Inline) => Inline): Block[] {
  return mapParagraphs(blocks, ({ anchor, unnumbered, newPage, ...paragraph }) => {
    const children = paragraph.children.map((inline): Inline => {
      const { found, link } = inline.marks;
      const bare = withMarks(inline, {
        number: undefined,
        sequence: undefined,
        generated: undefined,
        found: undefined,
        link: found ? undefined : link,
      });
      return change(
        bare.type === "footnote" ? { ...bare, blocks: asRead(bare.blocks, change) } : bare,
      );
    });
    return { ...paragraph, children: joinTexts(children) };
  });
}
