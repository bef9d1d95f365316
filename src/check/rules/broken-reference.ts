import { OBJECT } from "../../model/inlines.js";
import type { Mention } from "../../passes/mentions.js";
import type { Clause, Passage } from "../draft.js";
import { keyOf, lookalikes } from "../lookalikes.js";
import { isHistory } from "../parts.js";
import type { Rule } from "../rule.js";

const NAMES_DOCUMENT = /\[(?:i\.)?\d+\w?\]|\b(?:T[SR]|G[SR]|RFC|ISO|IEEE)[\s-]*[A-Z\d]/;

/** Square brackets also hold indices, sizes and optional values. */
function isCitation({ prose }: Passage, { start, end, number }: Mention): boolean {
  if (number.startsWith("i.")) return true;
  const before = prose.slice(Math.max(0, start - 40), start - 1);
  return (
    !/^0/.test(number) &&
    !/^\s?[[=]/.test(prose.slice(end + 1, end + 3)) &&
    /(?:\b(?:in|of|see|and|to|from)|\b[A-Z]{2,}[\s-][\w .\u2011-]*\d) $/.test(before)
  );
}

/** "The seal shall meet [42]." In a table or after a name, the same is more often a size or an index. */
function endsPhrase({ prose, table }: Passage, { start, end, number }: Mention): boolean {
  return (
    !table &&
    !/^0/.test(number) &&
    /(?<![\w-])[a-z]{2,} $/.test(prose.slice(Math.max(0, start - 40), start - 1)) &&
    /^\](?:[.,;:)]|$| [a-z])/.test(prose.slice(end))
  );
}

function isSurelyOurs({ prose }: Passage, { end }: Mention): boolean {
  return /^.{0,20}present document/.test(prose.slice(end, end + 40)) || !NAMES_DOCUMENT.test(prose);
}

export const brokenReference: Rule = {
  id: "broken-reference",
  severity: "error",
  remedy: "correct the number, or name the document that it belongs to",
  *find({ passages, targets }) {
    const unstyled = lookalikes(passages);
    // After "clause 7 of RFC 1234", a bare "clause 7.2" is that document's too.
    const foreign = new Map<string, Clause | undefined>();
    for (const passage of passages) {
      const { mentions, block, clause, prose } = passage;
      if (mentions.length === 0 || block.type === "reference" || isHistory(passage)) continue;
      for (const mention of mentions) {
        const { kind, number, owner, start } = mention;
        const stem = number.replace(/\.[^.]*$/, "");
        if (owner === "theirs") foreign.set(number, clause);
        if (owner !== "ours" || prose[start] === OBJECT || targets.numbered(kind, number)) continue;
        if (unstyled.has(keyOf(kind, number))) continue;
        if (kind === "reference") {
          const uncertain = !isCitation(passage, mention);
          if (uncertain && !endsPhrase(passage, mention)) continue;
          const remedy = "add it to clause 2, or correct the number";
          yield {
            passage,
            offset: start - 1,
            length: number.length + 2,
            problem: `there is no reference [${number}]`,
            remedy,
            uncertain,
          };
        } else if (!(clause && foreign.get(stem) === clause) && isSurelyOurs(passage, mention))
          yield {
            passage,
            offset: start,
            length: number.length,
            problem: `there is no ${kind} ${number}`,
          };
      }
    }
  },
};
