/** Which style a block has when it names none: one rule for reading and for writing. */
import { DELIVERABLES, deliverableType } from "./deliverables.js";
import { placeCells, type PlacedCell } from "./grid.js";
import { inlineText, visible } from "./inlines.js";
import { BULLET } from "./labels.js";
import type { Block, Format, List, Note, Specification, Table, TextBlock } from "./nodes.js";
import {
  CELL_STYLE,
  STYLE,
  headingStyle,
  listIndent,
  listStyleLevel,
  typedListStyle,
} from "./styles.js";
import { containersOf, isAnnex, isTextBlock } from "./walk.js";

interface Look {
  style: string;
  format?: Format;
}

export interface Implied extends Look {
  /**
   * It is a further paragraph of a note or a list item, so a leading tab lines it up with the first
   * one's text.
   */
  continues?: true;
  /** For the first paragraph of a list item: the item's level. */
  level?: number;
}

/**
 * A block that names a style gets nothing implied. One that has only a format of its own keeps the
 * implied style.
 */
export function lookOf(block: TextBlock, implied: Implied): Look {
  if (block.style) return { style: block.style, format: block.format };
  return { style: implied.style, format: block.format ?? implied.format };
}

/** The level at which a list's labels line up with the text of a note or an example. */
export const LIST_LEVEL_IN = { note: 3, example: 4 } as const;

/** A cell across the whole table belongs to no column, and is set left. */
export function spansTable(table: Table, { cell }: PlacedCell): boolean {
  return cell.columnSpan > 1 && cell.columnSpan === table.columns.length;
}

export function cellLook(table: Table, placed: PlacedCell): Look {
  const column = table.columns[placed.column]!;
  const { align, style } = table.rows[placed.row]!.head
    ? { align: table.headAlign, style: table.headStyle ?? STYLE.headCell }
    : { style: column.style, align: spansTable(table, placed) ? undefined : column.align };
  return style ? { style, format: align && { align } } : { style: CELL_STYLE[align ?? "left"] };
}

interface BlockContext {
  paragraph: Implied;
  listLevel: number;
  inCell: boolean;
}

type Visit = (block: TextBlock, implied: Implied) => void;

/** Calls `visit` for each text block in order. It may change the block's style and format. */
export function eachImplied(specification: Specification, visit: Visit): void {
  new ImpliedStyleWalker(specification, visit).blocks(specification.blocks, {
    paragraph: { style: STYLE.body },
    listLevel: 1,
    inCell: false,
  });
}

class ImpliedStyleWalker {
  private inAnnex = false;

  constructor(
    private readonly specification: Specification,
    private readonly visit: Visit,
  ) {}

  blocks(blocks: readonly Block[], around: BlockContext): void {
    for (const block of blocks) {
      if (isTextBlock(block)) this.textBlock(block, this.implied(block, around));
      else if (block.type === "list") this.list(block, around);
      else if (block.type === "note") this.note(block, around);
      else if (block.type === "table") this.table(block);
    }
  }

  private textBlock(block: TextBlock, implied: Implied): Look {
    this.visit(block, implied);
    for (const note of containersOf(block)) {
      const style = "endnote" in note ? STYLE.endnote : STYLE.footnote;
      this.blocks(note.blocks, { paragraph: { style }, listLevel: 1, inCell: false });
    }
    return lookOf(block, implied);
  }

  private implied(block: TextBlock, around: BlockContext): Implied {
    if (block.type === "caption") return { style: STYLE[block.kind] };
    if (block.type === "reference") return { style: STYLE.reference };
    if (block.type === "heading") {
      if (block.depth > 1)
        return { style: headingStyle(Math.min(7, block.depth - Number(this.inAnnex))) };
      this.inAnnex = isAnnex(block);
      if (!this.inAnnex) return { style: headingStyle(1) };
      const { informative } = DELIVERABLES[deliverableType(this.specification.facts)];
      return { style: informative ? STYLE.informativeAnnex : STYLE.normativeAnnex };
    }
    if (around.inCell) return around.paragraph;
    const shown = visible(block.children).filter(inlineText);
    if (shown.length > 0 && shown.every(({ type }) => type === "picture")) {
      return { style: this.specification.habits.pictureStyle ?? STYLE.picture };
    }
    const isEquation = shown.length === 1 && shown[0]!.type === "equation" && shown[0]!.display;
    return isEquation ? { style: STYLE.equation } : around.paragraph;
  }

  /** Visits the paragraph that carries the label, and gives the blocks after it. */
  private labelled(blocks: Block[], implied: Implied): { look: Look; rest: Block[] } {
    return { look: this.textBlock(blocks[0] as TextBlock, implied), rest: blocks.slice(1) };
  }

  private note(note: Note, { inCell }: BlockContext): void {
    const style = inCell ? STYLE.tableNote : STYLE[note.kind];
    const { look, rest } = this.labelled(note.blocks, { style });
    const listLevel = inCell ? 2 : LIST_LEVEL_IN[note.kind];
    this.blocks(rest, { paragraph: { ...look, continues: true }, listLevel, inCell });
  }

  /** An item that names no style looks like the one before it, if their labels are of a kind. */
  private list(list: List, { listLevel, inCell }: BlockContext): void {
    let previous: { usual: string; look: Look } | undefined;
    for (const item of list.items) {
      const usual = this.itemStyle(item.marker, listLevel, inCell);
      const implied = previous?.usual === usual ? previous.look : { style: usual };
      const { look, rest } = this.labelled(item.blocks, { ...implied, level: listLevel });
      previous = { usual, look };
      const level = listStyleLevel(look.style) ?? listLevel;
      const paragraph: Implied = inCell
        ? { style: CELL_STYLE.left, format: { indent: listIndent(level).indent } }
        : { style: typedListStyle(level), continues: true };
      this.blocks(rest, { paragraph, listLevel: level + 1, inCell });
    }
  }

  /** ETSI's automatic numbers have one level only; below it, its editors type the labels. */
  private itemStyle(marker: string, level: number, inCell: boolean): string {
    if (inCell) return marker === BULLET ? `TB${Math.min(level, 2)}` : CELL_STYLE.left;
    if (!this.specification.habits.typedLists) {
      if (marker === BULLET && level <= 3) return `B${level}+`;
      if (level === 1 && /^\d+[.)]$/.test(marker)) return STYLE.numberedItem;
      if (level === 1 && /^[a-z]\)$/.test(marker)) return STYLE.letteredItem;
    }
    return typedListStyle(level);
  }

  private table(table: Table): void {
    for (const placed of placeCells(table).placed) {
      const paragraph = cellLook(table, placed);
      this.blocks(placed.cell.blocks, { paragraph, listLevel: 1, inCell: true });
    }
  }
}
