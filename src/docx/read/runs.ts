/** The content of a paragraph as inlines. */
import { PLAIN, text } from "../../model/inlines.js";
import type { Inline, Marks, Place } from "../../model/nodes.js";
import { isPrivateCode, symbolCharacter } from "../../model/symbol-font.js";
import { child, descendants, elements, ownText, type XmlElement } from "../package/xml.js";
import { CHARACTERS } from "../paragraph-text.js";
import { SELF_CONTAINED_FIELD } from "../snippets.js";
import type { Style } from "../styles.js";
import { IGNORED, TRANSPARENT, warnUnknown, type ReadContext } from "./context.js";
import { readEquations } from "./equations.js";
import { Fields } from "./fields.js";
import { readGraphic } from "./graphics.js";
import type { Link, RunLook } from "./marks.js";

export interface Content {
  inlines: Inline[];
  /** How many characters have each look. */
  looks: Map<RunLook, number>;
  /** Bookmarks that open after the last text and close later: they mean the next paragraph. */
  trailing: Map<string, string>;
  /** Bookmarks that open and close after the last text. */
  strays: string[];
}

/** A build makes these anew, or their text is all that they mean. */
const TEXT_FIELD =
  /^(REF|SEQ|HYPERLINK|QUOTE|STYLEREF|DOCPROPERTY|SYMBOL|FORMTEXT|MACROBUTTON|EMBED|INCLUDEPICTURE|SHAPE|$)/i;
const GRAPHICS = ["w:drawing", "w:pict", "w:object"];

/** A reader of Word's alternatives takes the first, like Word itself. */
export function chosen(alternatives: XmlElement): XmlElement | undefined {
  return elements(alternatives).find((branch) => elements(branch).length > 0);
}

export class RunReader {
  private readonly fields = new Fields();
  private content!: Content;
  private style!: Style;
  private place!: Place;
  /** Comment ranges that began between paragraphs. */
  private early: Inline[] = [];

  constructor(
    private readonly context: ReadContext,
    private readonly part: string,
  ) {}

  read(paragraph: XmlElement, style: Style, place: Place): Content {
    this.content = { inlines: this.early, looks: new Map(), trailing: new Map(), strays: [] };
    this.early = [];
    this.style = style;
    this.place = place;
    this.children(paragraph, undefined);
    this.fields.closeInstructions();
    return this.content;
  }

  startComment({ attributes }: XmlElement, into = this.early): void {
    const id = attributes["w:id"] ?? "";
    if (this.context.threads.has(id)) into.push({ type: "commentStart", id, marks: PLAIN });
  }

  private children(parent: XmlElement | undefined, link: Link | undefined): void {
    for (const node of parent?.children ?? []) {
      if (typeof node === "string") continue;
      const { name, attributes } = node;
      if (name === "w:r") this.run(node, node, link);
      else if (name === "w:bookmarkStart")
        this.content.trailing.set(attributes["w:id"] ?? "", attributes["w:name"] ?? "");
      else if (name === "w:bookmarkEnd") this.endBookmark(attributes["w:id"] ?? "");
      else if (IGNORED.has(name)) continue;
      else if (TRANSPARENT.has(name)) this.children(node, link);
      else if (name === "w:hyperlink") this.children(node, this.hyperlink(node));
      else if (name === "w:fldSimple") this.simpleField(node, link);
      else if (name === "w:commentRangeStart") this.startComment(node, this.content.inlines);
      else if (name === "mc:AlternateContent") this.children(chosen(node), link);
      else if (name === "m:oMath" || name === "m:oMathPara") {
        if (this.fields.prints)
          readEquations(node, this.context, this.part, this.place).forEach((inline) =>
            this.add(inline),
          );
      } else warnUnknown(this.context, this.place, name);
    }
  }

  private endBookmark(id: string): void {
    const name = this.content.trailing.get(id);
    if (name === undefined) return;
    this.context.bookmarks.start(name);
    this.content.strays.push(name);
    this.content.trailing.delete(id);
  }

  private hyperlink({ attributes }: XmlElement): Link | undefined {
    const target =
      this.context.word.relationships(this.part).get(attributes["r:id"] ?? "")?.target ?? "";
    const address = target + (attributes["w:anchor"] ? `#${attributes["w:anchor"]}` : "");
    return address ? { address, isHyperlink: true } : undefined;
  }

  private simpleField(field: XmlElement, link: Link | undefined): void {
    this.fields.begin();
    this.fields.instruct(field.attributes["w:instr"] ?? "");
    this.fields.separate();
    this.children(field, link);
    this.endField();
  }

  private endField(): void {
    const field = this.fields.end();
    if (!field || !this.fields.prints) return;
    const instruction = field.instruction.trim();
    if (!field.hasResult && SELF_CONTAINED_FIELD.test(instruction))
      this.add({ type: "field", instruction, marks: PLAIN });
    else if (!TEXT_FIELD.test(instruction)) {
      const fate = field.hasResult
        ? "became the text that it showed"
        : "shows no text and is left out";
      this.context.report.warn(
        this.place,
        "field",
        `the field ${instruction.split(/\s/)[0]} ${fate}; check that this serves`,
      );
    }
  }

  private add(inline: Inline): void {
    const { inlines, trailing } = this.content;
    const last = inlines[inlines.length - 1];
    if (inline.type === "text" && last?.type === "text" && last.marks === inline.marks)
      last.value += inline.value;
    else inlines.push(inline);
    this.fields.printed();
    if (trailing.size > 0) for (const id of trailing.keys()) this.endBookmark(id);
    this.content.strays.length = 0;
  }

  private run(run: XmlElement, parent: XmlElement | undefined, link: Link | undefined): void {
    for (const node of parent?.children ?? []) {
      if (typeof node === "string" || node.name === "w:rPr") continue;
      if (node.name === "w:instrText") this.fields.instruct(ownText(node));
      else if (node.name === "w:fldChar") {
        const kind = node.attributes["w:fldCharType"];
        if (kind === "end") this.endField();
        else this.fields[kind === "begin" ? "begin" : "separate"]();
      } else if (node.name === "w:commentReference") this.comment(node);
      else if (this.fields.prints) this.printing(node, run, link ?? this.fields.link);
    }
  }

  private printing(node: XmlElement, run: XmlElement, link: Link | undefined): void {
    const { name, attributes } = node;
    const look = this.context.looks.of(run, this.style, link);
    if (name === "w:t") this.text(ownText(node), look);
    else if (name === "w:br" && attributes["w:type"] === "page") this.add(text("\f", look.marks));
    else if (CHARACTERS[name]) this.add(text(CHARACTERS[name], look.marks));
    else if (name === "w:sym")
      this.symbol(
        attributes["w:font"] ?? "",
        parseInt(attributes["w:char"] ?? "", 16) || 0x20,
        look.marks,
      );
    else if (name === "w:footnoteReference" || name === "w:endnoteReference") {
      const note = this.context.footnote(
        name === "w:footnoteReference" ? "footnote" : "endnote",
        attributes["w:id"] ?? "",
      );
      if (note) this.add(note);
    } else if (
      GRAPHICS.includes(name) ||
      (name === "mc:AlternateContent" && descendants(node, ...GRAPHICS).length > 0)
    ) {
      const inside = descendants(chosenOrSelf(node), "w:commentReference");
      const picture = readGraphic(node, run, this.context, this.part, this.place);
      this.add(link?.isHyperlink ? { ...picture, marks: { link: link.address } } : picture);
      for (const reference of inside) this.comment(reference);
    } else if (name === "mc:AlternateContent")
      this.run(run, child(node, "mc:Fallback") ?? chosen(node), link);
    else if (name === "w:ruby") {
      this.children(child(node, "w:rubyBase"), link);
      warnUnknown(this.context, this.place, "w:rt");
    } else if (!IGNORED.has(name)) warnUnknown(this.context, this.place, name);
  }

  private text(value: string, look: RunLook): void {
    if (!value) return;
    const { looks } = this.content;
    looks.set(look, (looks.get(look) ?? 0) + value.trim().length);
    if (look.isSymbolFont)
      for (const unit of value.split("")) this.symbol("Symbol", unit.charCodeAt(0), look.marks);
    // Word shows a line end within a text element as a space.
    else this.add(text(value.replace(/\r\n?|\n/g, " ").replaceAll("\ufeff", ""), look.marks));
  }

  private symbol(font: string, code: number, marks: Marks): void {
    const character =
      code === 0xa0 || code === 9 ? String.fromCharCode(code) : symbolCharacter(font, code);
    this.add(
      text(character, isPrivateCode(character.charCodeAt(0)) && font ? { ...marks, font } : marks),
    );
  }

  private comment({ attributes }: XmlElement): void {
    const id = attributes["w:id"] ?? "";
    const thread = this.context.threads.get(id);
    if (thread) this.content.inlines.push({ type: "comment", id, thread, marks: PLAIN });
  }
}

function chosenOrSelf(node: XmlElement): XmlElement {
  return (node.name === "mc:AlternateContent" && chosen(node)) || node;
}
