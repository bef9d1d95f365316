/**
 * Feeds mutated inputs to the built commands. Anything but success or a `DocumentError` is a failure.
 * Usage: npm run fuzz -- [--runs 10000] [--seed 1] [--keep folder]
 */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { clearTimeout, setTimeout } from "node:timers";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";

const HANG_MS = 20_000;
const HEAP_MB = 1024;

const { values } = parseArgs({
  options: {
    runs: { type: "string", default: "10000" },
    seed: { type: "string", default: "1" },
    keep: { type: "string" },
  },
});
const first = Number(values.seed);
const end = first + Number(values.runs);
const scratch = mkdtempSync(join(tmpdir(), "etsi-md-fuzz-"));
const counts = { converted: 0, refused: 0, failed: 0 };

function record(seed, { outcome, detail }) {
  counts[outcome]++;
  if (detail) console.error(`seed ${seed}: ${detail}`);
}

/** Runs seeds in a thread, which can be ended when it hangs. Resolves to the next seed to run. */
function runFrom(seed) {
  const worker = new Worker(new URL("fuzz/worker.js", import.meta.url), {
    workerData: { seed, end, folder: values.keep ?? scratch },
    // The stack of the main thread, so that what overflows there overflows here.
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, stackSizeMb: 1.2 },
  });
  const fail = (detail) => {
    record(seed++, { outcome: "failed", detail });
    worker.removeAllListeners("message").terminate();
  };
  const watchdog = setTimeout(() => fail(`no answer in ${HANG_MS / 1000} s`), HANG_MS);
  worker.on("message", (result) => {
    record(seed++, result);
    watchdog.refresh();
  });
  worker.on("error", (error) => fail(error.stack));
  return new Promise((resolve) =>
    worker.on("exit", () => {
      clearTimeout(watchdog);
      resolve(seed);
    }),
  );
}

for (let seed = first; seed < end;) seed = await runFrom(seed);
rmSync(scratch, { recursive: true, force: true });
console.log(`${counts.converted} converted, ${counts.refused} refused, ${counts.failed} failed`);
if (counts.failed > 0) {
  console.error("To see one input: npm run fuzz -- --seed N --runs 1 --keep FOLDER");
  process.exitCode = 1;
}
