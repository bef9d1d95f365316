/** A reviewed Word file as the two other sides of a three-way merge. */
import { readDocx, type WordDocument } from "../../docx/read/document.js";
import type { TrackChanges } from "../../docx/revisions.js";
import { Report } from "../../model/diagnostics.js";
import type { Facts, Paragraph, Picture, Specification } from "../../model/nodes.js";
import { extensionOf } from "../../model/pictures.js";
import { eachInline } from "../../model/walk.js";
import { flatten } from "../../passes/build/flatten.js";
import { findComparableStructure } from "../../passes/index.js";
import { isChangeMark } from "../../review/clauses.js";
import {
  factSum,
  fingerprintOf,
  parseFingerprints,
  type Fingerprint,
} from "../../review/fingerprint.js";
import { Itemiser, eachLeaf, fromPrint, type Item } from "../../review/items.js";
import { hasChangesOf, leafKeys, listDifferences } from "../../review/merge/base.js";
import { completeRequest, type WholeTexts } from "../../review/merge/change-request.js";
import {
  holdsNoComment,
  nameComments,
  settleComments,
  withoutNewComments,
} from "../../review/merge/prepare.js";
import type { Identities } from "../../review/words.js";

/** Where the reviewed file's pictures stand until they have a place in the folder. */
export const INCOMING = "\0/";

export interface Reviewed extends WholeTexts {
  /** The cover's facts, with the reviewer's changes. */
  facts: Facts;
  known: (key: string) => Item | undefined;
}

/** LibreOffice saves an SVG picture as a bitmap of it. That is no change. */
function restoreVectors(theirs: Specification, ours: Specification): void {
  const vectors: Picture[] = [];
  eachInline(
    ours.blocks,
    (inline) =>
      inline.type === "picture" && extensionOf(inline.src) === "svg" && vectors.push(inline),
  );
  if ([...theirs.media.keys()].some((path) => extensionOf(path) === "svg")) return;
  eachInline(theirs.blocks, (inline) => {
    if (inline.type !== "picture" || extensionOf(inline.src) !== "png") return;
    const index = vectors.findIndex(({ alt }) => alt === inline.alt);
    if (index >= 0) inline.src = vectors.splice(index, 1)[0]!.src;
  });
}

function readSide(
  data: Uint8Array,
  file: string,
  side: TrackChanges,
  ours: Specification,
  report: Report,
): WordDocument {
  const document = readDocx(data, file, report, side);
  const { specification } = document;
  findComparableStructure(specification);
  const prefix = INCOMING + (side === "reject" ? "rejected/" : "");
  for (const [path, content] of specification.media) ours.media.set(prefix + path, content);
  eachInline(specification.blocks, (inline) => {
    if (inline.type === "picture")
      Object.assign(inline, {
        src: prefix + inline.src,
        object: inline.object && prefix + inline.object,
      });
  });
  if (document.isFromLibreOffice) restoreVectors(specification, ours);
  const flat = flatten(specification);
  nameComments(flat);
  return { ...document, specification: flat };
}

function mergeFacts(base: Fingerprint, ours: Specification, theirs: Facts, report: Report): Facts {
  const facts = { ...ours.facts };
  for (const fact of Object.keys(base.facts) as (keyof Facts)[]) {
    const [own, other] = [ours.facts[fact], theirs[fact]];
    if (other === undefined || [base.facts[fact], factSum(own)].includes(factSum(other))) continue;
    // LibreOffice drops the tracking in some covers, which leaves the old designation beside the new.
    if (fact !== "title" && /V\d+\.\d+\.\d+ \(/.test(String(other)))
      report.warn(
        ours.place,
        "cover",
        `the cover's ${fact} reads "${String(other)}" in the Word file, and yours stays; correct it if it has changed`,
      );
    else if (factSum(own) === base.facts[fact]) Object.assign(facts, { [fact]: other });
    else
      report.warn(
        ours.place,
        "cover",
        `both sides changed the cover's ${fact}, and yours stays; the Word file has "${String(other)}"`,
      );
  }
  return facts;
}

/** Adds the file's pictures to `ours.media`, under `INCOMING`. */
export function readReviewed(
  data: Uint8Array,
  file: string,
  ours: Specification,
  ourItems: Item[],
  identities: Identities,
  report: Report,
): Reviewed {
  const accepted = readSide(data, file, "accept", ours, report);
  const diagrams = new Set<string>();
  eachInline(
    ours.blocks,
    (inline) =>
      inline.type === "picture" && inline.diagram && diagrams.add(identities.picture(inline)),
  );
  const isFenced = (paragraph: Paragraph): boolean =>
    holdsNoComment(paragraph) ||
    paragraph.children.some(
      (inline) => inline.type === "picture" && diagrams.has(identities.picture(inline)),
    );
  settleComments(accepted.specification.blocks, ours.blocks, isFenced, report);
  const theirs = new Itemiser(identities).items(accepted.specification.blocks);
  let rejected: { facts: Facts; items: Item[] } | undefined;
  const withChangesRejected = (): NonNullable<typeof rejected> => {
    if (rejected) return rejected;
    const { facts, blocks } =
      accepted.trackedChanges > 0
        ? readSide(data, file, "reject", ours, new Report(file)).specification
        : accepted.specification;
    return (rejected = {
      facts,
      items: new Itemiser(identities).items(withoutNewComments(blocks, ours.blocks)),
    });
  };

  const texts = new Map<string, Item>();
  const learn = (items: readonly Item[]): void =>
    eachLeaf(items, (item) => texts.has(item.key) || texts.set(item.key, item));
  learn(ourItems);
  let knowsAll = false;
  const known = (key: string): Item | undefined => {
    if (!texts.has(key) && !knowsAll) {
      [withChangesRejected().items, theirs].forEach(learn);
      knowsAll = true;
    }
    return texts.get(key);
  };

  const sent = parseFingerprints(accepted.fingerprints());
  const marks = (items: readonly Item[]): boolean => items.some(({ block }) => isChangeMark(block));
  if (accepted.hasCoverForm || (marks(theirs) && (sent.length === 0 || !marks(ourItems)))) {
    return {
      ...completeRequest(ourItems, withChangesRejected().items, theirs, sent, report),
      facts: ours.facts,
      known,
    };
  }
  const versions = sent.map((print) => ({ print, items: print.items.map(fromPrint) }));
  if (versions.length === 0) {
    const { facts, items } = withChangesRejected();
    listDifferences(items, ourItems, new Set(leafKeys(theirs)), report);
    versions.push({ print: fingerprintOf(facts, []), items });
  }
  const [now, old] = versions;
  const { print, items: base } =
    old && !hasChangesOf(old.items, now!.items, ourItems, report) ? old : now!;
  return {
    base,
    theirs,
    known,
    unplaced: 0,
    facts: mergeFacts(print, ours, accepted.specification.facts, report),
  };
}
