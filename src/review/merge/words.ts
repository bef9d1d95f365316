/** A three-way merge of one paragraph's words. */
import { PLAIN, joinTexts } from "../../model/inlines.js";
import type { Inline } from "../../model/nodes.js";
import { differences, type Gap } from "../align.js";
import { keysOf, type Word } from "../words.js";

export type Side = "ours" | "theirs";

interface MergedWords {
  inlines: Inline[];
  /** With the reviewer's changes to numbers that a build computes, where there are such. */
  literal?: Inline[];
  hasConflict: boolean;
}

interface Change extends Gap {
  side: Side;
  /** It is more than a comment or a computed number. */
  isWording: boolean;
}

const isComputed = (word: Word | undefined): boolean =>
  !!word?.inlines.every(({ marks }) => marks.generated);
const isComment = ({ inlines: [inline] }: Word): boolean =>
  inline!.type === "comment" || inline!.type === "commentStart";
const inlinesOf = (words: readonly Word[]): Inline[] =>
  joinTexts(words.flatMap(({ inlines }) => inlines));

/** A footnote that takes the place of one of ours is an edit of it, and keeps its label. */
function withLabels(words: readonly Word[], own: readonly Word[]): Word[] {
  const labels = own.flatMap(({ inlines: [inline] }) =>
    inline!.type === "footnote" ? [inline!.label] : [],
  );
  return words.map((word) => {
    const [inline] = word.inlines;
    return inline!.type === "footnote"
      ? { ...word, inlines: [{ ...inline!, label: labels.shift() }] }
      : word;
  });
}

/** Changes that touch the same words of the base, or where one adds words right beside the other: "may" and "shall not" do not make "may not". */
function clusters(changes: Change[], base: readonly Word[]): Change[][] {
  const found: Change[][] = [];
  let end = -1;
  for (const change of changes.sort((a, b) => a.from - b.from || a.to - b.to)) {
    const last = found.at(-1)?.at(-1);
    const insertsThereToo =
      last?.from === last?.to && last?.to === change.from && change.to === change.from;
    const between = base.slice(end, Math.min(change.from, end + 2));
    const adjoins =
      last &&
      last.side !== change.side &&
      last.isWording &&
      change.isWording &&
      (last.from === last.to || change.from === change.to) &&
      between.length < 2 &&
      between.every(({ key }) => key === " ");
    if (change.from < end || insertsThereToo || adjoins) found.at(-1)!.push(change);
    else found.push([change]);
    end = Math.max(end, change.to);
  }
  return found;
}

/** The space between two changed words goes with them, since it shares their emphasis. */
function changesOf(base: readonly Word[], words: readonly Word[], side: Side): Change[] {
  const changes: Change[] = [];
  for (const gap of differences(keysOf(base), keysOf(words))) {
    const own = words.slice(gap.otherFrom, gap.otherTo);
    const isWording = own.length === 0 || !own.every((word) => isComment(word) || isComputed(word));
    const last = changes.at(-1);
    const isSpaced = last?.to === gap.from - 1 && base[last.to]!.key === " ";
    if (
      isSpaced &&
      words[last.otherTo]!.inlines[0]!.marks !== PLAIN &&
      !isComputed(words[gap.otherFrom])
    )
      Object.assign(last, { to: gap.to, otherTo: gap.otherTo });
    else changes.push({ ...gap, side, isWording });
  }
  return changes;
}

/** Words that nobody changed are ours, with all that the sources say about them. `prefer` wins a conflict. */
export function mergeWords(
  base: readonly Word[],
  ours: readonly Word[],
  theirs: readonly Word[],
  prefer: Side,
): MergedWords {
  const sides = { ours, theirs };
  const changes = (["ours", "theirs"] as const).flatMap((side) =>
    changesOf(base, sides[side], side),
  );
  const [merged, literal]: [Word[][], Word[][]] = [[], []];
  /** How far each side's indexes are ahead of the base's. */
  const shift = { ours: 0, theirs: 0 };
  let position = 0;
  let [hasConflict, isDeferred] = [false, false];
  for (const cluster of clusters(changes, base)) {
    const [from, to] = [cluster[0]!.from, Math.max(...cluster.map((change) => change.to))];
    const starts = { ours: from + shift.ours, theirs: from + shift.theirs };
    for (const change of cluster) shift[change.side] = change.otherTo - change.to;
    const [own, other] = [
      ours.slice(starts.ours, to + shift.ours),
      theirs.slice(starts.theirs, to + shift.theirs),
    ];
    const [weChanged, theyChanged] = [
      cluster.some(({ side }) => side === "ours"),
      cluster.some(({ side }) => side === "theirs"),
    ];
    const touchesOnlyComputed =
      own.length > 0
        ? own.every(isComputed)
        : isComputed(ours[starts.ours - 1]) && isComputed(ours[starts.ours]);

    let chosen = theyChanged && !touchesOnlyComputed ? withLabels(other, own) : own;
    if (weChanged && theyChanged && !touchesOnlyComputed) {
      const theirText = keysOf(other.filter((word) => !isComment(word))).join();
      const comments = other.filter((word) => isComment(word) && !keysOf(own).includes(word.key));
      if (
        [own.filter((word) => !isComment(word)), base.slice(from, to)].some(
          (words) => keysOf(words).join() === theirText,
        )
      )
        chosen = [...own, ...comments];
      else [chosen, hasConflict] = [prefer === "ours" ? own : other, true];
    }
    const defers = theyChanged && !weChanged && touchesOnlyComputed;
    isDeferred ||= defers;
    const unchanged = ours.slice(position, starts.ours);
    merged.push(unchanged, chosen);
    literal.push(unchanged, defers ? other : chosen);
    position = to + shift.ours;
  }
  const rest = ours.slice(position);
  return {
    inlines: inlinesOf([...merged, rest].flat()),
    literal: isDeferred ? inlinesOf([...literal, rest].flat()) : undefined,
    hasConflict,
  };
}
