/** Follows Word's fields (17.16), which nest, are split over runs, and may span paragraphs. */
import type { Link } from "./marks.js";

interface OpenField {
  instruction: string;
  inResult: boolean;
  hasResult: boolean;
  link?: Link;
}

function linkOfField(instruction: string): Link | undefined {
  const bookmark = /^\s*REF\s+"?([^\s"\\]+)/i.exec(instruction)?.[1];
  if (bookmark) return { address: `#${bookmark}`, isHyperlink: false };
  if (!/^\s*HYPERLINK\b/i.test(instruction)) return undefined;
  const address = /^\s*HYPERLINK\s+(?:"([^"]*)"|([^\s"\\]+))/i.exec(instruction);
  const anchor = /\\l\s+("[^"]+"|[^"\s]+)/.exec(instruction)?.[1]!.replaceAll('"', "");
  const whole = (address?.[1] ?? address?.[2] ?? "") + (anchor ? `#${anchor}` : "");
  return whole ? { address: whole, isHyperlink: true } : undefined;
}

export class Fields {
  private readonly open: OpenField[] = [];
  /** False within an instruction, where runs do not print. */
  prints = true;
  link: Link | undefined;

  begin(): void {
    this.open.push({ instruction: "", inResult: false, hasResult: false });
    this.update();
  }

  instruct(text: string): void {
    const field = this.open.at(-1);
    if (field) field.instruction += text;
  }

  separate(): void {
    const field = this.open.at(-1);
    if (field) Object.assign(field, { inResult: true, link: linkOfField(field.instruction) });
    this.update();
  }

  printed(): void {
    for (const field of this.open) field.hasResult = true;
  }

  end(): OpenField | undefined {
    const field = this.open.pop();
    this.update();
    return field;
  }

  /** An instruction that outlasts its paragraph would swallow the rest of the document. */
  closeInstructions(): void {
    while (!this.prints) this.end();
  }

  private update(): void {
    this.prints = this.open.every(({ inResult }) => inResult);
    this.link = this.open.find(({ link }) => link)?.link;
  }
}
