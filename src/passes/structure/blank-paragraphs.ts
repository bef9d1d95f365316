import { isBlank } from "../../model/inlines.js";
import type { Block } from "../../model/nodes.js";
import { BULLET } from "../../model/labels.js";

/** An automatic number prints with no text after it too, as in the first column of many tables. */
function isSpacer(block: Block): boolean {
  if (block.type !== "paragraph" || !isBlank(block.children)) return false;
  return (block.numbering?.marker ?? BULLET) === BULLET;
}

/** Empty paragraphs only make room. Those before text in a cell put it on its line, and stay. */
export function dropBlankParagraphs(blocks: Block[], inCell: boolean): Block[] {
  const last = blocks.findLastIndex((block) => !isSpacer(block));
  const result: Block[] = [];
  blocks.forEach((block, index) => {
    if (!isSpacer(block)) result.push(block);
    else if (inCell && index < last && result.at(-1)?.type !== "table") {
      result.push({ type: "paragraph", children: [], place: block.place });
    }
  });
  return result;
}
