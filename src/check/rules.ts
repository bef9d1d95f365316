import type { Rule } from "./rule.js";
import { abbreviation } from "./rules/abbreviation.js";
import { alphabetical } from "./rules/alphabetical.js";
import { annexHeading } from "./rules/annex-heading.js";
import { brokenReference } from "./rules/broken-reference.js";
import { clauseDepth } from "./rules/clause-depth.js";
import { designation } from "./rules/designation.js";
import { foreword } from "./rules/foreword.js";
import { hangingParagraph } from "./rules/hanging-paragraph.js";
import { informativePlace } from "./rules/informative-place.js";
import { informativeType } from "./rules/informative-type.js";
import { mayNot } from "./rules/may-not.js";
import { media } from "./rules/media.js";
import { noMust } from "./rules/no-must.js";
import { noteNumber } from "./rules/note-number.js";
import { numbering } from "./rules/numbering.js";
import { onlyChild } from "./rules/only-child.js";
import { placeholder } from "./rules/placeholder.js";
import { slip } from "./rules/slip.js";
import { structure } from "./rules/structure.js";
import { uncitedCaption } from "./rules/uncited-caption.js";
import { unusedReference } from "./rules/unused-reference.js";
import { wording } from "./rules/wording.js";

export const RULES: readonly Rule[] = [
  structure,
  designation,
  placeholder,
  noMust,
  informativeType,
  foreword,
  informativePlace,
  mayNot,
  brokenReference,
  unusedReference,
  uncitedCaption,
  numbering,
  noteNumber,
  hangingParagraph,
  onlyChild,
  clauseDepth,
  annexHeading,
  alphabetical,
  abbreviation,
  wording,
  slip,
  media,
];
