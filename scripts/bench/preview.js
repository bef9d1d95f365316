// Times the preview from saving a clause to the updated page: npm run bench:preview -- FILE.docx
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { fileURLToPath } from "node:url";
import { fromDocx } from "../../dist/commands/from-docx.js";
import { preview } from "../../dist/commands/preview.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function longestClause(folder) {
  const [clause] = readdirSync(folder)
    .filter((name) => /^clause-.*\.md$/.test(name))
    .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }))
    .sort((a, b) => b.text.length - a.text.length);
  if (!clause) throw new Error("The file has no numbered clause to edit.");
  return clause;
}

/** The medians for a save, in seconds: on the clock, and of processor time in all threads. */
export async function benchPreview(file, saves = 9) {
  const folder = mkdtempSync(join(tmpdir(), "etsi-md-bench-"));
  let server, built;
  try {
    await fromDocx(file, { output: folder });
    const { name, text } = longestClause(folder);
    server = await preview(folder, { onBuild: () => built?.() });
    const [clock, cpu] = [[], []];
    for (let save = 0; save < saves; save++) {
      const edit = `This is edit ${save} of the benchmark.`;
      const [start, usage] = [performance.now(), process.cpuUsage()];
      await new Promise((resolve) => {
        built = resolve;
        writeFileSync(join(folder, name), `${text}\n${edit}\n`);
      });
      const page = await globalThis.fetch(server.url + name.replace(/md$/, "html"));
      if (!(await page.text()).includes(edit)) throw new Error(`The edit of ${name} is not shown.`);
      const { user, system } = process.cpuUsage(usage);
      clock.push((performance.now() - start) / 1e3);
      cpu.push((user + system) / 1e6);
    }
    return { seconds: median(clock), cpuSeconds: median(cpu) };
  } finally {
    await server?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (!process.argv[2]) {
    console.error("Usage: npm run bench:preview -- FILE.docx");
    process.exit(2);
  }
  const { seconds, cpuSeconds } = await benchPreview(process.argv[2]);
  console.log(`From save to page: ${seconds.toFixed(3)} s (CPU ${cpuSeconds.toFixed(3)} s)`);
}
