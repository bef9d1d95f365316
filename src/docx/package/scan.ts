/**
 * The fast path for a large main part. Word writes the same few thousand tags again and again, so
 * each is parsed once. It takes only plain UTF-8 with nothing but tags and text; saxes takes the rest.
 */
import { isUtf8 } from "node:buffer";
import { TreeBuilder, XmlError, type Streaming, type XmlElement } from "./xml.js";

interface Tag {
  name: string;
  attributes: Record<string, string>;
  isEmpty: boolean;
}

const TAG = /^([^\s<>&"'=/]+)((?:\s+[^\s<>&"'=/]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*(\/?)$/;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
/** The rest of a start tag, in which a quoted `>` is no end. */
const TAG_REST = /[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>/y;
// eslint-disable-next-line no-control-regex
const NOT_PLAIN = /<[!?]|[\0-\x08\x0b\x0c\x0e-\x1f]/g;
const NEEDS_DECODING = /[&\r\x80-\xff]/;
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const [SLASH, SPACE] = [0x2f, 0x20];

function character(_: string, name: string, end: string): string {
  const code = /^#(x[\da-fA-F]+|\d+)$/.test(name) ? Number(name.replace("#", "0")) : 0;
  const isAllowed =
    code >= 0x20
      ? code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff)
      : [9, 10, 13].includes(code);
  const found = isAllowed ? String.fromCodePoint(code) : ENTITIES.get(name);
  if (!found || !end) throw new XmlError("undefined entity");
  return found;
}

/** `raw` holds one character for each byte. */
function decode(raw: string): string {
  if (!NEEDS_DECODING.test(raw)) return raw;
  return Buffer.from(raw, "latin1")
    .toString()
    .replace(/\r\n?/g, "\n")
    .replace(/&([^;&]*)(;?)/g, character);
}

function parseTag(source: string): Tag {
  const [, name, list, slash] =
    TAG.exec(source.replace(/[\x80-\xff]+/g, (bytes) => Buffer.from(bytes, "latin1").toString())) ??
    [];
  if (!name) throw new XmlError("malformed tag");
  const attributes: Record<string, string> = {};
  for (const [, key, double, single] of list!.matchAll(ATTRIBUTE)) {
    if (Object.hasOwn(attributes, key!)) throw new XmlError(`duplicate attribute: ${key}`);
    attributes[key!] = (double ?? single!)
      .replace(/\r\n|[\t\n\r]/g, " ")
      .replace(/&([^;&]*)(;?)/g, character);
  }
  return { name, attributes, isEmpty: slash === "/" };
}

/** Nothing, and no call of `streaming`, for a part that is not plain. Elements of `w:` share their attributes. */
export function scanXml(data: Buffer, streaming: Streaming): XmlElement | undefined {
  if (!isUtf8(data)) return undefined;
  const source = data.toString("latin1");
  let position = (NOT_PLAIN.lastIndex = /^(?:\xef\xbb\xbf)?(?:<\?xml\s[^<>]*\?>)?\s*/.exec(
    source,
  )![0].length);
  if (NOT_PLAIN.test(source)) return undefined;

  const tree = new TreeBuilder(streaming);
  const known = new Map<string, Tag>();
  const bare = [...streaming.bare].map((name) => ({ name, attributes: {} }));
  for (let open; (open = source.indexOf("<", position)) >= 0;) {
    if (open > position) tree.text(decode(source.slice(position, open)));
    if (source.charCodeAt(open + 1) === SLASH) {
      const name = tree.openName;
      position = source.indexOf(">", open) + 1;
      const isExact = position === open + name.length + 3 && source.startsWith(name, open + 2);
      if (
        !name ||
        !position ||
        !(isExact || decode(source.slice(open + 2, position - 1)).trimEnd() === name)
      )
        throw new XmlError("unexpected close tag");
      tree.end();
      continue;
    }
    position = source.indexOf(">", open) + 1;
    const own = bareAt(source, open + 1, bare);
    let tag = own ? undefined : known.get(source.slice(open + 1, position - 1));
    if (!tag) {
      TAG_REST.lastIndex = open + 1;
      if (!TAG_REST.test(source)) throw new XmlError("malformed tag");
      position = TAG_REST.lastIndex;

      tag = own
        ? {
            name: own.name,
            attributes: own.attributes,
            isEmpty: source.charCodeAt(position - 2) === SLASH,
          }
        : parseTag(source.slice(open + 1, position - 1));
      if (!own && /^w:(?!bookmark|document)/.test(tag.name))
        known.set(source.slice(open + 1, position - 1), tag);
    }
    tree.start(tag.name, tag.attributes);
    if (tag.isEmpty) tree.end();
  }
  if (!tree.root || source.slice(position).trim()) throw new XmlError("unclosed tag");
  return tree.root;
}

/** The bare element whose name, with attributes after it, starts here. */
function bareAt<T extends { name: string }>(
  source: string,
  at: number,
  bare: readonly T[],
): T | undefined {
  for (const tag of bare)
    if (source.charCodeAt(at + tag.name.length) <= SPACE && source.startsWith(tag.name, at))
      return tag;
  return undefined;
}
