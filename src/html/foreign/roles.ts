/** Gives flat paragraphs the style and the tab by which the structure passes know their role. */
import {
  editRanges,
  joinTexts,
  replaceRange,
  text,
  textOf,
  withMarks,
} from "../../model/inlines.js";
import { BULLET, NOTE_TITLE, annexNumber, captionNumber, noteKind } from "../../model/labels.js";
import type { Block, Paragraph, TextBlock } from "../../model/nodes.js";
import { STYLE, isTitleStyle, listStyleLevel } from "../../model/styles.js";
import { containersOf } from "../../model/walk.js";

const REFERENCE_LABEL = /^(\[(?:i\.)?\d+[A-Za-z]{0,2}\])\s+/;
const ITEM_LABEL = /^([-–•·]|\w{1,3}[).>])\s+/;
const CLAUSE_NUMBER = /^(\d{1,2}(?=\.?\s)|(?:\d+|[A-Z])(?:\.\d+[a-zA-Z]?)+)\.?\s+/;

/** `typed` is the label with the space after it. */
function setLabel(paragraph: Paragraph, typed: string, label: string): void {
  paragraph.children = joinTexts(
    editRanges(paragraph.children, [replaceRange(0, typed.length, text(`${label}\t`))]),
  );
}

/** Headings and titles are bold by their style. */
function dropBold(block: TextBlock): void {
  block.children = joinTexts(
    block.children.map((inline) => withMarks(inline, { bold: undefined })),
  );
}

function findRole(paragraph: Paragraph, inCell: boolean): void {
  const { style, outline, numbering } = paragraph;
  const content = textOf(paragraph.children);
  if (outline || style === STYLE.headCell || isTitleStyle(style)) dropBold(paragraph);
  if (numbering) return;
  const note = new RegExp(`${NOTE_TITLE.source}\\s*`).exec(content)?.[0];
  const reference = REFERENCE_LABEL.exec(content);
  const item = ITEM_LABEL.exec(content);
  const level = listStyleLevel(style);
  if (outline) {
    const number = CLAUSE_NUMBER.exec(content);
    // "100 days" is a title, and so is "3 ways" below the top.
    if (number && (outline === 1 || number[0].includes(".")))
      setLabel(paragraph, number[0], number[1]!);
  } else if (style === STYLE.listing) {
    for (const inline of paragraph.children)
      if (inline.type === "text") inline.value = inline.value.replaceAll("\u00a0", " ");
  } else if (note) {
    setLabel(paragraph, note, note.trim());
    if (!style || (inCell && /^TA[LCR]$/.test(style)))
      paragraph.style = inCell ? STYLE.tableNote : STYLE[noteKind(note)];
  } else if (reference && (style ?? STYLE.reference) === STYLE.reference) {
    setLabel(paragraph, reference[0], reference[1]!);
    paragraph.style = STYLE.reference;
  } else if (level && item) setLabel(paragraph, item[0], item[1]!.replace(/[–•·]/, BULLET));
  else if (level && !content.includes("\t")) paragraph.numbering = { marker: BULLET, level };
  else if (!style) {
    const { kind, number = "", start = 0 } = captionNumber(content) ?? {};
    // "Table 1 lists the codes" is a sentence.
    if (!kind || !/^\s*(:|[.–—-]\s|$)/.test(content.slice(start + number.length))) return;
    paragraph.style = STYLE[kind];
    dropBold(paragraph);
  }
}

function findRoles(blocks: Block[], inCell: boolean): void {
  for (const block of blocks) {
    if (block.type === "caption") dropBold(block);
    else if (block.type === "paragraph") findRole(block, inCell);
    if (block.type !== "list")
      for (const inner of containersOf(block)) findRoles(inner.blocks, block.type === "table");
    else
      for (const item of block.items) {
        // The first paragraph carries the item's label, and so can have no other role.
        const lead = item.blocks[0] as Paragraph;
        item.blocks[0] = {
          type: "paragraph",
          label: lead.label,
          place: lead.place,
          children: lead.children.map((inline) =>
            inline.type === "text"
              ? { ...inline, value: inline.value.replaceAll("\t", " ") }
              : inline,
          ),
        };
        findRoles(item.blocks.slice(1), inCell);
      }
  }
}

/** The highest heading is a top clause. Word, unlike HTML, starts again at 1 within an annex. */
function settleOutlines(headings: readonly Paragraph[]): void {
  const top = headings.reduce((least, { outline }) => Math.min(least, outline!), 8);
  let underAnnex = false;
  for (const heading of headings) {
    if (heading.outline! < 8) heading.outline! -= top - 1;
    if (heading.outline === 1 || heading.outline! >= 8)
      underAnnex = heading.outline === 1 && !!annexNumber(textOf(heading.children));
    else if (underAnnex) heading.outline!--;
    // Level 1 ends an annex, unless its number is the annex's.
    if (
      heading.outline === 1 &&
      underAnnex &&
      !/^(annex|[A-Z]+\.\d)/i.test(textOf(heading.children))
    )
      heading.outline = 2;
  }
}

export function prepareRoles(blocks: Block[]): void {
  settleOutlines(
    blocks.filter((block): block is Paragraph => block.type === "paragraph" && !!block.outline),
  );
  findRoles(blocks, false);
}
