/** A Word file as a flat specification, and what is left of it as a skeleton. */
import type { Report } from "../../model/diagnostics.js";
import { PLAIN, dropStart, isBlank, textOf } from "../../model/inlines.js";
import type { FlatBlock, Footnote, Section, Specification } from "../../model/nodes.js";
import { Cover } from "../cover/facts.js";
import { isLandscape, readFrame, sectionOf, type Frame } from "../cover/frame.js";
import { saveReference, stripBody } from "../cover/strip.js";
import { readFingerprints } from "../fingerprints.js";
import { paragraphText, paragraphsIn } from "../paragraph-text.js";
import { LabelCounter } from "../numbering.js";
import { WordPackage } from "../package/package.js";
import { child, element, elements, ownText, type XmlElement } from "../package/xml.js";
import { Revisions, type TrackChanges } from "../revisions.js";
import { Styles } from "../styles.js";
import { BlockReader } from "./blocks.js";
import { Bookmarks } from "./bookmarks.js";
import { dropLoneStarts, readThreads } from "./comments.js";
import type { ReadContext } from "./context.js";
import { LookReader } from "./marks.js";
import { MediaCollector } from "./media.js";

export interface WordDocument {
  specification: Specification;
  trackedChanges: number;
  /** The file's template parts and cover, without its body. */
  reference: () => Uint8Array;
  /** What a build stored in it. Call before `reference`. */
  fingerprints: () => string | undefined;
  /** It has the cover form of a change request. */
  hasCoverForm: boolean;
  isFromLibreOffice: boolean;
}

function footnoteReader(context: () => ReadContext, revisions: Revisions): ReadContext["footnote"] {
  const parts = new Map<string, Map<string | undefined, XmlElement>>();
  return (kind, id) => {
    const { word } = context();
    const part = word.partOfKind(`${kind}s`);
    if (!part) return undefined;
    if (!parts.has(part))
      parts.set(
        part,
        new Map(elements(word.xml(part)).map((note) => [note.attributes["w:id"], note])),
      );
    const source = parts.get(part)!.get(id);
    if (!source) return undefined;
    // Each note is read once, so that one which refers to itself ends.
    parts.get(part)!.delete(id);
    const blocks: FlatBlock[] = [];
    const reader = new BlockReader({ ...context(), bookmarks: new Bookmarks() }, part);
    for (const block of elements(revisions.resolve(source))) reader.read(block, blocks);
    const [first] = blocks;
    if (first?.type === "paragraph")
      first.children = dropStart(first.children, /^\s*/.exec(textOf(first.children))![0].length);
    const note: Footnote = {
      type: "footnote",
      blocks: blocks.filter(({ type }) => type !== "pageBreak"),
      marks: PLAIN,
    };
    return kind === "endnote" ? { ...note, endnote: true } : note;
  };
}

function describeSections(sections: readonly Section[], { setups, sections: used }: Frame): void {
  sections.forEach((section, index) => {
    const setup = used[index + 1] ?? 0;
    const landscape = isLandscape(setups[setup]!);
    if (landscape) section.landscape = true;
    if (setups.findIndex((other) => isLandscape(other) === landscape) !== setup)
      section.setup = setup + 1;
  });
}

export function readDocx(
  data: Uint8Array,
  file: string,
  report: Report,
  trackChanges: TrackChanges = "accept",
): WordDocument {
  const word = new WordPackage(data, file);
  const styles = new Styles(word);
  const revisions = new Revisions(trackChanges);
  const context: ReadContext = {
    word,
    styles,
    report,
    looks: new LookReader(styles),
    labels: new LabelCounter(styles.definitions),
    bookmarks: new Bookmarks(),
    media: new MediaCollector(word, styles),
    threads: readThreads(word, revisions),
    footnote: footnoteReader(() => context, revisions),
  };
  const reader = new BlockReader(context, word.main);
  const blocks: FlatBlock[] = [];
  const sections: Section[] = [];
  const frame = readFrame(word, styles, revisions, (block) => {
    reader.read(block, blocks);
    if (!sectionOf(block)) return;
    sections.push({ type: "section", place: reader.place() });
    blocks.push(sections.at(-1)!);
  });
  describeSections(sections, frame);
  // The cover ends the page before the first block.
  const first = blocks.findIndex(
    (block) =>
      block.type !== "pageBreak" && (block.type !== "paragraph" || !isBlank(block.children)),
  );
  blocks.splice(0, first < 0 ? blocks.length : first);
  context.bookmarks.resolveLinks(blocks);
  dropLoneStarts(blocks);
  const facts = new Cover(element("w:body", {}, ...frame.cover), styles).read();
  return {
    specification: {
      facts,
      habits: {},
      blocks,
      media: context.media.finish(blocks, frame.root),
      place: { file },
    },
    trackedChanges: revisions.count,
    fingerprints: () => readFingerprints(word),
    hasCoverForm: paragraphsIn(frame.cover).some((paragraph) =>
      /^\s*CHANGE REQUEST\s*$/.test(paragraphText(paragraph)),
    ),
    isFromLibreOffice: /^LibreOffice/.test(
      ownText(
        child(word.xml(word.partOfKind("extended-properties", "")), "Application") ?? element(""),
      ),
    ),
    reference: () => {
      stripBody(word, frame, revisions);
      return saveReference(word, frame);
    },
  };
}
