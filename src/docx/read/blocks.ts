/** The paragraphs and tables of one part, as flat blocks. */
import { compact, dropStart, isBlank, joinTexts, textOf } from "../../model/inlines.js";
import type { FlatBlock, Format, Inline, Paragraph, Place } from "../../model/nodes.js";
import { STYLE, listIndent, listLevelAt, sameStyle } from "../../model/styles.js";
import { CONTENTS } from "../cover/contents-field.js";
import { child, elements, type XmlElement } from "../package/xml.js";
import { readParagraphProperties, type ParagraphProperties } from "../properties.js";
import type { Style } from "../styles.js";
import { IGNORED, TRANSPARENT, warnUnknown, type ReadContext } from "./context.js";
import { RunReader, chosen, type Content } from "./runs.js";
import { readTable } from "./table.js";
import type { TableText } from "./table-text.js";
import { dropStraySpaces, evenWhiteSpace, trimEnd } from "./white-space.js";

/** An indent that is off by no more than this, in points, is a slip of the mouse. */
const SLIP = 6;

/** A size that a whole paragraph has, well away from its style's, is meant. Others are strays. */
function ownSize({ looks }: Content, style: Style): number | undefined {
  let size: number | undefined;
  for (const [look, count] of looks) {
    if (count === 0) continue;
    if (look.size === undefined || (size ?? look.size) !== look.size) return undefined;
    size = look.size;
  }
  return size !== undefined && Math.abs(size - (style.run.size ?? 10)) >= 2 ? size : undefined;
}

function formatOf(shown: ParagraphProperties, base: ParagraphProperties): Format | undefined {
  const { indent = 0, hanging = 0, align = "left" } = shown;
  const isOff =
    Math.abs(indent - (base.indent ?? 0)) > SLIP || Math.abs(hanging - (base.hanging ?? 0)) > SLIP;
  return compact<Format>({
    align: align === (base.align ?? "left") ? undefined : align,
    indent:
      isOff && Math.round(indent) !== Math.round(base.indent ?? 0)
        ? Math.round(indent) + 0
        : undefined,
    hanging:
      isOff && Math.round(hanging) !== Math.round(base.hanging ?? 0)
        ? Math.round(hanging) + 0
        : undefined,
    tabs: shown.tabs === base.tabs ? undefined : shown.tabs || undefined,
    border: shown.border === base.border ? undefined : shown.border || undefined,
    shade: shown.shade === base.shade ? undefined : shown.shade || undefined,
  });
}

export class BlockReader {
  private readonly runs: RunReader;

  constructor(
    readonly context: ReadContext,
    part: string,
  ) {
    this.runs = new RunReader(context, part);
  }

  place(): Place {
    return { file: this.context.word.file, clause: this.context.clause, words: undefined };
  }

  /** `table` is given within a cell. */
  read(node: XmlElement, into: FlatBlock[], table?: TableText): void {
    const { name } = node;
    if (name === "w:p") this.paragraph(node, into, table);
    else if (name === "w:tbl") into.push(...readTable(node, this));
    else if (name === CONTENTS)
      into.push({ type: "contents", switches: node.attributes.switches!, place: this.place() });
    else if (name === "w:bookmarkStart")
      this.context.bookmarks.start(node.attributes["w:name"] ?? "");
    else if (name === "w:commentRangeStart") this.runs.startComment(node);
    else if (TRANSPARENT.has(name) || name === "mc:AlternateContent") {
      for (const inner of elements(TRANSPARENT.has(name) ? node : chosen(node)))
        this.read(inner, into, table);
    } else if (!IGNORED.has(name)) warnUnknown(this.context, this.place(), name);
  }

  private paragraph(node: XmlElement, into: FlatBlock[], table: TableText | undefined): void {
    const { context } = this;
    const style = context.styles.ofParagraph(node);
    const own = readParagraphProperties(child(node, "w:pPr"));
    const place = this.place();
    const content = this.runs.read(node, style, place);
    // All fields from the start: paragraphs of one shape make every later pass much faster.
    const paragraph: Paragraph = {
      type: "paragraph",
      style: style.name,
      children: content.inlines,
      place,
      format: undefined,
      numbering: undefined,
      outline: undefined,
    };
    this.layOut(paragraph, own, style);
    if (table) table.count(content.looks, style, own);
    else {
      const size = ownSize(content, style);
      if (size) paragraph.format = { ...paragraph.format, size };
      if (style.outline) paragraph.outline = style.outline;
    }

    const printed = textOf(paragraph.children);
    const leadingBreak = /^\s*\f/.exec(printed)?.[0].length ?? 0;
    const trailingBreak = printed.includes("\f", Math.max(leadingBreak, printed.trimEnd().length));
    paragraph.children = this.tidy(
      dropStart(paragraph.children, leadingBreak),
      style,
      table !== undefined,
    );
    place.words = printed
      .slice(0, 48)
      .replace(/[\s\ufffc]+/g, " ")
      .trim();
    if (paragraph.outline)
      place.clause = context.clause = clauseNumber(paragraph, place.words) ?? context.clause;

    // Headings, titles and reference entries are targets themselves, wherever their bookmark is.
    const keepsStrays = paragraph.outline || /^(Figure|Table|\[)/.test(place.words);
    if (!isBlank(paragraph.children))
      context.bookmarks.settle(paragraph, keepsStrays ? [] : content.strays);
    for (const name of content.trailing.values()) context.bookmarks.start(name);
    if (!table && (leadingBreak || own.newPage)) into.push({ type: "pageBreak" });
    into.push(paragraph);
    if (!table && trailingBreak) into.push({ type: "pageBreak" });
  }

  private tidy(inlines: Inline[], style: Style, inCell: boolean): Inline[] {
    const isListing = sameStyle(style.name, STYLE.listing);
    if (!isListing || inCell || textOf(inlines).includes("\f")) trimEnd(inlines);
    if (inCell)
      for (const inline of inlines)
        if (inline.type === "text") inline.value = inline.value.replaceAll("\f", "\n");
    const even = evenWhiteSpace(inlines.length > 1 ? joinTexts(inlines) : inlines);
    if (!isListing) dropStraySpaces(even);
    return even;
  }

  private layOut(paragraph: Paragraph, own: ParagraphProperties, style: Style): void {
    const { styles, labels } = this.context;
    const {
      numberingId = style.paragraph.numberingId,
      numberingLevel = style.paragraph.numberingLevel ?? 0,
    } = own;
    if (!numberingId && Object.keys(own).length === 0) return;
    const marker = numberingId ? labels.next(numberingId, numberingLevel) : "";
    const level =
      own.numberingId || own.numberingLevel ? styles.level(numberingId, numberingLevel) : undefined;
    const { indent, hanging } = { ...style.paragraph, ...level?.paragraph, ...own };
    const shown = { ...style.paragraph, ...own, indent, hanging };
    let base = style.paragraph;
    if (marker) {
      paragraph.numbering = { marker, level: listLevelAt(indent ?? 0) };
      if (!base.hanging) {
        paragraph.numbering.indent = {
          indent: Math.round(indent ?? 0),
          hanging: Math.round(hanging ?? 0),
        };
        base = { ...base, ...listIndent(paragraph.numbering.level) };
      }
    } else if (style.numbering) paragraph.unnumbered = true;
    paragraph.format = formatOf(shown, base);
  }
}

function clauseNumber({ numbering }: Paragraph, words: string): string | undefined {
  return numbering?.marker ?? /^(?:Annex )?([A-Z]\b\S*?|\d\S*)(?=[ :]|$)/.exec(words)?.[1];
}
