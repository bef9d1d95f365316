/** What to do when both sides insert at one place. Neither insertion is ever cut or mixed with the other. */
import { textOf } from "../../model/inlines.js";
import { annexNumber } from "../../model/labels.js";
import { STYLE, listStyleLevel, sameStyle } from "../../model/styles.js";
import {
  excerpt,
  isHeading,
  numberOf,
  paragraphOf,
  placeOf,
  withoutNumber,
} from "../../review/items.js";
import type { Item } from "../../review/items.js";
import { isVariant } from "../../review/pairing.js";
import type { Side } from "../sources.js";

/** The depth of running text. Headings are above it, and list items and subfields below. */
export const TEXT_DEPTH = 20;
/** Longer insertions are compared by so many of their first items. */
const MOST_COMPARED = 100;

/** What follows an item at a greater depth belongs to it. */
export function depthOf(item: Item): number {
  if (item.row)
    return TEXT_DEPTH + /^[> ]*/.exec(excerpt([item], 20))![0].replaceAll(" ", "").length;
  const paragraph = paragraphOf(item);
  if (!paragraph) return isHeading(item) ? 1 : TEXT_DEPTH;
  const { outline, numbering, style, children } = paragraph;
  if (!outline) return TEXT_DEPTH + (numbering?.level ?? listStyleLevel(style) ?? 0);
  // An annex has the style Heading 8 or 9, and its first subclauses Heading 1.
  return annexNumber(textOf(children))
    ? 1
    : Math.max(outline, numberOf(paragraph).split(".").length);
}

const keyOf = (items: readonly Item[]): string =>
  `,${items.map(({ key }) => withoutNumber(key)).join()},`;

/** A row goes by its first cell, and an entry of a list of references or terms by its words. */
function isRival(own: Item, other: Item): boolean {
  if (own.row) return own.children![1]?.key === other.children![1]?.key && isVariant(own, other);
  const style = paragraphOf(own)?.style;
  const isEntry = [STYLE.reference, STYLE.abbreviation].some((name) => sameStyle(name, style));
  return (
    keyOf([own]) === keyOf([other]) || (!isEntry && excerpt([own]) !== "" && isVariant(own, other))
  );
}

/** Whether the two may be wordings of one thing: text that is alike, or new clauses of one title. */
function areRivals(ours: readonly Item[], theirs: readonly Item[]): boolean {
  const [own, other] = [ours, theirs].map((items) => {
    const first = items.findIndex(isHeading);
    const top = first < 0 ? 0 : depthOf(items[first]!);
    return {
      text: items.slice(0, first < 0 ? MOST_COMPARED : Math.min(first, MOST_COMPARED)),
      titles: items
        .filter((item) => isHeading(item) && depthOf(item) <= top)
        .map((item) => keyOf([item])),
    };
  });
  return (
    own!.titles.some((title) => other!.titles.includes(title)) ||
    own!.text.some((item) => other!.text.some((rival) => isRival(item, rival)))
  );
}

/** Whether `second` would become part of something in `first`: its text in a new clause, say. */
const captures = (first: readonly Item[], second: readonly Item[]): boolean =>
  first.some((item) => depthOf(item) < depthOf(second[0]!));

/** The sides whose insertions stand there, in their order. None if that is for a person to say. */
export function orderInsertions(ours: readonly Item[], theirs: readonly Item[]): Side[] {
  if (keyOf(ours).includes(keyOf(theirs))) return ["ours"];
  if (keyOf(theirs).includes(keyOf(ours))) return ["theirs"];
  if (areRivals(ours, theirs)) return [];
  if (!captures(ours, theirs)) return ["ours", "theirs"];
  return captures(theirs, ours) ? [] : ["theirs", "ours"];
}

/**
 * Where ours came from earlier requests of the same run, how many of its items go before theirs. By
 * their words, so that the order of the files does not show in the text. New clauses and reference
 * entries keep that order, since their numbers follow it.
 */
export function placeAmongRequests(ours: readonly Item[], theirs: readonly Item[]): number {
  const fileOf = (item: Item): string | undefined =>
    placeOf(item)?.line ? undefined : placeOf(item)?.file;
  const first = theirs[0]!;
  const isEntry =
    sameStyle(paragraphOf(first)?.style, STYLE.reference) && numberOf(paragraphOf(first)!);
  if (
    isEntry ||
    theirs.some(isHeading) ||
    ours.some((item) => !fileOf(item) || depthOf(item) < depthOf(first))
  )
    return ours.length;
  const at = ours.findIndex(
    (item, index) =>
      (index === 0 || fileOf(item) !== fileOf(ours[index - 1]!)) &&
      depthOf(item) === depthOf(first) &&
      excerpt([item]).localeCompare(excerpt([first]), "en") > 0,
  );
  return at < 0 ? ours.length : at;
}
