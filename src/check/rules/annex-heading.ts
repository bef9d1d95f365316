import { isVoid, nameOf } from "../parts.js";
import type { Rule } from "../rule.js";

export const annexHeading: Rule = {
  id: "annex-heading",
  severity: "error",
  remedy: 'write "(normative)" or "(informative)" before the colon',
  *find({ clauses, informative }) {
    if (informative) return;
    for (const clause of clauses) {
      const { part, parent, title, passage } = clause;
      if (
        part === "annex" &&
        !parent &&
        !/\(\s*(normative|informative)\s*\)/i.test(title) &&
        !isVoid(title)
      )
        yield { passage, problem: `${nameOf(clause)} does not say whether it is normative` };
    }
  },
};
