/** What a reviewed file is compared with: the text that was sent out. */
import type { Report } from "../../model/diagnostics.js";
import { textOf } from "../../model/inlines.js";
import { differences, matchKeys, type Pair } from "../align.js";
import { eachLeaf, withoutNumber, type Item } from "../items.js";
import { keysOf } from "../words.js";

/** Without the numbers of headings and titles. */
export function leafKeys(items: readonly Item[]): string[] {
  const keys: string[] = [];
  eachLeaf(items, ({ key }) => keys.push(withoutNumber(key)));
  return keys;
}

/**
 * Whether our text stems from a redline's new version and not from its old one. An author takes a
 * change back more often than two people make the same, so a few of its changes are enough to tell.
 */
export function hasChangesOf(
  old: readonly Item[],
  now: readonly Item[],
  ours: readonly Item[],
  report?: Report,
): boolean {
  const own: Item[] = [];
  eachLeaf(ours, (item) => own.push(item));
  const [before, after, ourKeys] = [leafKeys(old), leafKeys(now), leafKeys(ours)];
  /** Where our text has a version's stretch with nothing added, if it does. */
  const finder = (keys: readonly string[]): ((from: number, to: number) => number | undefined) => {
    const places = new Map([
      [-1, -1],
      ...matchKeys(keys, ourKeys),
      [keys.length, own.length],
    ] as Pair[]);
    return (from, to) => {
      const [first, last] = from < to ? [from, to - 1] : [from - 1, to];
      for (let index = first; index <= last; index++)
        if (places.get(index) !== places.get(first)! + index - first) return undefined;
      return places.get(from);
    };
  };
  const [inOld, inNew] = [finder(before), finder(after)];
  const [made, undone]: [number[], number[]] = [[], []];
  for (const { from, to, otherFrom, otherTo } of differences(before, after)) {
    const [was, is] = [inOld(from, to), inNew(otherFrom, otherTo)];
    if (is !== undefined && was === undefined) made.push(is);
    if (was !== undefined && is === undefined) undone.push(was);
  }
  const isNew = made.length * 3 > undone.length;
  const message = isNew
    ? "the redline has a change here, but the sources have its old text again, which stays; make the change if it is wanted"
    : "the sources have this change of the redline, but so few others that all are merged; check that none was taken back on purpose";
  for (const index of isNew ? undone : made)
    report?.warn((own[index] ?? own.at(-1))?.block?.place, "merge", message);
  return isNew;
}

export function quote(items: readonly Item[]): string {
  let words = "";
  eachLeaf(
    items,
    ({ block }) =>
      (words +=
        block?.type === "paragraph" && words.length < 200 ? ` ${textOf(block.children)}` : ""),
  );
  words = words.replace(/\s+/g, " ").trim();
  return words ? `"${words.length > 120 ? `${words.slice(0, 120)} …` : words}"` : "nothing";
}

/** Without fingerprints, a difference may be the author's later edit or the reviewer's untracked one. */
export function listDifferences(
  base: readonly Item[],
  ours: readonly Item[],
  accepted: ReadonlySet<string>,
  report: Report,
): void {
  for (const { from, to, otherFrom, otherTo } of differences(keysOf(base), keysOf(ours))) {
    const [there, here] = [base.slice(from, to), ours.slice(otherFrom, otherTo)];
    if (
      there.length === here.length &&
      there.every((item, index) => item.children && here[index]!.children && !item.row)
    ) {
      there.forEach((table, index) =>
        listDifferences(table.children!, here[index]!.children!, accepted, report),
      );
      continue;
    }
    const groups =
      there.length === here.length
        ? there.map((item, index) => [[item], [here[index]!]] as const)
        : [[there, here] as const];
    for (const [theirs, own] of groups) {
      // The sources already have the tracked change.
      const isAccepted = (items: readonly Item[]): boolean =>
        leafKeys(items).every((key) => accepted.has(key));
      if (own.length > 0 && isAccepted(own) && !isAccepted(theirs)) continue;
      const at = own[0] ?? ours[otherFrom - 1] ?? ours[0];
      const message = `the Word file has ${quote(theirs)} where the sources have ${quote(own)}; the sources stay, so type it in if it was an untracked edit`;
      report.warn(at?.block?.place ?? at?.row?.cells[0]?.place, "untracked", message);
    }
  }
}
