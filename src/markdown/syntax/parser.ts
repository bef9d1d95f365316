/** markdown-it with the dialect's rules. It only tokenises; the readers make the model. */
import MarkdownIt, { type Env, type Token } from "markdown-it";
import { addBlockRules } from "./block-rules.js";
import { addInlineRules } from "./inline-rules.js";

export interface Environment extends Env {
  /** The labels that have a definition. Any other `[^x]` is text. */
  footnotes: Set<string>;
}

const parser = new MarkdownIt("default", { html: false, maxNesting: 200 });
// Addresses are kept as typed. Each writer makes them safe for its own format.
parser.normalizeLink = parser.normalizeLinkText = (address) => address;
parser.validateLink = () => true;
parser.disable(["table", "autolink"]);
addBlockRules(parser);
addInlineRules(parser);

export function blockTokens(source: string, environment: Environment): Token[] {
  const tokens: Token[] = [];
  parser.block.parse(source, parser, environment, tokens);
  return tokens;
}

export function inlineTokens(source: string, environment: Environment): Token[] {
  const tokens: Token[] = [];
  parser.inline.parse(source, parser, environment, tokens);
  return tokens;
}
