import { visible } from "../../model/inlines.js";
import { STYLE, sameStyle } from "../../model/styles.js";
import type { Passage } from "../draft.js";
import type { Rule } from "../rule.js";
import { tally } from "../tally.js";

const MONOSPACE = /courier|consolas|mono/i;

/** Only what a style would do. Emphasis, colour, ruling and the depth of a step may carry meaning. */
function kindsIn({ block, text, table, list, note }: Passage, style: string): string[] {
  const { format, children } = block;
  const shown = visible(children).filter(({ type }) => type === "text");
  if (shown.length === 0) return [];
  const isBody = sameStyle(style, STYLE.body);
  const isRunning = isBody && !table && !list && !note;
  const kinds = {
    "text has a size set by hand": format?.size || shown.every(({ marks }) => marks.size),
    "text is justified by hand": format?.align === "justify",
    "body text is indented by hand": isRunning && (format?.indent || format?.hanging),
    "a list is typed by hand": isRunning && /^\s*[-–•·]\s+\S/.test(text),
    "a listing is set in a font, not in the style PL":
      isRunning && shown.every(({ marks }) => MONOSPACE.test(marks.font ?? "")),
    "a cell has the body's style, not a table's": isBody && table,
  };
  return Object.entries(kinds).flatMap(([kind, holds]) => (holds ? kind : []));
}

export const handFormatting: Rule = {
  id: "hand-formatting",
  severity: "warning",
  remedy: 'run "etsi-md tidy"',
  find: (draft) =>
    tally("hand-formatting", draft.passages, (passage) => kindsIn(passage, draft.styleOf(passage))),
};
