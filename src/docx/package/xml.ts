/** Small XML trees: one for each small part, and one at a time for the blocks of the body. */
import { SaxesParser } from "saxes";
import { LIMITS, type Limit } from "../../model/limits.js";

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
}

export type XmlNode = XmlElement | string;

export class XmlError extends Error {}

export class XmlLimitError extends XmlError {
  constructor(readonly limit: Limit) {
    super(`it has too many ${LIMITS[limit].of}`);
  }
}

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export function element(
  name: string,
  attributes: Record<string, string> = {},
  ...children: XmlNode[]
): XmlElement {
  return { name, attributes, children };
}

export interface Streaming {
  /** Gets each child of this element as it closes, in place of the tree. */
  parent: string;
  onChild: (child: XmlElement) => void;
  /** Sees each element open. An element for which it says false is left out. */
  keeps: (name: string) => boolean;
  /** Elements whose attributes are not wanted. */
  bare: ReadonlySet<string>;
}

/** Puts elements together as a parser meets them. */
export class TreeBuilder {
  private readonly open = [element("")];
  private current = this.open[0]!;
  private isStreamed = false;
  private held = 0;

  constructor(private readonly streaming?: Streaming) {}

  get root(): XmlElement | undefined {
    return this.open.length === 1 ? elements(this.current)[0] : undefined;
  }

  get openName(): string {
    return this.current.name;
  }

  start(name: string, attributes: Record<string, string>): void {
    if (this.open.length > LIMITS.nesting.most) throw new XmlLimitError("nesting");
    if (this.isStreamed) this.held = 0;
    if (++this.held > LIMITS.elements.most) throw new XmlLimitError("elements");
    const child: XmlElement = { name, attributes, children: [] };
    if (this.streaming?.keeps(name) !== false && !this.isStreamed)
      this.current.children.push(child);
    this.open.push((this.current = child));
    this.isStreamed = name === this.streaming?.parent;
  }

  end(): void {
    const closed = this.open.pop()!;
    this.current = this.open[this.open.length - 1]!;
    this.isStreamed = this.current.name === this.streaming?.parent;
    if (this.isStreamed) this.streaming!.onChild(closed);
  }

  text(text: string): void {
    if (!this.isStreamed) this.current.children.push(text);
  }
}

/** Entities other than XML's own five are errors, so none is ever expanded. */
export function parseXml(source: string, streaming?: Streaming): XmlElement {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const tree = new TreeBuilder(streaming);
  parser.on("opentag", ({ name, attributes }) =>
    tree.start(name, streaming?.bare.has(name) ? {} : attributes),
  );
  parser.on("closetag", () => tree.end());
  parser.on("text", (text) => tree.text(text));
  parser.on("cdata", (text) => tree.text(text));
  parser.on("error", (error) => {
    throw new XmlError(error.message.replace(/\.$/, ""));
  });
  parser.write(source).close();
  return tree.root!;
}

export function elements(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const isWanted = (node: XmlNode): node is XmlElement =>
    typeof node !== "string" && (!name || node.name === name);
  return parent?.children.filter(isWanted) ?? [];
}

export function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  if (parent)
    for (const node of parent.children)
      if (typeof node !== "string" && node.name === name) return node;
  return undefined;
}

/** An attribute, by default `w:val`, of the named child. */
export function valueOf(
  parent: XmlElement | undefined,
  name: string,
  attribute = "w:val",
): string | undefined {
  return child(parent, name)?.attributes[attribute];
}

/** The element and all below it, in document order. `visit` may change an element's children. */
export function eachElement(root: XmlElement, visit: (node: XmlElement) => void): void {
  visit(root);
  for (const node of root.children) if (typeof node !== "string") eachElement(node, visit);
}

export function descendants(root: XmlElement, ...names: string[]): XmlElement[] {
  const found: XmlElement[] = [];
  eachElement(root, (node) => {
    if (names.includes(node.name)) found.push(node);
  });
  return found;
}

export function removeDescendants(
  root: XmlElement,
  isUnwanted: (node: XmlElement) => boolean,
): void {
  eachElement(root, (node) => {
    node.children = node.children.filter(
      (inner) => typeof inner === "string" || !isUnwanted(inner),
    );
  });
}

export function ownText(node: XmlElement): string {
  let text = "";
  for (const inner of node.children) if (typeof inner === "string") text += inner;
  return text;
}

/** What XML 1.0 cannot hold, even as a character reference. */
// eslint-disable-next-line no-control-regex
export const FORBIDDEN = /[\0-\x08\x0b\x0e-\x1f\ufffe\uffff]/;
const SPECIAL = new RegExp(`[&<>"\\t\\n\\f\\r]|${FORBIDDEN.source}`, "g");
const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

/** For text and for attribute values. */
export function escapeXml(text: string): string {
  return text.replace(SPECIAL, (character) => ESCAPES[character] ?? "");
}

export function serialise(node: XmlNode): string {
  if (typeof node === "string") return escapeXml(node);
  let xml = `<${node.name}`;
  for (const name in node.attributes) xml += ` ${name}="${escapeXml(node.attributes[name]!)}"`;
  if (node.children.length === 0) return `${xml}/>`;
  return `${xml}>${node.children.map(serialise).join("")}</${node.name}>`;
}

/** `<name w:val="value"/>`, or nothing for no value. */
export function valueTag(name: string, value: string | number | undefined): string {
  return value === undefined ? "" : `<${name} w:val="${escapeXml(String(value))}"/>`;
}
