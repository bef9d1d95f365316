/** What a paragraph is by its first words, and the escapes that keep a text from becoming that. */
import type { Block, Paragraph } from "../../model/nodes.js";
import { skip, type ClauseKind, type FileContext, type Source } from "../read/context.js";
import { REFERENCES } from "../syntax/containers.js";
import { captionLead } from "./captions.js";
import { asEntry, kindAt, startsEntry } from "./entries.js";
import { equationNumber } from "./equations.js";
import { escapeLead, isEscaped } from "./lead.js";
import { escapeTypedItem } from "./lists.js";
import { asNote, typedNoteTitle } from "./notes.js";

/** Every form below begins so, once any emphasis or tag is off. */
const MAY_BE_MORE =
  /^(?:[*_[]|<\w+>|\{=\d*=)*(?:[Nn]ote|NOTE|E(?:xample|XAMPLE)|F(?:igure|IGURE)|T(?:able|ABLE)|\\?\(|\$\$)/;
const PICTURE_LINE = /^\s*(?:\[?!\[.*\)(?:\{.*\})?|<img\b.*>)\s*(?:<br\s*\/?>|\\)?$/i;
const CAPTION_LINE = /^(?:[*_]|<\w+>)*Figure\b/i;
/** GitLab's marks for a table of contents, which the Word file and the site have anyway. */
const CONTENTS = /^(\[\[_TOC_\]\]|\[TOC\])$/;

/** A paragraph's lines, parted where one begins an entry, or a caption straight under its picture. */
function parts(source: Source, kind: ClauseKind): Source[] {
  const lines = source.text.split("\n");
  const first = lines.findIndex((line) => startsEntry(line.trimStart(), kind));
  const hasEntries = first === 0 || (first > 0 && lines[first - 1]!.trimEnd().endsWith(":"));
  const found: Source[] = [];
  let offset = 0;
  lines.forEach((line, index) => {
    const starts =
      index === 0 ||
      (hasEntries && startsEntry(line.trimStart(), kind)) ||
      (PICTURE_LINE.test(lines[index - 1]!) && CAPTION_LINE.test(line.trimStart()));
    const { place } = skip(source, offset);
    if (starts) found.push({ text: line.trimStart(), place: { ...place, endLine: place.line } });
    else
      Object.assign(found.at(-1)!, {
        text: `${found.at(-1)!.text}\n${line}`,
        place: { ...found.at(-1)!.place, endLine: place.line },
      });
    offset += line.length + 1;
  });
  if (found.length === 1) return [source];
  return found.map(({ text, place }) => ({
    text: text.replace(/\s*(<br\s*\/?>|\\)?\s*$/i, ""),
    place,
  }));
}

export function readTypedParagraph(
  whole: Source,
  context: FileContext,
  read: (source: Source) => Block,
): Block[] {
  if (CONTENTS.test(whole.text)) return [];
  const kind = kindAt(context);
  const { division } = context;
  const isMultiple = whole.text.includes("\n") && !(context.tableDepth && division !== undefined);
  return (isMultiple ? parts(whole, kind) : [whole]).map((source) => {
    const block = read(source);
    const isOpen = kind || MAY_BE_MORE.test(source.text);
    if (
      !isOpen ||
      block.type !== "paragraph" ||
      block.style ||
      block.format ||
      isEscaped(source.text)
    )
      return block;
    if (division !== undefined) return (division === REFERENCES && asNote(block)) || block;
    context.progress.candidates.add(block);
    return (
      asNote(block) ?? (source.text.includes("&Tab;") ? undefined : asEntry(block, kind)) ?? block
    );
  });
}

/** `isPlain` says that neither the paragraph nor a `:::` around it names a style or a format. */
export function escapeTyped(
  line: string,
  paragraph: Paragraph,
  kind: ClauseKind,
  isPlain: boolean,
): string {
  const escaped = escapeTypedItem(line).replace(CONTENTS, "\\$&");
  if (!isPlain || !(kind || MAY_BE_MORE.test(line)) || isEscaped(escaped)) return escaped;
  if (typedNoteTitle(paragraph)) return escapeLead(line, /^[^:]{0,24}:/.test(line) ? /:/ : /[NE]/);
  if (captionLead(paragraph)) return escapeLead(line, /:|\.(?=\W*\s)|(?<=\s)[-–—]/);
  if (equationNumber(paragraph)) return escapeLead(line, /\((?=[^(]*$)/);
  return !line.includes("&Tab;") && asEntry(paragraph, kind)
    ? escapeLead(line, /^\[(?=\d)|(?<=^\**)[A-Za-z\d]/)
    : escaped;
}
