/** The sources as flat blocks by file, and flat blocks as our writer would spell those files. */
import { join } from "node:path";
import type { Skeleton } from "../../docx/write/document.js";
import { restoreDiagrams } from "../../diagrams/index.js";
import { splitIntoFiles } from "../../folder/file-names.js";
import { writeFrontMatter } from "../../markdown/front-matter.js";
import type { MarkdownFile } from "../../markdown/includes/lines.js";
import { readMarkdown } from "../../markdown/read/specification.js";
import { writeMarkdown } from "../../markdown/write/specification.js";
import { Report } from "../../model/diagnostics.js";
import { referenceKey } from "../../model/labels.js";
import type { Block, Inline, Paragraph, Place, Specification } from "../../model/nodes.js";
import { eachBlock, eachInline, isTextBlock } from "../../model/walk.js";
import { dropNumber } from "../../passes/auto-number.js";
import { flatten } from "../../passes/build/flatten.js";
import { findStructureAgain } from "../../passes/index.js";
import { asRead, nameComments } from "../../review/merge/prepare.js";
import { link } from "../load.js";
import { withText } from "./includes.js";

export type ByFile = Map<string, Block[]>;

/** The sources linked and flat, with the key of each reference entry by its place. */
export interface Built {
  flat: Specification;
  keys: Map<Place | undefined, string>;
}

export async function build(
  specification: Specification,
  skeleton: Skeleton,
  report: Report,
): Promise<Built> {
  await link(specification, skeleton, report);
  const keys: Built["keys"] = new Map();
  eachBlock(
    specification.blocks,
    (block) => block.type === "reference" && keys.set(block.place, block.key),
  );
  const flat = flatten(specification);
  nameComments(flat);
  return { flat, keys };
}

export function sourcesWith(
  texts: ReadonlyMap<string, string>,
  files: readonly MarkdownFile[],
  folder: string,
): MarkdownFile[] {
  return [...texts].map(([path, text]) =>
    withText(
      files.find((old) => old.path === path) ?? { file: join(folder, path), path, text },
      text,
    ),
  );
}

export async function rebuild(
  files: readonly MarkdownFile[],
  skeleton: Skeleton,
  report: Report,
): Promise<Specification> {
  return (await build(readMarkdown(files, report), skeleton, report)).flat;
}

const startsFile = (block: Block): boolean =>
  block.type === "paragraph" && [1, 8, 9].includes(block.outline ?? 0);

function newName(heading: Paragraph, taken: (name: string) => boolean): string {
  const specification: Specification = {
    facts: {},
    habits: {},
    blocks: asRead([heading], (inline) => inline),
    media: new Map(),
  };
  findStructureAgain(specification, new Report(""));
  const stem = [...splitIntoFiles(specification.blocks).files.keys()].at(-1)!;
  let name = `${stem}.md`;
  for (let count = 2; taken(name); count++) name = `${stem}_${count}.md`;
  return name;
}

/** A new block follows the one before it. A new top clause between two files gets a file of its own. */
export function byFile(blocks: readonly Block[], files: readonly MarkdownFile[]): ByFile {
  const paths = new Map(files.map(({ file, path }) => [file, path]));
  const own = blocks.map(({ place }) =>
    place?.line ? paths.get(place.within ?? place.file) : undefined,
  );
  const found: ByFile = new Map();
  const isTaken = (name: string): boolean =>
    found.has(name) || files.some(({ path }) => path.toLowerCase() === name.toLowerCase());
  let last: string | undefined;
  let current = own.find(Boolean) ?? files[0]!.path;
  blocks.forEach((block, index) => {
    if (own[index]) current = last = own[index];
    else if (
      files.length > 1 &&
      startsFile(block) &&
      own.find((path, later) => later > index && path) !== last
    )
      current = newName(block as Paragraph, isTaken);
    if (!found.has(current)) found.set(current, []);
    found.get(current)!.push(block);
  });
  return found;
}

export interface Spelling {
  ours: Built;
  /** Only these files are spelled; the others lend their headings, titles and entries. */
  paths: ReadonlySet<string>;
  /** The file whose front matter holds these facts. */
  front?: { path: string; facts: Specification["facts"] };
  /** The new headings and titles that are left to counting. */
  counted: ReadonlySet<Place | undefined>;
  change: (inline: Inline) => Inline;
}

export function spell(
  files: ByFile,
  { ours, paths, front, counted, change }: Spelling,
): Map<string, string> {
  const { facts, habits, rules } = ours.flat;
  const blocks = [...files].flatMap(([path, own]): Block[] => [
    { type: "remark", value: path },
    ...asRead(
      paths.has(path) ? own : own.filter((block) => isTextBlock(block) && block.anchor),
      change,
    ),
  ]);
  const specification: Specification = { facts, habits, blocks, media: new Map() };
  const report = new Report("");
  findStructureAgain(specification, report);

  const named = new Map<string, string>();
  eachBlock(specification.blocks, (block) => {
    if (block.type === "reference")
      named.set(referenceKey(block.number!), (block.key = ours.keys.get(block.place) ?? block.key));
    else if ((block.type === "heading" || block.type === "caption") && counted.has(block.place))
      dropNumber(block);
  });
  eachInline(
    specification.blocks,
    (inline) => inline.type === "citation" && (inline.key = named.get(inline.key) ?? inline.key),
  );

  restoreDiagrams(specification.blocks);

  const structured: ByFile = new Map();
  let current: Block[] = [];
  for (const block of specification.blocks) {
    if (block.type === "remark") structured.set(block.value, (current = []));
    else current.push(block);
  }
  const texts = writeMarkdown([...structured.values()], report);
  const spelled = new Map([...structured.keys()].map((path, index) => [path, texts[index]!]));
  return new Map(
    [...paths].map((path) => {
      const head = path === front?.path && writeFrontMatter({ facts: front.facts, habits, rules });
      const text = [head, spelled.get(path)].filter(Boolean).join("\n\n");
      return [path, text && `${text}\n`];
    }),
  );
}
