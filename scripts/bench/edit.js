// The small change that diff, merge and the preview are timed on.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "./process.js";

export function longestClause(folder) {
  const [clause] = readdirSync(folder)
    .filter((name) => /^clause-.*\.md$/.test(name))
    .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }))
    .sort((a, b) => b.text.length - a.text.length);
  if (!clause) throw new Failure("not run: there is no numbered clause to edit");
  return clause;
}

/** Changes a word near the middle. Its length stays, so that a grid table stays lined up. */
export function withOneWordChanged(text) {
  const isProse = (index) => {
    const line = text.slice(text.lastIndexOf("\n", index) + 1, index);
    return !/<!--|!\[|[{$]/.test(line);
  };
  const words = [...text.matchAll(/(?<=[a-z] )[a-z]{4,}(?= [a-z])/g)];
  const middle = words.length >> 1;
  const word = [...words.slice(middle), ...words.slice(0, middle)].find(({ index }) =>
    isProse(index),
  );
  if (!word) throw new Failure("not run: the longest clause has no word to change");
  const { length } = word[0];
  return text.slice(0, word.index) + "x".repeat(length) + text.slice(word.index + length);
}
