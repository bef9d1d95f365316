/** A small XML tree of the tests' own, so that a fault in our reader cannot hide one in our writer. */
import { SaxesParser } from "saxes";

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Element[];
  text: string;
}

export function parseXml(xml: string): Element {
  const open: Element[] = [{ name: "", attributes: {}, children: [], text: "" }];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name, attributes: { ...attributes }, children: [], text: "" };
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on("text", (text) => (open.at(-1)!.text += text));
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return open[0]!.children[0]!;
}

/** The elements below `element` in document order; only those called `name` if it is given. */
export function descendants(element: Element, name?: string): Element[] {
  return element.children.flatMap((inner) => [
    ...(!name || inner.name === name ? [inner] : []),
    ...descendants(inner, name),
  ]);
}

export function child(element: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce(
    (outer, name) => outer?.children.find((inner) => inner.name === name),
    element,
  );
}

/** The `w:val` at the end of `path`. */
export function value(element: Element | undefined, ...path: string[]): string | undefined {
  return child(element, ...path)?.attributes["w:val"];
}
