// Two respellings that change no behaviour, and make the bundle faster on Node.js 20.
import { readFileSync } from "node:fs";
import ts from "typescript";

/**
 * There, `{ ...a, b }` gives each object a hidden class of its own, which slows all code that later
 * reads it. `Object.assign` does not, and is how TypeScript spells a spread for ES2017.
 */
const withoutSpreads = (source, fileName) =>
  ts.transpileModule(source, {
    fileName,
    compilerOptions: { target: "ES2017", module: "ESNext", verbatimModuleSyntax: true },
  }).outputText;

/** markdown-it sets each field of each token through one helper, which no compiler can specialise. */
const withPlainFields = (source) =>
  source.replace(/_defineProperty\(\s*this,\s*(?:\/\*[^]*?\*\/\s*)?"(\w+)",/g, "(this.$1 = ");

export const forSpeed = {
  name: "for-speed",
  setup(build) {
    const respell = (filter, change) =>
      build.onLoad({ filter }, ({ path }) => ({
        contents: change(readFileSync(path, "utf8"), path),
      }));
    respell(/\.ts$/, withoutSpreads);
    respell(/markdown-it\.mjs$/, withPlainFields);
  },
};
