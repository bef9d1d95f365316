import type { Table } from "../../model/nodes.js";
import { SHALL } from "../requirements.js";
import { wordFaults, type Rule } from "../rule.js";

export const foreword: Rule = {
  id: "foreword",
  severity: "error",
  remedy: "move it to a numbered clause",
  *find({ passages, type, informative }) {
    const own = passages.filter(({ clause }) => clause?.part === "Foreword");
    // 3GPP explains the modal verbs here, each in bold at the start of its line.
    const wording = own.filter(({ text }) => !/^shall( not)?\t/.test(text));
    if (!informative) yield* wordFaults(wording, SHALL, () => "the Foreword holds a requirement");
    const tables = new Set<Table>();
    for (const passage of own) {
      const { table, block, text } = passage;
      if (block.children.some((inline) => inline.type === "picture"))
        yield { passage, problem: "the Foreword holds a figure" };
      if (!table || tables.has(table)) continue;
      tables.add(table);
      if (type !== "EN" || !/transposition/i.test(text))
        yield { passage, problem: "the Foreword holds a table" };
    }
  },
};
