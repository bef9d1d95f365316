import { joinTexts, withMarks } from "../../model/inlines.js";
import type { Block } from "../../model/nodes.js";
import { eachTextBlock } from "../../model/walk.js";

/**
 * A SEQ field becomes its number as typed text. Only one that a generated list collects, such as
 * the list of figures, stays marked as a field. `switches` are those of the file's TOC fields.
 */
export function keepListedSequences(blocks: readonly Block[], switches: readonly string[]): void {
  const listed = switches.flatMap((own) =>
    [...own.matchAll(/\\[ca]\s+"?([^\s"\\]+)/g)].map(([, name]) => name!.toLowerCase()),
  );
  eachTextBlock(blocks, (block) => {
    if (!block.children.some(({ marks }) => marks.sequence)) return;
    block.children = joinTexts(
      block.children.map((inline) =>
        listed.includes(inline.marks.sequence?.toLowerCase() ?? "")
          ? inline
          : withMarks(inline, { sequence: undefined }),
      ),
    );
  });
}
