/** Tracked changes (ECMA-376 part 1, 17.13.5). They carry no date, so the same input gives the same bytes. */
import { diffArrays } from "diff";
import type { Revision } from "../../model/nodes.js";
import {
  child,
  eachElement,
  element,
  elements,
  escapeXml,
  type XmlElement,
} from "../package/xml.js";
import { paragraphText, paragraphsIn } from "../paragraph-text.js";

const TAGS = { inserted: "w:ins", deleted: "w:del" } as const;
const DELETED: Readonly<Record<string, string>> = {
  "w:t": "w:delText",
  "w:instrText": "w:delInstrText",
};

export class Tracking {
  /** Revisions share their ids with bookmarks and comments. */
  private lastId = 1 << 24;

  constructor(private readonly author: string) {}

  /** Around runs; or empty, among the properties of a paragraph mark or a row. */
  tag(revision: Revision, runs = ""): string {
    const open = `<${TAGS[revision]} w:id="${++this.lastId}" w:author="${escapeXml(this.author)}"`;
    return runs ? `${open}>${runs}</${TAGS[revision]}>` : `${open}/>`;
  }

  private element(revision: Revision, ...runs: XmlElement[]): XmlElement {
    return element(
      TAGS[revision],
      { "w:id": String(++this.lastId), "w:author": this.author },
      ...runs,
    );
  }

  /** Takes the runs out of a paragraph of the cover, as one change. */
  private takeRuns(paragraph: XmlElement, revision: Revision): XmlElement {
    const runs = elements(paragraph).flatMap((node) =>
      node.name === "w:hyperlink" ? elements(node, "w:r") : node.name === "w:r" ? [node] : [],
    );
    paragraph.children = elements(paragraph).filter(
      ({ name }) => name !== "w:r" && name !== "w:hyperlink",
    );
    const change = this.element(revision, ...runs);
    if (revision === "deleted")
      eachElement(change, (node) => (node.name = DELETED[node.name] ?? node.name));
    return change;
  }

  private whole(paragraph: XmlElement, revision: Revision): XmlElement {
    const change = this.takeRuns(paragraph, revision);
    const properties = child(paragraph, "w:pPr") ?? element("w:pPr");
    const mark = child(properties, "w:rPr") ?? element("w:rPr");
    mark.children.unshift(this.element(revision));
    if (!properties.children.includes(mark)) properties.children.push(mark);
    paragraph.children = [
      properties,
      ...elements(paragraph).filter((node) => node !== properties && revision === "inserted"),
      change,
    ];
    return paragraph;
  }

  /** Marks in `cover` how it differs from `old`, the same cover with other facts. */
  trackCover(old: XmlElement, cover: XmlElement): void {
    const [before, after] = [paragraphsIn([old]), paragraphsIn([cover])];
    let [own, other] = [0, 0];
    let removed: XmlElement[] = [];
    const keepRemoved = (): void => {
      const previous = after[Math.max(0, other - 1)]!;
      const gone = removed.splice(0).map((paragraph) => this.whole(paragraph, "deleted"));
      eachElement(
        cover,
        ({ children }) =>
          children.includes(previous) &&
          children.splice(children.indexOf(previous) + 1, 0, ...gone),
      );
    };
    for (const { added, removed: isRemoved, count } of diffArrays(
      before.map(paragraphText),
      after.map(paragraphText),
    )) {
      if (isRemoved) removed = before.slice(own, (own += count));
      else if (added) {
        for (const paragraph of after.slice(other, (other += count))) {
          const was = removed.shift();
          if (!was) this.whole(paragraph, "inserted");
          else {
            const changes = [this.takeRuns(was, "deleted"), this.takeRuns(paragraph, "inserted")];
            paragraph.children.push(...changes);
          }
        }
      } else {
        keepRemoved();
        [own, other] = [own + count, other + count];
      }
    }
    keepRemoved();
  }
}

/** For runs that we wrote, in which all text is escaped. */
export function asDeleted(runs: string): string {
  return runs.replace(/(?<=<\/?)w:(t|instrText)(?=[ >])/g, (name) => DELETED[name]!);
}
