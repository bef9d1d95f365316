/** Compares what patched sources build with what the merge wanted. */
import { textOf } from "../../model/inlines.js";
import type { Block, Paragraph } from "../../model/nodes.js";
import { gapsOf, matchKeys, type Pair } from "../align.js";
import { Itemiser, eachLeaf, type Item } from "../items.js";
import { contentKey, lookKey, type Identities } from "../words.js";

const NUMBER =
  /(?<=\[)[ni]\.[^\]]+|(?<=NOTE|EXAMPLE)\s\d+|(?<![\w.])(?:[A-Zi][.\u2011-])?\d[\w.\u2011-]*|(?<=[Aa]nnex(?:es)?\s|and\s)[A-Z]\b/g;

interface Leaf extends Item {
  /** The index of the outermost block that it lies in. */
  top: number;
}

interface Outcome {
  /** Each wanted paragraph with the one that was built. */
  paragraphs: Map<Paragraph, Paragraph>;
  /** The first and the last wanted block of each run that differs in more than computed numbers. */
  faults: Pair[];
}

function leaves(blocks: readonly Block[], identities: Identities): Leaf[] {
  const indexes = new Map(blocks.map((block, index) => [block, index]));
  const found: Leaf[] = [];
  for (const item of new Itemiser(identities).items(blocks))
    eachLeaf([item], (leaf) => found.push({ ...leaf, top: indexes.get(item.block!)! }));
  return found;
}

export function matchOutcome(
  wanted: readonly Block[],
  built: readonly Block[],
  identities: Identities,
): Outcome {
  const [first, second] = [leaves(wanted, identities), leaves(built, identities)];
  const loosely = ({ key, block }: Item): string => {
    if (block?.type !== "paragraph") return key;
    // The ids of comments depend on the others in the document.
    const children = block.children.filter(({ type }) => type !== "commentStart");
    const content = contentKey({ ...block, children }, { ...identities, picture: () => "" });
    return lookKey(block) + content.replace(NUMBER, "");
  };
  const agrees = ([own, other]: Pair): boolean => {
    const { key, block } = second[other]!;
    if (first[own]!.key === key) return true;
    const mayDiffer =
      block?.type === "paragraph" &&
      block.children.some(
        ({ type, marks }) => marks.generated || type === "commentStart" || type === "footnote",
      );
    return mayDiffer && loosely(first[own]!) === loosely(second[other]!);
  };
  const inStep =
    first.length === second.length ? first.map((_, index): Pair => [index, index]) : [];
  const pairs =
    inStep.length > 0 && inStep.every(agrees)
      ? inStep
      : matchKeys(first.map(loosely), second.map(loosely)).filter(agrees);

  const paragraphs = new Map<Paragraph, Paragraph>();
  for (const [own, other] of pairs) {
    const [{ block }, { block: result }] = [first[own]!, second[other]!];
    if (block?.type === "paragraph" && result?.type === "paragraph") paragraphs.set(block, result);
  }
  const topAt = (index: number): number => first[index]?.top ?? (index < 0 ? -1 : wanted.length);
  const faults = gapsOf(pairs, first.length, second.length).map(({ from, to }): Pair =>
    from < to ? [topAt(from), topAt(to - 1)] : [topAt(from - 1), topAt(to)],
  );
  return { paragraphs, faults };
}

export function printsAs(paragraph: Paragraph, text: string): boolean {
  const bare = (value: string): string => value.replace(/\s+/g, " ").trim();
  return bare(textOf(paragraph.children)) === bare(text);
}
