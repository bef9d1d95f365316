/** How one side's items stand to the base's, and what the two sides added to each other. */
import { isHeading, type Item } from "../items.js";
import { isVariant, pairItems } from "../pairing.js";

/** For each item of the base its partner, and the items that have none by the base item they stand before. */
export function correspondence(
  base: readonly Item[],
  side: readonly Item[],
): { partners: Map<number, Item>; added: Item[][] } {
  const pairs = pairItems(base, side);
  const added: Item[][] = [];
  let next = 0;
  for (const [own, other] of [...pairs, [base.length, side.length] as const]) {
    if (other > next) added[own] = side.slice(next, other);
    next = other + 1;
  }
  return { partners: new Map(pairs.map(([own, other]) => [own, side[other]!])), added };
}

/** Whether a side has lost the heading at `index` and all its text. */
export function isClauseGone(
  base: readonly Item[],
  index: number,
  partners: ReadonlyMap<number, Item>,
): boolean {
  for (let at = index; at < base.length && (at === index || !isHeading(base[at]!)); at++)
    if (partners.has(at)) return false;
  return true;
}

/**
 * What the two added at one place, paired where it is the same or alike. The reviewer's follows
 * ours, but text that goes on with a clause comes before a new clause of ours.
 */
export function additions(ours: readonly Item[], theirs: readonly Item[]): [Item?, Item?][] {
  if (ours.length + theirs.length === 0) return [];
  const { partners, added } = correspondence(ours, theirs);
  const result: [Item?, Item?][] = [];
  for (let index = 0; index <= ours.length; index++) {
    const [own, other] = [ours[index], partners.get(index)];
    for (const item of added[index] ?? []) result.push([undefined, item]);
    if (other && (own!.key === other.key || isVariant(own!, other))) result.push([own, other]);
    else if (own) result.push([own], ...(other ? [[undefined, other] as [undefined, Item]] : []));
  }
  const firstHeading = theirs.findIndex(isHeading);
  const goesOn = new Set<Item | undefined>(
    firstHeading < 0 ? theirs : theirs.slice(0, firstHeading),
  );
  const start = result.findIndex(([own]) => own && isHeading(own));
  if (start < 0) return result;
  const rest = result.splice(start);
  const isEarly = ([own, other]: [Item?, Item?]): boolean => !own && goesOn.has(other);
  return result.concat(
    rest.filter(isEarly),
    rest.filter((pair) => !isEarly(pair)),
  );
}
