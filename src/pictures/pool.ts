/** Shares conversions out among threads, and ends a thread that hangs. */
import { once } from "node:events";
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { TIME_LIMIT_MS, TOO_SLOW, convertMetafile, type Conversion } from "./metafile.js";

const WORKER = new URL("./worker.js", import.meta.url);
/** Fewer than this are done before a thread would have started. */
const FILES_PER_THREAD = 6;
const MOST_THREADS = 8;

async function inThread(
  take: () => number | undefined,
  files: readonly Uint8Array[],
  results: Conversion[],
): Promise<void> {
  let worker: Worker | undefined;
  for (let index = take(); index !== undefined; index = take()) {
    worker ??= new Worker(WORKER, { execArgv: [] });
    // The converter keeps its own limit between records. This one is for a record that never ends.
    const signal = AbortSignal.timeout(1.5 * TIME_LIMIT_MS);
    try {
      // A copy, since a view would take the whole of its buffer along.
      worker.postMessage(new Uint8Array(files[index]!));
      [results[index]] = (await once(worker, "message", { signal })) as [Conversion];
    } catch {
      results[index] = { failure: signal.aborted ? TOO_SLOW : "the converter gave up on it" };
      await worker.terminate();
      worker = undefined;
    }
  }
  await worker?.terminate();
}

export async function convertAll(files: readonly Uint8Array[]): Promise<Conversion[]> {
  const results: Conversion[] = [];
  const threads = Math.min(
    Math.floor(files.length / FILES_PER_THREAD),
    availableParallelism(),
    MOST_THREADS,
  );
  // Run from the TypeScript sources, there is no file for a thread to load.
  if (threads === 0 || !existsSync(WORKER)) {
    for (const data of files) results.push(await convertMetafile(data));
    return results;
  }
  const queue = files.keys();
  const take = (): number | undefined => queue.next().value;
  await Promise.all(Array.from({ length: threads }, () => inThread(take, files, results)));
  return results;
}
