import { joinTexts, withMarks } from "../../model/inlines.js";
import type { Specification } from "../../model/nodes.js";
import { eachTextBlock } from "../../model/walk.js";
import { impliedSequence } from "../build/sequences.js";

/** A build makes the SEQ field of a title itself, so the title need not state it. */
export function dropImpliedSequences({ blocks }: Specification): void {
  eachTextBlock(blocks, (block) => {
    if (!block.children.some(({ marks }) => marks.sequence)) return;
    const stated = block.children.filter(({ marks }) => marks.sequence);
    const implied = impliedSequence(block)?.name.toLowerCase();
    if (implied && stated.every(({ marks }) => marks.sequence!.toLowerCase() === implied))
      block.children = joinTexts(
        block.children.map((inline) => withMarks(inline, { sequence: undefined })),
      );
  });
}
