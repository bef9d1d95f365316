// Runs a whole process, and takes its time and peak memory.
import { spawn, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { clearTimeout, setTimeout } from "node:timers";

/** Why a measurement has no figure. */
export class Failure extends Error {}

/** Debian calls it `time`, and Homebrew `gtime`. */
export const GNU_TIME = ["time", "gtime"].find(
  (name) => spawnSync(name, ["-f", "%M", "true"]).status === 0,
);

const scratch = mkdtempSync(join(tmpdir(), "etsi-md-bench-"));
export const scratchFolder = () => mkdtempSync(join(scratch, "in-"));
export const remove = (path) => rmSync(path, { recursive: true, force: true });

const running = new Set();
process.on("exit", () => {
  for (const stop of running) stop("SIGKILL");
  remove(scratch);
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));

/** `accept` lists the exit codes of a run that did its work. */
function failureOf(code, signal, messages, accept) {
  const crash = /^.*(?:\[internal\]$|FATAL ERROR|^\w*Error\b).*/m.exec(messages)?.[0];
  if (signal || code > 128 || (code !== 0 && crash))
    return `CRASHED: ${crash ?? signal ?? `signal ${code - 128}`}`;
  if (accept.includes(code)) return undefined;
  return `FAILED with ${code}: ${/^.*error.*/im.exec(messages)?.[0] ?? messages.split("\n")[0]}`;
}

/** `ended` gives `{ seconds, cpu, megabytes }`, or rejects with a `Failure`. */
export function start(
  command,
  { cwd, timeout, accept = [0], stdin = "ignore", stdout = "ignore" },
) {
  const own = scratchFolder();
  const [usage, log, cache] = ["usage", "log", "cache"].map((name) => join(own, name));
  const [program, ...args] = GNU_TIME
    ? [GNU_TIME, "-f", "%U %S %M", "-o", usage, ...command]
    : command;
  const stderr = openSync(log, "w");
  const began = performance.now();
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, ETSI_MD_CACHE: cache },
    stdio: [stdin, stdout, stderr],
    // In a group of its own, a signal reaches the command as well as `time`.
    detached: true,
  });
  closeSync(stderr);
  const stop = (signal) => running.has(stop) && process.kill(-child.pid, signal);
  running.add(stop);
  let isLate = false;
  const timer = setTimeout(() => {
    isLate = true;
    stop("SIGKILL");
  }, timeout * 1e3);

  const ended = new Promise((resolve) =>
    child.on("exit", (code, signal) => {
      running.delete(stop);
      clearTimeout(timer);
      resolve({ code, signal, seconds: (performance.now() - began) / 1e3 });
    }),
  )
    .then(({ code, signal, seconds }) => {
      if (isLate) throw new Failure(`TIMED OUT after ${timeout} s`);
      const failure = failureOf(code, signal, readFileSync(log, "utf8"), accept);
      if (failure) throw new Failure(failure.slice(0, 200));
      if (!GNU_TIME) return { seconds };
      const figures = readFileSync(usage, "utf8").trim().split(/\s/).slice(-3);
      const [user, system, kilobytes] = figures.map(Number);
      return { seconds, cpu: user + system, megabytes: kilobytes / 1024 };
    })
    .finally(() => remove(own));
  return { stdin: child.stdin, stdout: child.stdout, stop, ended };
}
