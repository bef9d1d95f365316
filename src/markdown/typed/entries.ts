/** References, terms, symbols and abbreviations, typed one to a line in their clause. */
import { editRanges, replaceRange, text, textOf } from "../../model/inlines.js";
import type { Block, Paragraph } from "../../model/nodes.js";
import { STYLE, sameStyle } from "../../model/styles.js";
import type { ClauseKind, FileContext } from "../read/context.js";
import { asReference } from "../read/divisions.js";
import { REFERENCES } from "../syntax/containers.js";
import { withoutDress } from "./lead.js";

export function kindOfClause(title: string): ClauseKind {
  const words = title.replace(/^[\d.\s]+/, "").trim();
  if (/^((non-|in)?(normative|formative) )?references$/i.test(words)) return "references";
  if (/^((list of|symbols and) )?(abbreviations|acronyms)( and \w+)?$/i.test(words))
    return "abbreviations";
  if (/^symbols$/i.test(words)) return "symbols";
  return /^(terms|definitions?|terminology|glossary)\b/i.test(words) ? "terms" : undefined;
}

export function kindAt({ division, progress, tableDepth }: FileContext): ClauseKind {
  if (division === undefined) return tableDepth ? undefined : progress.clause;
  if (division === REFERENCES) return "references";
  return sameStyle(division, STYLE.abbreviation) ? "symbols" : undefined;
}

const SHORT_WORD = /^(a|an|and|are|as|at|by|for|in|is|it|not|of|on|or|per|see|the|to|via)$/i;
const GAP = /^(\S+?)(?:\s?:\s+|\s+[-–—=]\s+|\s+)(?=\S)/;

/** "FCV", "eNB" and "3GPP", and among symbols also "Q" and "dB". Not "Valve", with which a wrapped line may go on. */
function isShortForm(word: string, kind: ClauseKind): boolean {
  const bare = word.replace(/<\/?su[bp]>|[*_`]/g, "");
  if (/^(NOTE|EXAMPLE)$/i.test(bare) || /[,;.]$|^[[(]/.test(bare)) return false;
  if (/\p{Lu}.*[\p{Lu}\d]|[\p{Ll}\d].*\p{Lu}/u.test(bare) || /^[$\ufffc]/.test(bare)) return true;
  return (
    (kind === "symbols" ? bare.length <= 3 || bare !== word : /^\p{Lu}\p{Ll}$/u.test(bare)) &&
    !SHORT_WORD.test(bare)
  );
}

/** By a line's source. */
export function startsEntry(line: string, kind: ClauseKind): boolean {
  if (kind === "references") return /^\[[\w .-]{1,40}\]:?\s+\S/.test(line);
  if (kind === "terms") return /^(\*\*|__)[^*_\n]{1,80}(:\s?\1|\1\s?[:–—-])\s/.test(line);
  const word = kind && /^(?:\$[^$]+\$|\S+?)(?=:?\s+\S|&Tab;)/.exec(line)?.[0];
  return !!word && (/^\S+(\t|&Tab;)/.test(line) || isShortForm(word, kind));
}

/** The entry that a paragraph of that clause is, if any. */
export function asEntry(paragraph: Paragraph, kind: ClauseKind): Block | undefined {
  const content = textOf(paragraph.children);
  if (kind === "references") {
    const entry = /^\[[^\]]+\]:?\s+[^\s\p{Ll}]/u.test(content) ? asReference(paragraph) : undefined;
    const colon = /^:\s*/.exec(textOf(entry?.children ?? []))?.[0];
    if (colon) entry!.children = editRanges(entry!.children, [replaceRange(0, colon.length)]);
    return entry;
  }
  const [gap, word] = (kind !== "terms" && kind && GAP.exec(content)) || [];
  // A sentence may begin with an abbreviation too.
  if (!gap || !isShortForm(word!, kind) || /[.:]$|\n/.test(content)) return undefined;
  const children = editRanges(paragraph.children, [
    replaceRange(word!.length, gap.length, text("\t")),
  ]);
  const isBold = paragraph.children[0]!.marks.bold;
  return {
    ...paragraph,
    style: STYLE.abbreviation,
    children: isBold ? withoutDress(children, word!.length) : children,
  };
}
