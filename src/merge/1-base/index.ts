/** First stage: what the reviewer's text is, and which text it was made from. */
import { readRequestForm, type RequestForm } from "../../docx/cover/request-form.js";
import type { WordDocument } from "../../docx/read/document.js";
import { Report } from "../../model/diagnostics.js";
import type { Facts } from "../../model/nodes.js";
import { isChangeMark } from "../../review/clauses.js";
import { fingerprintOf, parseFingerprints, type Fingerprint } from "../../review/fingerprint.js";
import { Itemiser, fromPrint, leafKeys, sumOf, type Item } from "../../review/items.js";
import { keysOf } from "../../review/words.js";
import type { Sources } from "../sources.js";
import { asBuilt, placeComments, readAnswer, type AnswerFile } from "./answer.js";
import { deduceTexts, lendTexts } from "./base-text.js";
import { completeRequest, type WholeTexts } from "./change-request.js";
import { withoutNewComments } from "./comments.js";
import { restorePictures } from "./pictures.js";
import { fillPlaceholders } from "./placeholders.js";
import { listDifferences, versionOfRedline } from "./sent-version.js";
import { undoLibreOffice } from "./libreoffice.js";

export interface Answer extends WholeTexts {
  /** The file with its changes accepted. */
  document: WordDocument;
  /** The sums of the cover's facts as they were sent. A change request has none. */
  baseFacts?: Fingerprint["facts"];
  /** It is a change request, with or without a cover form. */
  isRequest: boolean;
  form?: RequestForm;
  /** The same for all answers to one draft, and for all revisions of one request. */
  origin: string;
}

/** ETSI publishes 3GPP's 23.501 as 123 501. */
export function isSameNumber(first: string, second: string): boolean {
  const [a, b] = [first, second].map((number) => number.replace(/\D/g, "").replace(/^0+/, ""));
  return a === b || `1${a}` === b || a === `1${b}`;
}

function checkForm({ specification = "" }: RequestForm, { number }: Facts, report: Report): void {
  if (!number || !/\d/.test(specification) || isSameNumber(specification, number)) return;
  const message = `this change request is for ${specification}, and the sources are ${number}; undo the merge unless its form is wrong`;
  report.warn(undefined, "change-request", message);
}

export function findBase(file: AnswerFile, sources: Sources, report: Report): Answer {
  const { flat, items: ours, identities } = sources;
  const document = readAnswer(file, "accept", sources, report);
  const { specification, isFromLibreOffice } = document;
  const prints = parseFingerprints(document.fingerprints());
  const form = readRequestForm(document.cover);
  const isRequest =
    !!form ||
    (specification.blocks.some(isChangeMark) &&
      (prints.length === 0 || !flat.blocks.some(isChangeMark)));
  if (form) checkForm(form, flat.facts, report);
  for (const { place, placeholder, number } of isRequest
    ? fillPlaceholders(specification.blocks, flat.blocks)
    : [])
    report.warn(place, "placeholder", `${placeholder} is now ${number}`);
  restorePictures(specification.blocks, isFromLibreOffice, sources, report);
  if (isFromLibreOffice) undoLibreOffice(document, sources, report);
  const accepted = asBuilt(specification);
  placeComments(accepted, sources, report);
  const theirs = new Itemiser(identities).items(accepted);

  // Reading the file again is slow, and most answers to a draft do not need it.
  let rejected: { facts: Facts; items: Item[] } | undefined;
  const withChangesRejected = (): NonNullable<typeof rejected> => {
    if (rejected) return rejected;
    let [facts, blocks] = [specification.facts, accepted];
    if (document.trackedChanges > 0) {
      const discarded = new Report(file.file);
      const old = readAnswer(file, "reject", sources, discarded);
      restorePictures(old.specification.blocks, isFromLibreOffice, sources, discarded);
      if (isFromLibreOffice) undoLibreOffice(old, sources, discarded);
      [facts, blocks] = [old.specification.facts, asBuilt(old.specification)];
    }
    const items = new Itemiser(identities).items(withoutNewComments(blocks, flat.blocks));
    return (rejected = { facts, items });
  };
  const versions = prints.map(({ items }) => items.map(fromPrint));
  const sent = versions.flat();
  let unknown = lendTexts(sent, [...ours, ...theirs]);
  if (unknown.length > 0) unknown = lendTexts(unknown, withChangesRejected().items);
  if (unknown.length > 0) deduceTexts(unknown, sent, ours, theirs, identities);

  if (isRequest) {
    const texts = completeRequest(ours, withChangesRejected().items, theirs, versions, report);
    return { ...texts, document, isRequest, form, origin: `request ${form?.cr ?? ""}` };
  }
  if (versions.length === 0) {
    const { facts, items } = withChangesRejected();
    listDifferences(items, ours, new Set(leafKeys(theirs)), report);
    versions.push(items);
    prints.push(fingerprintOf(facts, []));
  }
  const [now, old] = versions;
  const base = old ? versionOfRedline(old, now!, ours, theirs, report) : now!;
  const baseFacts = prints[versions.indexOf(base)]!.facts;
  const origin = sumOf(keysOf(now!).join());
  return { base, theirs, unplaced: 0, document, baseFacts, isRequest, origin };
}
