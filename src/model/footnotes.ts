/** The numbers of footnotes and endnotes, and references to them. */
import { numeral } from "./labels.js";
import type { Block, CrossReference, Footnote } from "./nodes.js";
import { eachInline } from "./walk.js";

/** A cross-reference's target is this and a note's label: `+++^range`. */
export const NOTE_TARGET = "^";

/** What marks each note in the text, in document order. As in Word, footnotes are 1, 2 and endnotes i, ii. */
export function footnoteNumbers(blocks: readonly Block[]): Map<Footnote, string> {
  const numbers = new Map<Footnote, string>();
  let [footnotes, endnotes] = [0, 0];
  eachInline(blocks, (note) => {
    if (note.type !== "footnote") return;
    numbers.set(
      note,
      note.mark ?? (note.endnote ? numeral(++endnotes, "lowerRoman") : String(++footnotes)),
    );
  });
  return numbers;
}

export function citedNoteLabel({ target }: CrossReference): string | undefined {
  return target.startsWith(NOTE_TARGET) ? target.slice(NOTE_TARGET.length) : undefined;
}
