/** Merges the reviewer's flat blocks with ours, against the base that both come from. */
import { textOf } from "../../model/inlines.js";
import type { Block, FlatBlock, Paragraph, Place, Row, Table } from "../../model/nodes.js";
import { counterOf, eachLeaf, nextMarker, type Item } from "../items.js";
import { isVariant, pairItems } from "../pairing.js";
import { joinRows, widthOf } from "../rows.js";
import { lookKey, wordsOf, type Identities, type Word } from "../words.js";
import { mergeWords, type Side } from "./words.js";

interface MergeSettings {
  identities: Identities;
  /** Who wins where both changed the same words. */
  prefer: Side;
  /** Our paragraphs in which the reviewer's numbers take the place of computed ones. */
  literal: ReadonlySet<Place | undefined>;
  /** The paragraph of the base with this key, where some text at hand has it. */
  known: (key: string) => Item | undefined;
}

/** For each item of the base its partner, and the items that have none by the base item they stand before. */
function correspondence(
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

export class ThreeWay {
  /** Our places of the conflicts. */
  readonly conflicts: (Place | undefined)[] = [];
  /** The text that the paragraph of a place should print, where the reviewer changed only what a build computes. */
  readonly wanted = new Map<Place | undefined, string>();

  private readonly countsOn = new Set<Block>();

  constructor(private readonly settings: MergeSettings) {}

  merge(base: readonly Item[], ours: readonly Item[], theirs: readonly Item[]): FlatBlock[] {
    eachLeaf([...ours, ...theirs], ({ block, countsOn }) => countsOn && this.countsOn.add(block!));
    return this.recount(this.blocks(base, ours, theirs));
  }

  private blocks(
    base: readonly Item[],
    ours: readonly Item[],
    theirs: readonly Item[],
  ): FlatBlock[] {
    return this.sequence(
      base,
      ours,
      theirs,
      ({ block }) => block!,
      (old, own, other) =>
        own.children ? this.table(old, own, other) : this.paragraph(old, own, other),
    );
  }

  private conflict<T>(place: Place | undefined, own: T, other: T): T {
    this.conflicts.push(place);
    return this.settings.prefer === "ours" ? own : other;
  }

  private sequence<T>(
    base: readonly Item[],
    ours: readonly Item[],
    theirs: readonly Item[],
    valueOf: (item: Item) => T,
    mergeOne: (old: Item, own: Item, other: Item) => T,
  ): T[] {
    const theirKeys = new Set(theirs.map(({ key }) => key));
    // Pairing what was changed goes by its words, where they can be had.
    eachLeaf(
      base.filter(({ key }) => !theirKeys.has(key)),
      (item) => (item.block ??= this.settings.known(item.key)?.block),
    );
    const [us, them] = [correspondence(base, ours), correspondence(base, theirs)];
    const result: T[] = [];
    let place = placeOf(ours[0]);
    for (let index = 0; index <= base.length; index++) {
      if (us.added[index] ?? them.added[index])
        for (const added of this.additions(us.added[index] ?? [], them.added[index] ?? [], valueOf))
          result.push(added);
      const [old, own, other] = [base[index], us.partners.get(index), them.partners.get(index)];
      place = placeOf(own) ?? place;
      if (!old || (!own && !other)) continue;
      if (other?.key === old.key || own?.key === other?.key) {
        if (own) result.push(valueOf(own));
      } else if (own && other) result.push(mergeOne(old, own, other));
      else if (own?.key !== old.key)
        result.push(
          ...this.conflict(place, own ? [valueOf(own)] : [], other ? [valueOf(other)] : []),
        );
    }
    return result;
  }

  /** What both added at one place stands once. What only one did follows ours. */
  private additions<T>(
    ours: readonly Item[],
    theirs: readonly Item[],
    valueOf: (item: Item) => T,
  ): T[] {
    const { partners, added } = correspondence(ours, theirs);
    const result: T[] = [];
    for (let index = 0; index <= ours.length; index++) {
      const [own, other] = [ours[index], partners.get(index)];
      for (const item of added[index] ?? []) result.push(valueOf(item));
      if (!own) continue;
      if (!other || own.key === other.key) result.push(valueOf(own));
      else if (isVariant(own, other))
        result.push(this.conflict(placeOf(own), valueOf(own), valueOf(other)));
      else result.push(valueOf(own), valueOf(other));
    }
    return result;
  }

  private paragraph(old: Item, own: Item, other: Item): FlatBlock {
    const base = old.key === own.key ? own : (this.settings.known(old.key) ?? old);
    const [was, ours, theirs] = [base.block, own.block, other.block] as [
      Paragraph | undefined,
      Paragraph,
      Paragraph,
    ];
    if (!was) return this.conflict(ours.place, ours, { ...theirs, place: ours.place });
    const words = (paragraph: Paragraph): Word[] => wordsOf(paragraph, this.settings.identities);
    const { inlines, literal, hasConflict } = mergeWords(
      words(was),
      words(ours),
      words(theirs),
      this.settings.prefer,
    );
    const look = ({ block, countsOn }: Item): string =>
      lookKey(block as Paragraph) + (countsOn ? "+" : (block as Paragraph).numbering?.marker);
    const source =
      look(other) === look(base) || (look(own) !== look(base) && this.settings.prefer === "ours")
        ? own
        : other;
    if (hasConflict || new Set([base, own, other].map(look)).size === 3)
      this.conflicts.push(ours.place);

    const isLiteral = this.settings.literal.has(ours.place);
    const paragraph = {
      ...(source.block as Paragraph),
      children: (isLiteral && literal) || inlines,
      anchor: ours.anchor,
      place: ours.place,
    };
    if (literal && !isLiteral) this.wanted.set(ours.place, textOf(literal));
    if (source.countsOn) this.countsOn.add(paragraph);
    return paragraph;
  }

  private table(old: Item, own: Item, other: Item): Table {
    const rows = this.sequence(
      old.children!,
      own.children!,
      other.children!,
      ({ row }) => row!,
      (...three) => this.row(...three),
    );
    const width = rows.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
    const [ours, theirs] = [own.block, other.block] as [Table, Table];
    const { columns } = ours.columns.length === width ? ours : theirs;
    return {
      ...ours,
      columns: Array.from({ length: width }, (_, index) => columns[index] ?? {}),
      rows: joinRows(rows, width),
    };
  }

  private row(old: Item, own: Item, other: Item): Row {
    const [base, ours, theirs] = [old, own, other].map(({ children }) => children!) as [
      Item[],
      Item[],
      Item[],
    ];
    if (base.length !== ours.length || base.length !== theirs.length) {
      return old.key === own.key ? other.row! : this.conflict(placeOf(own), own.row!, other.row!);
    }
    const keepsShape = theirs[0]!.key === base[0]!.key;

    const cells = own.row!.cells.map((cell, index) => {
      const [was, now, reviewed] = [base, ours, theirs].map((items) => items[index + 1]!) as [
        Item,
        Item,
        Item,
      ];
      const { shade, open, merge } = keepsShape ? cell : other.row!.cells[index]!;
      return {
        ...cell,
        shade,
        open,
        merge,
        blocks:
          reviewed.key === was.key
            ? cell.blocks
            : this.blocks(was.children!, now.children!, reviewed.children!),
      };
    });
    return { ...own.row!, cells };
  }

  /** Automatic labels count on across what was added and removed. */
  private recount<T extends Block>(blocks: T[], last = new Map<string, string>()): T[] {
    return blocks.map((block): T => {
      if (block.type === "table") {
        const rows = block.rows.map((row) => ({
          ...row,
          cells: row.cells.map((cell) => ({ ...cell, blocks: this.recount(cell.blocks, last) })),
        }));
        const isSame = rows.every((row, y) =>
          row.cells.every((cell, x) =>
            cell.blocks.every((inner, index) => inner === block.rows[y]!.cells[x]!.blocks[index]),
          ),
        );
        return isSame ? block : { ...block, rows };
      }
      if (block.type !== "paragraph" || !block.numbering) return block;
      const before = last.get(counterOf(block));
      const marker =
        before && this.countsOn.has(block) ? nextMarker(before) : block.numbering.marker;
      last.set(counterOf(block), marker);
      return marker === block.numbering.marker
        ? block
        : { ...block, numbering: { ...block.numbering, marker } };
    });
  }
}

function placeOf(item: Item | undefined): Place | undefined {
  return item?.block?.place ?? item?.row?.cells[0]?.place;
}
