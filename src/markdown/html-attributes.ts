import MarkdownIt from "markdown-it";

const { unescapeAll } = new MarkdownIt("zero").utils;

/** The attributes of a tag. Its `style` counts as more of them. */
export function htmlAttributes(source: string): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [, name, ...forms] of source.matchAll(
    /([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g,
  )) {
    values[name!.toLowerCase()] = forms
      .find((form) => form !== undefined)!
      .replace(/&#?\w+;/g, unescapeAll);
  }
  for (const [, name, value] of (values.style ?? "").matchAll(/([\w-]+)\s*:\s*([^;]+)/g))
    values[name!.toLowerCase()] = value!.trim();
  return values;
}
