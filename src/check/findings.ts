/** Runs the rules, and grades what they and the build have found. */
import { Report, type Diagnostic, type Severity } from "../model/diagnostics.js";
import type { Place, Specification } from "../model/nodes.js";
import { eachBlock } from "../model/walk.js";
import { Draft, type Passage } from "./draft.js";
import { placeAt } from "./prose.js";
import type { Fault } from "./rule.js";
import { RULES } from "./rules.js";
import { silencedBy } from "./silence.js";

const BY_ID = new Map(RULES.map((rule) => [rule.id, rule]));

function placeOf(
  { passage, offset, fact }: Fault,
  { factPlaces }: Specification,
): Place | undefined {
  if (!passage) return fact && factPlaces?.[fact];
  const { block, note } = passage;
  if (offset !== undefined) return placeAt(block, offset);
  return (note?.blocks[0] === block && note.place) || block.place;
}

function warnOfUnknownRules({ rules = {}, place, blocks }: Specification, report: Report): void {
  const known = [...BY_ID.keys()].join(", ");
  const warn = (ids: string[], at: Place | undefined): void => {
    for (const id of ids)
      if (!BY_ID.has(id))
        report.warn(at, "unknown-rule", `there is no rule "${id}"; use one of ${known}`);
  };
  warn(Object.keys(rules), place);
  eachBlock(blocks, (block) => warn(silencedBy(block), block.place));
}

/** Where comments silence something, by the places at which a build reports. */
function silencedPlaces(passages: readonly Passage[]): Map<Place | undefined, readonly string[]> {
  return new Map(
    passages
      .filter(({ silenced }) => silenced.length > 0)
      .flatMap(({ block, silenced }) =>
        [block, ...block.children].map(({ place }) => [place, silenced] as const),
      ),
  );
}

/** By file in the document's order, then by line; in Word, by paragraph. */
function inOrder(findings: Diagnostic[], { specification, passages }: Draft): Diagnostic[] {
  const ranks = new Map<string | Place | undefined, number>();
  const key = (place?: Place): string | Place | undefined => (place?.line ? place.file : place);
  for (const { place } of [specification, ...passages.map(({ block }) => block)])
    if (!ranks.has(key(place))) ranks.set(key(place), ranks.size);
  const rank = (place: Place): number => ranks.get(key(place)) ?? -1;
  return findings.sort(
    ({ place: a }, { place: b }) =>
      rank(a) - rank(b) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
}

/**
 * All findings on a numbered and linked specification. `built` is what building it has reported:
 * its errors stop a build, so no setting hides them.
 */
export function findingsOf(
  specification: Specification,
  built: readonly Diagnostic[],
  input: string,
): Diagnostic[] {
  const draft = new Draft(specification);
  const report = new Report(input);
  const add = (place: Place | undefined, id: string, usual: Severity, message: string): void => {
    const grade = specification.rules?.[id] ?? usual;
    if (grade !== "off") report[grade === "error" ? "error" : "warn"](place, id, message);
  };
  const silenced = silencedPlaces(draft.passages);
  for (const { place, severity, rule, message } of built) {
    if (severity === "error") report.error(place, rule, message);
    // `placeholder` points at each stand-in, and `numbering` finds each repeated number itself.
    else if (rule !== "boilerplate" && rule !== "numbering" && !silenced.get(place)?.includes(rule))
      add(place, rule, BY_ID.get(rule)?.severity ?? severity, message);
  }
  warnOfUnknownRules(specification, report);
  for (const { id, severity, remedy, find } of RULES) {
    if (specification.rules?.[id] === "off") continue;
    for (const fault of find?.(draft) ?? []) {
      if (fault.passage?.silenced.includes(id)) continue;
      const message = `${fault.problem}; ${fault.remedy ?? remedy}`;
      add(
        placeOf(fault, specification) ?? specification.place,
        id,
        fault.uncertain ? "warning" : severity,
        message,
      );
    }
  }
  return inOrder(report.diagnostics, draft);
}
