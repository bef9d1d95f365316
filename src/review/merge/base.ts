/** What a reviewed file is compared with: the text that was sent out. */
import type { Report } from "../../model/diagnostics.js";
import { textOf } from "../../model/inlines.js";
import { differences, matchKeys } from "../align.js";
import { eachLeaf, type Item } from "../items.js";
import { keysOf } from "../words.js";

export function leafKeys(items: readonly Item[]): string[] {
  const keys: string[] = [];
  eachLeaf(items, ({ key }) => keys.push(key));
  return keys;
}

/** A redline has two versions, and the sources may be at either. The nearer one is their base; on a tie the old one, so no change is lost. */
export function nearest<T>(
  candidates: readonly T[],
  itemsOf: (candidate: T) => readonly Item[],
  ours: readonly Item[],
): T {
  if (candidates.length === 1) return candidates[0]!;
  const own = leafKeys(ours);
  const distance = (candidate: T): number => {
    const keys = leafKeys(itemsOf(candidate));
    return keys.length + own.length - 2 * matchKeys(keys, own).length;
  };
  return candidates
    .map((candidate) => ({ candidate, distance: distance(candidate) }))
    .reduce((best, next) => (next.distance <= best.distance ? next : best)).candidate;
}

/** With a redline's new side as the base, its changes that the sources lack count as undone by the author. */
export function listUndone(
  old: readonly Item[],
  now: readonly Item[],
  ours: readonly Item[],
  report: Report,
): void {
  const replaced = new Set(leafKeys(old));
  for (const key of leafKeys(now)) replaced.delete(key);
  eachLeaf(ours, ({ key, block }) => {
    if (block && replaced.has(key))
      report.warn(
        block.place,
        "merge",
        "the redline changes this, but the sources have its old text again, which stays; make the change if it is wanted",
      );
  });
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
  report: Report,
): void {
  for (const { from, to, otherFrom, otherTo } of differences(keysOf(base), keysOf(ours))) {
    const [there, here] = [base.slice(from, to), ours.slice(otherFrom, otherTo)];
    if (
      there.length === here.length &&
      there.every((item, index) => item.children && here[index]!.children && !item.row)
    ) {
      there.forEach((table, index) =>
        listDifferences(table.children!, here[index]!.children!, report),
      );
      continue;
    }
    const groups =
      there.length === here.length
        ? there.map((item, index) => [[item], [here[index]!]] as const)
        : [[there, here] as const];
    for (const [theirs, own] of groups) {
      const at = own[0] ?? ours[otherFrom - 1] ?? ours[0];
      const message = `the Word file has ${quote(theirs)} where the sources have ${quote(own)}; the sources stay, so type it in if it was an untracked edit`;
      report.warn(at?.block?.place ?? at?.row?.cells[0]?.place, "untracked", message);
    }
  }
}
