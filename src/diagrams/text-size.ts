/** Sizes of text, estimated for Arial. No font is measured, so every machine draws the same bytes. */
import { eastAsianWidth } from "get-east-asian-width";

export const LINE_HEIGHT = 1.3;

const EMS: readonly [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ijl'|]/, 0.24],
  [/[ ftI.,:;!/\\[\]]/, 0.29],
  [/[r(){}"*-]/, 0.35],
  [/[mMW%@…—\p{So}←-⇿]/u, 0.95],
  [/[w&\p{Lu}]/u, 0.72],
];

function ems(character: string): number {
  if (eastAsianWidth(character.codePointAt(0)!) === 2) return 1;
  return EMS.find(([pattern]) => pattern.test(character))?.[1] ?? 0.57;
}

export function textWidth(text: string, size: number, bold = false): number {
  const widths = text
    .split("\n")
    .map((line) => [...line].reduce((sum, next) => sum + ems(next), 0));
  return Math.max(...widths) * size * (bold ? 1.08 : 1);
}

export function textHeight(text: string, size: number): number {
  return text ? text.split("\n").length * size * LINE_HEIGHT : 0;
}

/** Breaks lines at spaces only, so a long word stays wider than `width`. */
export function wrap(text: string, size: number, width: number): string {
  const lines: string[] = [];
  for (const typed of text.split("\n")) {
    const [first = "", ...words] = typed.split(" ");
    lines.push(first);
    for (const word of words) {
      const longer = `${lines.at(-1)} ${word}`;
      if (textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
  }
  return lines.join("\n");
}
