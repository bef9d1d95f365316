/** Compares what patched sources build with what the merge wanted. */
import { textOf } from "../../model/inlines.js";
import type { Block, Paragraph } from "../../model/nodes.js";
import { Itemiser, eachLeaf, type Item } from "../items.js";
import { contentKey, lookKey, type Identities } from "../words.js";

const NUMBER =
  /(?<=NOTE|EXAMPLE)\s\d+|(?<![\w.])(?:[A-Zi][.\u2011-])?\d[\w.\u2011-]*|(?<=[Aa]nnex(?:es)?\s|and\s)[A-Z]\b/g;

function leaves(blocks: readonly Block[], identities: Identities): Item[] {
  const found: Item[] = [];
  eachLeaf(new Itemiser(identities).items(blocks), (item) => found.push(item));
  return found;
}

/** Each wanted paragraph with the one that was built; nothing if they differ in more than computed numbers. */
export function matchOutcome(
  wanted: readonly Block[],
  built: readonly Block[],
  identities: Identities,
): Map<Paragraph, Paragraph> | undefined {
  const [first, second] = [leaves(wanted, identities), leaves(built, identities)];
  const paragraphs = new Map<Paragraph, Paragraph>();
  const loosely = (paragraph: Paragraph): string =>
    lookKey(paragraph) +
    contentKey(paragraph, { ...identities, picture: () => "" }).replace(NUMBER, "");
  const agrees = ({ key, block }: Item, index: number): boolean => {
    const other = second[index]!;
    if (block?.type !== "paragraph" || other.block?.type !== "paragraph") return key === other.key;
    paragraphs.set(block, other.block);
    const mayDiffer = other.block.children.some(
      ({ type, marks }) => marks.generated || type === "commentStart" || type === "footnote",
    );
    return (
      key === other.key ||
      (mayDiffer && loosely(withoutStarts(block)) === loosely(withoutStarts(other.block)))
    );
  };
  return first.length === second.length && first.every(agrees) ? paragraphs : undefined;
}

/** The ids of comments depend on the others in the document. */
function withoutStarts(paragraph: Paragraph): Paragraph {
  return {
    ...paragraph,
    children: paragraph.children.filter(({ type }) => type !== "commentStart"),
  };
}

export function printsAs(paragraph: Paragraph, text: string): boolean {
  const bare = (value: string): string => value.replace(/\s+/g, " ").trim();
  return bare(textOf(paragraph.children)) === bare(text);
}
