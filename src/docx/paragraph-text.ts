/** The text of a paragraph that stays XML, as on the cover, and changes to it that keep its look. */
import {
  element,
  eachElement,
  elements,
  ownText,
  type XmlElement,
  type XmlNode,
} from "./package/xml.js";

/** Elements of a run that stand for one character. */
export const CHARACTERS: Readonly<Record<string, string>> = {
  "w:tab": "\t",
  "w:ptab": "\t",
  "w:br": "\n",
  "w:cr": "\n",
  "w:noBreakHyphen": "\u2011",
  "w:softHyphen": "\u00ad",
};

interface Piece {
  run: XmlElement;
  node: XmlElement;
  text: string;
}

function pieces(parent: XmlElement, found: Piece[] = []): Piece[] {
  for (const node of elements(parent)) {
    if (parent.name !== "w:r") pieces(node, found);
    else if (node.name === "w:t") found.push({ run: parent, node, text: ownText(node) });
    else if (CHARACTERS[node.name]) found.push({ run: parent, node, text: CHARACTERS[node.name]! });
  }
  return found;
}

export function paragraphText(paragraph: XmlElement): string {
  return pieces(paragraph)
    .map(({ text }) => text)
    .join("");
}

export function paragraphsIn(blocks: readonly XmlElement[]): XmlElement[] {
  const found: XmlElement[] = [];
  for (const block of blocks) eachElement(block, (node) => node.name === "w:p" && found.push(node));
  return found;
}

function textNodes(text: string): XmlNode[] {
  return text
    .split(/([\t\n])/)
    .filter(Boolean)
    .map((part) => {
      if (part === "\t" || part === "\n") return element(part === "\t" ? "w:tab" : "w:br");
      return element("w:t", { "xml:space": "preserve" }, part);
    });
}

/** Changes only what differs, so that the rest keeps its runs. */
export function replaceText(
  paragraph: XmlElement,
  start: number,
  end: number,
  value: string,
): void {
  const all = pieces(paragraph);
  if (all.length === 0) {
    paragraph.children.push(element("w:r", {}, ...textNodes(value)));
    return;
  }
  const old = paragraphText(paragraph).slice(start, end);
  if (old === value) return;
  let same = 0;
  while (same < old.length - 1 && old[same] === value[same]) same++;
  const from = start + same;
  let insert: string | undefined = value.slice(same);
  let position = 0;
  for (const { run, node, text } of all) {
    const offset = position;
    position += text.length;
    const isReached = position > from || node === all.at(-1)!.node;
    if (!isReached || (offset >= end && insert === undefined)) continue;
    const rest =
      text.slice(0, Math.max(0, from - offset)) +
      (insert ?? "") +
      text.slice(Math.max(0, end - offset));
    run.children.splice(run.children.indexOf(node), 1, ...textNodes(rest));
    insert = undefined;
  }
}
