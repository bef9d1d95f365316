import { styleKey } from "../../model/styles.js";
import type { Rule } from "../rule.js";
import { tally } from "../tally.js";

/** An import's `reference.docx` holds the added styles too, so the skeleton's are listed here. */
const HOUSE_STYLE =
  /^(?:normal|heading-\d|h6|n[owf]|ta[nhlcrj]|e[xwq]|b\d\+?|b[nl]|tb\d|f[lp]|t[fht]|pl|ld|z[a-z]{1,3}|editor.?s-note|guidance|cr-cover-page)$/;
/** Word's own styles that ETSI's skeletons define as well. */
const WORD_STYLE =
  /^(?:(?:toc|index|list|body-text|html|envelope|table-of)(?:-.+)?|(?:footnote|endnote|annotation|block|plain|balloon)-text|normal-(?:\(web\)|indent)|(?:note|toa)-heading|caption|header|footer|(?:sub)?title|date|closing|salutation|signature|macro)$/;

function isAdded(style: string): boolean {
  const key = styleKey(style);
  return key === "list-paragraph" || !(HOUSE_STYLE.test(key) || WORD_STYLE.test(key));
}

export const addedStyle: Rule = {
  id: "added-style",
  severity: "warning",
  // The skeletons of the other bodies have styles of their own.
  appliesTo: ["ETSI", "3GPP"],
  remedy: 'run "etsi-md tidy"',
  find: (draft) =>
    tally("added-style", draft.passages, (passage) => {
      const style = draft.styleOf(passage);
      return isAdded(style) ? [`the style "${style}" is not one of ${draft.publisher}'s`] : [];
    }),
};
