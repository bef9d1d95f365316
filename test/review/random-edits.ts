/** Seeded edits of a specification's Markdown, of the kinds that a review brings. */

export function generator(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const PROSE = /^[A-Z][a-z]+ [a-z ]{12}.*[a-z]\.$/;
const ROW = /^\| [a-zA-Z>][^^]* \|$/;
const WORD = /(?<= )[a-z]{4,}(?= [a-z])/;

/** Each takes a line that its pattern matches, and gives the lines to stand in its place. */
const EDITS = [
  [PROSE, (line, n) => [line.replace(WORD, `changed${n}`)]],
  [PROSE, (line) => [line.replace(WORD, "**$&**")]],
  [PROSE, (line, n) => [line, "", `Another sentence, number ${n}, follows.`]],
  [PROSE, (line, n) => [line, "", ">>> [!note] NOTE 9:", "", `A remark ${n}.`, "", ">>>"]],
  [PROSE, (line) => ["::: B1", "", line, "", ":::"]],
  [PROSE, (line, n) => [line, "", `| Key | Value ${n} |`, "| --- | --- |", "| a | b |"]],
  [PROSE, (line, n) => [line, "", `$$x^{${n}}$$`]],
  [PROSE, () => []],
  [/^(-|\d\)) [A-Za-z][^{]*$/, (line, n) => [line, `${line.split(" ")[0]} item ${n};`]],
  [/^(-|\d\)) [A-Za-z][^{]*$/, () => []],
  [ROW, (line, n) => [line.replace(/[a-z]{4,}/, `cell${n}`)]],
  [ROW, (line, n) => [line, line.replace(/[a-z]{3,}/g, `row${n}`)]],
  [ROW, () => []],
  [/^!\[/, () => []],
  [
    /^### [\d.]+ /,
    (line, n) => [`${line.replace(/(?<=\d) .*/, "a")} Clause ${n}`, "", `Its text ${n}.`, "", line],
  ],
  [/^##+ [\d.]+ \w+$/, (line, n) => [`${line} renamed${n}`]],
];

/** `files` holds each file's text by its name. */
export function randomlyEdited(files, seed, count) {
  const random = generator(seed);
  const lines = Object.entries(files).map(([name, text]) => [name, text.split("\n")]);
  for (let step = 0; step < count; step++) {
    const [pattern, edit] = EDITS[random(EDITS.length)];
    const places = lines.flatMap(([, own]) => {
      let isEnclosed = false;
      return own.flatMap((line, index) => {
        if (/^(```|>>>)/.test(line)) isEnclosed = !isEnclosed;
        const isHeadOrMerged = /^\| (:?-|.*\^\^)/.test(own[index + 1] ?? "");
        return !isEnclosed && !isHeadOrMerged && pattern.test(line) ? [[own, index]] : [];
      });
    });
    const [own, index] = places[random(places.length)] ?? [];
    own?.splice(index, 1, ...edit(own[index], step));
  }
  return Object.fromEntries(lines.map(([name, own]) => [name, own.join("\n")]));
}
