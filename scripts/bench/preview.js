// Times the preview from saving a clause to the updated page.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { createInterface } from "node:readline";
import { longestClause } from "./edit.js";
import { Failure, start } from "./process.js";
import { median } from "./report.js";

const SAVES = 5;

const edit = (count) => `This is edit ${count} of the benchmark`;
const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h9v9z"/></svg>';

/** What a save adds to the clause. A footnote waits for a full build. */
const ADDITIONS = {
  text: edit,
  heading: (count) => `## ${edit(count)}`,
  picture: (count, folder) => {
    writeFileSync(join(folder, `new-${count}.svg`), SVG);
    return `![${edit(count)}](new-${count}.svg)`;
  },
  footnote: (count) => `Note[^new].\n\n[^new]: ${edit(count)}`,
};

/** Empty if the server has gone. */
const load = (address) =>
  globalThis.fetch(address).then(
    (response) => response.text(),
    () => "",
  );

async function pageWith(site, text) {
  for (const page of new Set((await load(site)).match(/(?<=href=")[^"#:]+\.html/g)))
    if ((await load(site + page)).includes(text)) return site + page;
  throw new Failure("FAILED: no page shows the edit");
}

/** The median of several saves to `folder`, and the server's peak memory over all of them. */
export const timePreview = (kind) => async (command, folder, options) => {
  const { name, text } = longestClause(folder);
  const { stdout, stop, ended } = start(command, { ...options, stdout: "pipe" });
  // A failure is reported when the lines run out.
  ended.catch(() => {});
  const lines = createInterface({ input: stdout })[Symbol.asyncIterator]();
  const waitFor = async (pattern) => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.startsWith("Not built")) throw new Failure(`FAILED: ${line.value}`);
      const match = pattern.exec(line.value);
      if (match) return match[0];
    }
    await ended;
    throw new Failure("FAILED: the preview ended by itself");
  };

  const times = [];
  try {
    const site = await waitFor(/http:\S+/);
    const save = (count) => {
      writeFileSync(join(folder, name), `${text}\n${ADDITIONS[kind](count, folder)}\n`);
      return waitFor(/^Built/);
    };
    // A page is named after its title and not its file, so a first save shows which one it is.
    await save(0);
    const page = await pageWith(site, edit(0));
    for (let count = 1; count <= SAVES; count++) {
      const began = performance.now();
      await save(count);
      while (!(await load(page)).includes(edit(count))) await waitFor(/^Built/);
      times.push((performance.now() - began) / 1e3);
    }
  } finally {
    stop("SIGINT");
  }
  return { seconds: median(times), megabytes: (await ended).megabytes };
};
