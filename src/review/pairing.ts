/** Which items of two versions stand for each other. */
import { textOf } from "../model/inlines.js";
import { gapsOf, likeness, matchAlike, matchKeys, refine, type Pair } from "./align.js";
import { eachLeaf, isHeading, withoutNumber, type Item } from "./items.js";
import { keysOf } from "./words.js";

const knownFeatures = new WeakMap<Item, string[]>();

/** Its words without its own number, which says little once clauses have moved. */
function features(item: Item): string[] {
  let found = knownFeatures.get(item);
  if (!found) {
    const all: string[] = [];
    eachLeaf([item], ({ key, block }) => {
      if (item.children) all.push(key);
      if (block?.type === "paragraph")
        for (const [word] of textOf(block.children.filter(({ marks }) => !marks.number)).matchAll(
          /[\p{L}\p{N}\ufffc]+(?:[.-]\d+)*/gu,
        ))
          all.push(word.toLowerCase());
    });
    knownFeatures.set(item, (found = all));
  }
  return found;
}

const ALIKE = 0.4;

/** Whether two items are so alike that one must be an edit of the other. */
export function isVariant(a: Item, b: Item): boolean {
  return likeness(features(a), features(b)) >= 0.7;
}

function sameKind(a: Item, b: Item): boolean {
  const isText = ({ block }: Item): boolean => !block || block.type === "paragraph";
  return a.children ? !!b.children : !b.children && isText(a) && isText(b);
}

/** Numbers tell one "General" from another, unless clauses were renumbered. */
function sameItems(first: readonly string[], second: readonly string[]): Pair[] {
  const exact = matchKeys(first, second);
  if (exact.length === Math.min(first.length, second.length)) return exact;
  const loose = matchKeys(first.map(withoutNumber), second.map(withoutNumber));
  return loose.length > exact.length ? loose : exact;
}

/** Items that are the same, then those that are alike, then those that take each other's place one for one. */
export function pairItems(first: readonly Item[], second: readonly Item[]): Pair[] {
  const score = (own: number, other: number): number => {
    const value = sameKind(first[own]!, second[other]!)
      ? likeness(features(first[own]!), features(second[other]!))
      : 0;
    // A clause that is made "Void" keeps only its number.
    const numbers = [first[own]!, second[other]!].map(
      (item) => isHeading(item) && item.key.split(".")[1],
    );
    return value >= ALIKE ? value : numbers[0] && numbers[0] === numbers[1] ? ALIKE / 2 : 0;
  };
  const same = sameItems(keysOf(first), keysOf(second));
  if (gapsOf(same, first.length, second.length).length === 0) return same;
  const alike = refine(same, first.length, second.length, (gap) => matchAlike(gap, score));
  return refine(alike, first.length, second.length, ({ from, to, otherFrom, otherTo }) => {
    // Where a text is not known, pairing it shows a clash that would otherwise pass as two insertions.
    const isUnknown = first.slice(from, to).some(({ block, row }) => !block && !row);
    const count =
      isUnknown || to - from === otherTo - otherFrom ? Math.min(to - from, otherTo - otherFrom) : 0;
    const pairs = Array.from({ length: count }, (_, step): Pair => [from + step, otherFrom + step]);
    return pairs.filter(
      ([own, other]) =>
        sameKind(first[own]!, second[other]!) &&
        isHeading(first[own]!) === isHeading(second[other]!),
    );
  });
}
