/** The worker thread's entry. It is sent one job at a time. */
import { parentPort } from "node:worker_threads";
import { JOBS, type Jobs, type Order } from "./jobs.js";

parentPort!.on("message", async ({ job, order }: { job: keyof Jobs; order: Order }) => {
  try {
    parentPort!.postMessage({ result: await JOBS[job](order) });
  } catch (error) {
    parentPort!.postMessage({ failure: (error as Error).message });
  }
});
