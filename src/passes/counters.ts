/**
 * The number that counting gives the next clause, annex, figure or table. After a typed number,
 * counting goes on from that.
 */
import { textOf } from "../model/inlines.js";
import { FRONT_CLAUSE, annexNumber, numeral, plainHyphens } from "../model/labels.js";
import type { Caption, Heading } from "../model/nodes.js";
import { isAnnex } from "../model/walk.js";

/** ETSI gives these the numbers 1, 2 and 3, so any other top clause counts from 4. */
const FIXED_CLAUSES = [/^scope$/i, /^references$/i, /^definitions?\b/i];
const FIRST_FREE_CLAUSE = FIXED_CLAUSES.length + 1;

interface OpenClause {
  depth: number;
  number?: string;
  lastChild?: string;
}

function increment(number: string): string | undefined {
  const match = /^(.*?)(\d+)[A-Za-z]*$/.exec(number);
  return match ? match[1]! + (Number(match[2]) + 1) : undefined;
}

/** A heading's number or an annex's letter, as it stands. */
export function headingNumber(heading: Heading): string | undefined {
  return isAnnex(heading) ? annexNumber(textOf(heading.children))?.number : heading.number;
}

export class Counters {
  private open: OpenClause[] = [];
  private topClause: number | undefined;
  private annexes = 0;
  private readonly captions = new Map<string, number>();

  /** Nothing for a heading that goes without a number. */
  nextClause(heading: Heading): string | undefined {
    if (isAnnex(heading)) return numeral(this.annexes + 1, "upperLetter");
    if (heading.depth === 1) return this.nextTopClause(textOf(heading.children).trim());
    const parent = this.open.findLast(({ depth }) => depth < heading.depth);
    if (parent?.number === undefined) return undefined;
    return (parent.lastChild && increment(parent.lastChild)) ?? `${parent.number}.1`;
  }

  private nextTopClause(title: string): string | undefined {
    const isFront = this.topClause === undefined && FRONT_CLAUSE.test(title);
    if (isFront || /^history$/i.test(title)) return undefined;
    const last = this.topClause ?? 0;
    const fixed = FIXED_CLAUSES.findIndex((pattern) => pattern.test(title)) + 1;
    return String(fixed > last ? fixed : Math.max(last + 1, FIRST_FREE_CLAUSE));
  }

  enterClause(heading: Heading, number: string | undefined): void {
    this.open = this.open.filter(({ depth }) => depth < heading.depth);
    const parent = this.open.at(-1);
    this.open.push({ depth: heading.depth, number });
    if (number === undefined) return;
    if (parent) parent.lastChild = number;
    if (isAnnex(heading)) {
      if (/^([A-Z])\1?$/.test(number))
        this.annexes = number.charCodeAt(0) - 64 + 26 * (number.length - 1);
    } else if (heading.depth === 1 && /^\d/.test(number)) this.topClause = parseInt(number);
  }

  private get captionPrefix(): string {
    const clause = this.open.findLast(({ number }) => number !== undefined)?.number;
    return clause ? `${clause}-` : "";
  }

  nextCaption(kind: Caption["kind"]): string {
    const prefix = this.captionPrefix;
    return prefix + ((this.captions.get(kind + prefix) ?? 0) + 1);
  }

  countCaption(kind: Caption["kind"], number: string): void {
    const prefix = this.captionPrefix;
    const plain = plainHyphens(number);
    const count = plain.startsWith(prefix)
      ? /^(\d+)[A-Za-z]*$/.exec(plain.slice(prefix.length))
      : null;
    if (count) this.captions.set(kind + prefix, Number(count[1]));
  }
}
