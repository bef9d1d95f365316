/** Merges the reviewer's flat blocks with ours, against the base that both come from. */
import { textOf } from "../../model/inlines.js";
import type {
  Block,
  FlatBlock,
  Footnote,
  Inline,
  Paragraph,
  Place,
  Row,
  Table,
} from "../../model/nodes.js";
import { eachBlock } from "../../model/walk.js";
import {
  Itemiser,
  counterOf,
  eachLeaf,
  isHeading,
  nextMarker,
  withoutNumber,
  type Item,
} from "../items.js";
import { joinRows, widthOf } from "../rows.js";
import { lookKey, wordsOf, type Identities, type Word } from "../words.js";
import { additions, correspondence, isClauseGone } from "./correspondence.js";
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

/** The reviewer's heading or title under our number. */
function withNumberOf(ours: Paragraph, theirs: Paragraph): Paragraph {
  const first = theirs.children.find(({ marks }) => marks.number);
  const number = ours.children.filter(({ marks }) => marks.number);
  const children = theirs.children.flatMap((inline) =>
    inline === first ? number : inline.marks.number ? [] : inline,
  );
  return { ...theirs, children };
}

export class ThreeWay {
  /** Our block for each of the reviewer's that stands for it. */
  readonly partners = new Map<Block, Block>();
  /** Our blocks that the reviewer has put elsewhere. */
  readonly moved = new Set<Place | undefined>();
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

  /** `ourBlocks` has the empty paragraphs that are no items. Each stays with the block after it. */
  private blocks(
    base: readonly Item[],
    ours: readonly Item[],
    theirs: readonly Item[],
    ourBlocks: readonly Block[] = [],
  ): FlatBlock[] {
    const compared = new Set<Block | undefined>(ours.map(({ block }) => block));
    const roomBefore = new Map<Block | undefined, FlatBlock[]>();
    let room: FlatBlock[] = [];
    for (const block of ourBlocks as FlatBlock[]) {
      if (compared.has(block)) roomBefore.set(block, room.splice(0));
      else room.push(block);
    }
    // What is typed into an empty cell takes the place of its empty paragraph.
    if (ours.length === 0) room = [];
    const withRoom = (own: Item, block: FlatBlock): FlatBlock[] => [
      ...(roomBefore.get(own.block) ?? []),
      block,
    ];
    const merged = this.sequence(
      base,
      ours,
      theirs,
      (item) => withRoom(item, item.block!),
      (old, own, other) =>
        withRoom(own, own.children ? this.table(old, own, other) : this.paragraph(old, own, other)),
    );
    return [...merged.flat(), ...room];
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
    misfits: (added: Item, side: Side) => boolean = () => false,
  ): T[] {
    const theirKeys = new Set(theirs.map(({ key }) => key));
    // Pairing what was changed goes by its words, where they can be had.
    eachLeaf(
      base.filter(({ key }) => !theirKeys.has(key)),
      (item) => (item.block ??= this.settings.known(item.key)?.block),
    );
    const [us, them] = [correspondence(base, ours), correspondence(base, theirs)];
    // What the reviewer took from its place is moved if it turns up again, and deleted if not.
    const taken = new Map<string, Item | undefined>();
    base.forEach(({ key }, index) => {
      const own = us.partners.get(index);
      if (!them.partners.has(index) && (!own || own.key === key)) taken.set(key, own);
    });
    const added = (item: Item): T => {
      const own = taken.get(item.key);
      if (!own?.block) return valueOf(item);
      taken.delete(item.key);
      this.partners.set(item.block!, own.block);
      eachBlock([own.block], ({ place }) => this.moved.add(place));
      return valueOf(own);
    };
    const isDeleted = ({ key }: Item): boolean =>
      taken.has(key) && !taken.get(key) && !theirKeys.has(key);

    const result: T[][] = [];
    let place = placeOf(ours[0]);
    let clauseGone: Side | undefined;
    for (let index = 0; index <= base.length; index++) {
      const [old, own, other] = [base[index], us.partners.get(index), them.partners.get(index)];
      for (const [mine, yours] of additions(us.added[index] ?? [], them.added[index] ?? [])) {
        if (mine?.block && yours?.block) this.partners.set(yours.block, mine.block);
        if (isHeading((mine ?? yours)!)) clauseGone = undefined;
        const values = [mine ? [valueOf(mine)] : [], yours && !mine ? [added(yours)] : []] as const;
        const clashes =
          mine && yours
            ? mine.key !== yours.key && withoutNumber(mine.key) !== withoutNumber(yours.key)
            : clauseGone === (mine ? "theirs" : "ours") ||
              (mine && isDeleted(mine)) ||
              misfits((mine ?? yours)!, mine ? "ours" : "theirs");
        if (clashes)
          result.push(
            this.conflict(
              placeOf(mine) ?? place,
              values[0],
              mine && yours ? [valueOf(yours)] : values[1],
            ),
          );
        else result.push(values.flat() as T[]);
      }
      place = placeOf(own) ?? place;
      if (own?.block && other?.block) this.partners.set(other.block, own.block);
      if (old && isHeading(old))
        clauseGone = isClauseGone(base, index, us.partners)
          ? "ours"
          : isClauseGone(base, index, them.partners)
            ? "theirs"
            : undefined;
      if (!old || (!own && !other)) continue;
      if (other?.key === old.key || own?.key === other?.key) {
        if (own) result.push([valueOf(own)]);
      } else if (own && other) result.push([mergeOne(old, own, other)]);
      else if (own && withoutNumber(own.key) === withoutNumber(old.key)) continue;
      else
        result.push(this.conflict(place, own ? [valueOf(own)] : [], other ? [valueOf(other)] : []));
    }
    return result.flat();
  }

  private paragraph(old: Item, own: Item, other: Item): FlatBlock {
    const numberSum = ({ key }: Item): string => key.slice(withoutNumber(key).length);
    // Where we only renumbered it, our words are those of the base.
    const isRenumbered =
      old.key !== own.key &&
      withoutNumber(old.key) === withoutNumber(own.key) &&
      numberSum(old) === numberSum(other);
    const base = old.key === own.key || isRenumbered ? own : (this.settings.known(old.key) ?? old);
    const [was, ours, theirs] = [
      base.block,
      own.block,
      isRenumbered ? withNumberOf(own.block as Paragraph, other.block as Paragraph) : other.block,
    ] as [Paragraph | undefined, Paragraph, Paragraph];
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
      children: ((isLiteral && literal) || inlines).map((inline) => this.footnote(inline, ours)),
      anchor: ours.anchor,
      place: ours.place,
    };
    if (literal && !isLiteral) this.wanted.set(ours.place, textOf(literal));
    if (source.countsOn) this.countsOn.add(paragraph);
    return paragraph;
  }

  /** An edited footnote keeps what the sources say about the words that stay. */
  private footnote(inline: Inline, ours: Paragraph): Inline {
    if (inline.type !== "footnote" || ours.children.includes(inline)) return inline;
    const own = ours.children.find(
      (other): other is Footnote => other.type === "footnote" && other.label === inline.label,
    );
    if (!own) return inline;
    const [old, now] = [own, inline].map(({ blocks }) =>
      new Itemiser(this.settings.identities).items(blocks),
    );
    return { ...inline, blocks: this.blocks(old!, old!, now!, own.blocks) };
  }

  private table(old: Item, own: Item, other: Item): Table {
    const [was, ourWidth, theirWidth] = [old, own, other].map(
      ({ children }) => children![0]?.children!.length,
    );
    const rows = this.sequence(
      old.children!,
      own.children!,
      other.children!,
      ({ row }) => row!,
      (...three) => this.row(...three),
      // Nothing says which cells of a new row belong to a column that the other side added or removed.
      (_, side) => ourWidth !== theirWidth && (side === "ours" ? theirWidth : ourWidth) !== was,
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
            : this.blocks(was.children!, now.children!, reviewed.children!, cell.blocks),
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
