/**
 * Indented lines in a cell, as `<pre class="lines">a {<br>  b;<br>}</pre>`. GitLab shows the
 * spaces there, and none has to be spelled `&#32;`. Each line is a paragraph of the cell's own style.
 */
import { NEW_PARAGRAPH } from "../tables/source.js";

const [OPEN, CLOSE] = ['<pre class="lines">', "</pre>"];
/** Code, maths, comments and attributes keep their own spaces. */
const SPACES = /(`+).*?\1|\$[^$]*\$|<!--.*?-->|\{>>.*?<<\}|(?<=^|<br\/?>) +| {2,}| (?=$|<br\/?>)/g;

/** The text of the cell as it would be without this form. */
export function fromSpacedLines(text: string): string | undefined {
  if (!text.startsWith(OPEN) || !text.endsWith(CLOSE)) return undefined;
  return text
    .slice(OPEN.length, -CLOSE.length)
    .replace(SPACES, (found) => (found.trim() ? found : "&#32;".repeat(found.length)))
    .replaceAll("<br>", NEW_PARAGRAPH);
}

export function toSpacedLines(text: string): string {
  if (!text.includes("&#32;") || text.match(/(?:^|<br\/?>)(?:&#32;| &#32;)/g)?.[1] === undefined)
    return text;
  const lines = text.split(NEW_PARAGRAPH).map((line) => line.replaceAll("<br>", "<br/>"));
  const written = OPEN + lines.join("<br>").replace(/(?<!\\)&#32;/g, " ") + CLOSE;
  const plain = (cell: string): string => cell.replace(/(?<!\\)&#32;/g, " ");
  // Spaces before attributes, or in what may be maths or a comment, would not come back as they were.
  const isSame = plain(fromSpacedLines(written)!) === plain(lines.join(NEW_PARAGRAPH));
  return isSame && !/&#32; \{[.#a-z]|\$|\{>>/.test(text) ? written : text;
}
