import { ownerOf } from "../../passes/mentions.js";
import { isOwnWording } from "../parts.js";
import { wordFaults, type Rule } from "../rule.js";

const THIS_DOCUMENT = /\bthis (?:present )?(?:document|specification|T[SR](?! ?[\d-]))\b/gi;
const SECTION =
  /\b(?:this (?:sub-?)?(?:section|chapter)\b|(?:sub-?)?(?:section|chapter)s? ((?:[A-Z]\.)?\d+(?:\.\d+)*))/gi;

export const wording: Rule = {
  id: "wording",
  severity: "warning",
  remedy: 'write "the present document"',
  *find({ passages, targets }) {
    const own = passages.filter(isOwnWording);
    yield* wordFaults(own, THIS_DOCUMENT, (words) => `"${words}" is not ETSI's wording`);
    for (const passage of own) {
      const { prose } = passage;
      for (const { 0: words, 1: number, index } of prose.matchAll(SECTION)) {
        // Other documents do have sections.
        if (
          number &&
          (!targets.numbered("clause", number) ||
            ownerOf(prose, index, index + words.length) !== "ours")
        )
          continue;
        yield {
          passage,
          offset: index,
          problem: `"${words}" is not ETSI's wording`,
          remedy: 'write "clause"',
        };
      }
    }
  },
};
