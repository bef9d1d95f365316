import { withMarks } from "../../model/inlines.js";
import type { Block, Paragraph } from "../../model/nodes.js";
import { eachTextBlock } from "../../model/walk.js";

/** Which paragraph each bookmark means. Word's names ignore letter case. */
export class Bookmarks {
  private readonly paragraphs = new Map<string, Paragraph>();
  private waiting: string[] = [];
  private strays: string[] = [];

  /** It belongs to the next paragraph that has content. */
  start(name: string): void {
    this.waiting.push(name.toLowerCase());
  }

  /** `strays` are empty bookmarks after its text. If a heading comes next, they have slipped off it. */
  settle(paragraph: Paragraph, strays: readonly string[] = []): void {
    if (paragraph.outline) for (const name of this.strays) this.paragraphs.set(name, paragraph);
    this.strays = strays
      .map((name) => name.toLowerCase())
      .filter((name) => !this.paragraphs.has(name));
    for (const name of this.waiting)
      if (!this.paragraphs.has(name)) this.paragraphs.set(name, paragraph);
    this.waiting = [];
  }

  /** Labels the paragraphs that links lead to, and drops the links that lead nowhere. */
  resolveLinks(blocks: readonly Block[]): void {
    let count = 0;
    eachTextBlock(blocks, ({ children }) => {
      children.forEach((inline, index) => {
        if (!inline.marks.link?.startsWith("#")) return;
        const target = this.paragraphs.get(inline.marks.link.slice(1).toLowerCase());
        children[index] = withMarks(inline, {
          link: target && `#${(target.label ??= `bookmark-${++count}`)}`,
        });
      });
    });
  }
}
