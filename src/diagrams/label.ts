import { DiagramError, notDrawn } from "./reader.js";

const NAMED = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\u00a0" }),
);
const FORMATTING = /<\/?(b|i|u|s|em|strong|del|sub|sup|small|mark|code|span|font)>|^`.*`$/i;
/** XML cannot hold some of these, and no font can be relied on for the others. */
const UNPRINTABLE = /(?!\n)[\p{Cc}\p{Co}\p{Cs}\u2028\u2029\ufffe\uffff]/u;

function character(code: string, name: string): string {
  const number = /^x[\da-f]+$/i.test(name) ? Number(`0${name}`) : Number(name);
  const found =
    Number.isInteger(number) && number <= 0x10ffff ? String.fromCodePoint(number) : NAMED.get(name);
  if (!found) throw new DiagramError(`the code ${code} is not known; type the character itself`);
  return found;
}

/** A label as it prints, with `\n` between its lines. */
export function readLabel(source: string): string {
  const markup = FORMATTING.exec(source.trim())?.[0];
  if (markup) throw notDrawn(`the formatting ${markup}`, "use plain text, with #lt; for a <");
  const label = source
    .split(/<br\s*\/?>/i)
    .map((line) => line.replace(/[ \t]+/g, " ").trim())
    .join("\n")
    .replace(/(?:&#?|#)(\w+);/g, character);
  const odd = UNPRINTABLE.exec(label)?.[0].codePointAt(0);
  if (odd !== undefined)
    throw notDrawn(
      `the character U+${odd.toString(16).toUpperCase().padStart(4, "0")}`,
      "remove it",
    );
  return label;
}

export function unquoted(source: string): string {
  return source.trim().replace(/^"([^"]*)"$/, "$1");
}
