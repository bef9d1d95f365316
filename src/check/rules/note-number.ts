import type { Passage } from "../draft.js";
import { entryOf } from "../parts.js";
import type { Fault, Rule } from "../rule.js";

/** Notes count within a clause, a table, a figure, a reference entry or a term. */
function groupsOf(passages: readonly Passage[]): Passage[][] {
  const groups = new Map<object, Record<"note" | "example", Passage[]>>();
  let text: object = passages;
  let legend: object = {};
  for (const passage of passages) {
    const { block, note, table, inLegend } = passage;
    if (block.type === "heading" || block.type === "reference" || entryOf(passage)) text = block;
    if (!note) legend = passage;
    if (note?.blocks[0] !== block) continue;
    // An example in a cell belongs to that cell's text.
    if (table && note.kind === "example") continue;
    const scope = table ?? (inLegend ? legend : text);
    if (!groups.has(scope)) groups.set(scope, { note: [], example: [] });
    groups.get(scope)![note.kind].push(passage);
  }
  return [...groups.values()].flatMap(({ note, example }) => [note, example]);
}

/** The first only, since the rest follow from it. */
function faultIn(group: Passage[]): Fault | undefined {
  let count = 0;
  for (const passage of group) {
    const { title = "", kind, counted } = passage.note!;
    const [, digits, letter] = /(\d+)([a-z]?)/i.exec(title) ?? [];
    if (letter) continue;
    const due = group.length > 1 ? String(++count) : undefined;
    if (digits === due || counted) continue;
    const wanted = [kind.toUpperCase(), due].filter(Boolean).join(" ");
    return { passage, problem: `"${title}" should be "${wanted}:"` };
  }
  return undefined;
}

export const noteNumber: Rule = {
  id: "note-number",
  severity: "warning",
  remedy: "number several from 1, and leave a lone one without a number",
  find: ({ passages }) => groupsOf(passages).flatMap((group) => faultIn(group) ?? []),
};
