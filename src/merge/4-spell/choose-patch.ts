/** Chooses the gentlest patch whose result reads as the merged text. */
import type { Dialect } from "../../markdown/dialects/dialect.js";
import { readMarkdown } from "../../markdown/read/specification.js";
import { textWidth } from "../../markdown/tables/width.js";
import { Report } from "../../model/diagnostics.js";
import { eachInline, eachTextBlock } from "../../model/walk.js";
import { flatten } from "../../passes/build/flatten.js";
import { differences } from "../../review/align.js";
import { Itemiser, paragraphOf, type Item } from "../../review/items.js";
import { keysOf, lookKey, wordsOf, type Identities } from "../../review/words.js";
import { PATCHES } from "./patch-text.js";

const AS_TYPED: Identities = {
  picture: ({ src, alt }) => `${src} ${alt}`,
  equation: ({ tex, number }) => `${tex} ${number}`,
};

/**
 * Makes a piece of a file readable alone, by adding a definition for each footnote mark in it, or a
 * mark for its definition.
 */
function standingAlone(text: string): string {
  const labels = [...new Set(text.match(/\[\^[^\]\s]+\]/g))];
  const added = labels.map((label) => (text.startsWith(`${label}:`) ? label : `${label}: note`));
  return [text, ...added].join("\n\n");
}

function tokensOf(item: Item): string[] {
  const paragraph = paragraphOf(item);
  if (item.children) return ["\0(", ...item.children.flatMap(tokensOf), "\0)"];
  if (!paragraph) return [item.key];
  const label = item.countsOn ? "+" : paragraph.numbering?.marker;
  return [`\0${lookKey(paragraph)} ${label}`, ...keysOf(wordsOf(paragraph, AS_TYPED))];
}

/** What a text says by itself: its words, looks, cells and labels, and what is wrong with it. */
function readingOf(text: string, dialect: Dialect): string[] {
  const report = new Report("");
  const source = { file: "", path: "", text: `\n${standingAlone(text)}\n` };
  const specification = readMarkdown([source], report, dialect);
  eachInline(specification.blocks, (inline) => {
    if (inline.type === "crossReference") inline.shown = { word: "", number: inline.target };
    if (inline.type === "citation") inline.shown = inline.key;
  });
  const tokens = new Itemiser(AS_TYPED).items(flatten(specification).blocks).flatMap(tokensOf);
  eachTextBlock(specification.blocks, ({ label }) => label && tokens.push(`#${label}`));
  return [...tokens, ...report.diagnostics.map(({ rule }) => `\0${rule}`)];
}

/** What goes and what comes between two readings. */
const changeBetween = (before: readonly string[], after: readonly string[]): string =>
  JSON.stringify(
    differences(before, after).map(({ from, to, otherFrom, otherTo }) => [
      before.slice(from, to),
      after.slice(otherFrom, otherTo),
    ]),
  );

/** A grid whose bars have slipped may still read rightly, but nobody would have typed it. */
function isLinedUp(text: string): boolean {
  const lines = /^\+[-=:]/m.test(text) ? text.match(/^[+|].*/gm)! : [];
  return new Set(lines.map(textWidth)).size <= 1;
}

const FENCED_ENTRIES = /^::: (REFS|EW)\n\n([^]*)\n\n:::$/;

/** Our writer fences references and abbreviations. An author may have typed them bare, as their clause's heading allows. */
function patchedEntries(
  typed: string,
  old: string,
  now: string,
  dialect: Dialect,
): string | undefined {
  const [before, after] = [old, now].map((text) => FENCED_ENTRIES.exec(text));
  if (!before || !after || typed.startsWith(":::")) return undefined;
  const heading = before[1] === "EW" ? "# Abbreviations" : "# References";
  const reading = (text: string): string =>
    readingOf(`${heading}\n\n${text}`, dialect).join("\x01");
  const bare = ([, , entries]: RegExpExecArray): string =>
    typed.includes("[n.") ? entries! : entries!.replace(/^\[n\.(?=\d)/gm, "[");
  const texts = PATCHES.map((patch) => patch(typed, bare(before), bare(after)));
  return texts.find((text) => reading(text) === reading(now));
}

/** `typed` is the author's text of some blocks; `old` and `now` are our writer's, without and with the changes. */
export function patched(typed: string, old: string, now: string, dialect: Dialect): string {
  if (old === now) return typed;
  if (typed === old || !old || !now) return PATCHES[0]!(typed, old, now);
  const entries = patchedEntries(typed, old, now, dialect);
  if (entries) return entries;
  const reading = (text: string): string[] => readingOf(text, dialect);
  const wanted = reading(now);
  const fits = (text: string): boolean => {
    const found = reading(text);
    // Alone, the author's text may read otherwise than ours: a link's address may be defined elsewhere.
    return (
      found.join("\x01") === wanted.join("\x01") ||
      changeBetween(reading(typed), found) === changeBetween(reading(old), wanted)
    );
  };
  for (const patch of PATCHES.slice(0, -1)) {
    const text = patch(typed, old, now);
    if (isLinedUp(text) && fits(text)) return text;
  }
  return PATCHES.at(-1)!(typed, old, now);
}
