// Specifications of any size, the same on every run.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./process.js";

const WORDS = `gateway sensor reading request response timer session client server value report
  state channel message field record window limit period source target update filter`.split(/\s+/);

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The digits of `index` choose the words, so that texts share words and yet differ. */
function phrase(index) {
  return times(4, (place) => {
    const digit = Math.floor(index / WORDS.length ** place);
    return WORDS[(digit + index * place) % WORDS.length];
  }).join(" ");
}

const sentence = (index) =>
  `The ${phrase(index)} shall keep the ${index % 3 ? "*last*" : "**first**"} \`item${index}\` that it gets.`;
const prose = (count, from = 0) => times(count, (index) => sentence(from + index)).join(" ");
const heading = (index) => `## On the ${phrase(index)} {#c${index}}`;
const list = (count, from = 0) =>
  times(count, (index) => `${index % 4 === 3 ? "  " : ""}- ${phrase(from + index)};`).join("\n");

function table(label, count, from = 0) {
  const rows = times(count, (row) => `| field${from + row} | 0..${row} | ${phrase(from + row)} |`);
  const head = "| Name | Range | Meaning |\n| --- | :-: | --- |";
  return `**Table: Fields** {#${label}}\n\n${head}\n${rows.join("\n")}`;
}

const CITED = 100;

/** For each thing that can grow: its base size, and the blocks of a clause with `count` of it. */
export const DIMENSIONS = {
  clauses: {
    base: 2000,
    blocks: (count) => times(count, (index) => `${heading(index)}\n\n${prose(2, index * 2)}`),
  },
  rows: { base: 2000, blocks: (count) => [table("fields", count)] },
  items: { base: 5000, blocks: (count) => [list(count)] },
  references: {
    base: 5000,
    blocks: (count) => [
      ...times(CITED, (index) => `${heading(index)}\n\n${sentence(index)}`),
      ...times(count, (index) => {
        const cited = index % CITED;
        const mention = index % 2 ? `Clause+++#c${cited}` : `clause 4.${cited + 1}`;
        return `For the ${phrase(index)} see ${mention}.`;
      }),
    ],
  },
  // Counted in sentences.
  paragraph: { base: 2000, blocks: (count) => [prose(count)] },
};

const FRONT_PAGE = `---
type: TS
number: 103 999
version: 1.1.1
date: 2026-01
title: Benchmark
---
`;

/** A folder with a top clause for each list of blocks. */
export function specification(clauses) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "front-page.md"), FRONT_PAGE);
  clauses.forEach((blocks, index) => {
    const text = [`# Part ${index + 1}`, ...blocks].join("\n\n");
    writeFileSync(join(folder, `clause-${index + 4}_Part.md`), `${text}\n`);
  });
  return folder;
}

function subclause(index) {
  const from = index * 20;
  return [
    heading(index),
    `${prose(3, from)} See Clause+++#c${index >> 1} and Table+++#t${index}.`,
    list(4, from),
    table(`t${index}`, 5, from),
    `NOTE: The ${phrase(index)} can be absent.`,
    `\`\`\`json\n{\n  "item": ${index}\n}\n\`\`\``,
  ].join("\n\n");
}

/** About 30,000 paragraphs at scale 1. */
export function largeSpecification(scale) {
  const count = Math.ceil(50 * scale);
  return specification(times(20, (top) => times(count, (index) => subclause(top * count + index))));
}

/** About 26,000 paragraphs at scale 1, nearly all in cells, as in a 3GPP specification of data types. */
export function specificationOfTables(scale) {
  const count = Math.ceil(70 * scale);
  const dataType = (index) => `${heading(index)}\n\n${table(`t${index}`, 11, index * 20)}`;
  return specification(times(10, (top) => times(count, (index) => dataType(top * count + index))));
}
