/** Word collects a list of figures or tables by the SEQ field in each title's number. */
import { editRanges, markRange, textOf, type Edit } from "../../model/inlines.js";
import { captionNumber } from "../../model/labels.js";
import type { Inline, TextBlock } from "../../model/nodes.js";
import { STYLE, sameStyle } from "../../model/styles.js";

/** The last digits of a number, such as the 3 of 5.2-3a. */
const COUNTED_DIGITS = /(?:[1-9]\d{0,5}|(?<!\d)0)(?=\D*$)/;

/** Marks a number so that its last digits count in a Word sequence. */
export function countedNumber(start: number, number: string, sequence: string | undefined): Edit[] {
  const digits = COUNTED_DIGITS.exec(number);
  const from = start + (digits?.index ?? number.length);
  const to = from + (digits?.[0].length ?? 0);
  return [
    markRange(start, from, { number: true }),
    markRange(from, to, sequence ? { number: true, sequence } : { number: true }),
    markRange(to, start + number.length, { number: true }),
  ].filter((edit) => edit.end > edit.start);
}

/** For a title, in ETSI's styles or in Word's own: its number, and the sequence that it counts in. */
export function impliedSequence(
  block: TextBlock,
): { name: string; number: string; start: number } | undefined {
  if (block.type !== "caption" && !sameStyle(block.style, STYLE.wordCaption)) return undefined;
  const { kind, number, start = 0 } = captionNumber(textOf(block.children)) ?? {};
  return number ? { name: kind === "table" ? "Table" : "Figure", number, start } : undefined;
}

/** The block's text, with its number marked if it is a title. A sequence that it states itself stays. */
export function withTitleNumber(block: TextBlock): Inline[] {
  const { children } = block;
  const implied = impliedSequence(block);
  if (!implied) return children;
  const isStated = children.some(({ marks }) => marks.sequence);
  return editRanges(
    children,
    countedNumber(implied.start, implied.number, isStated ? undefined : implied.name),
  );
}
