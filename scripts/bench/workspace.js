// The measurements of one specification. The output of one is the input of the next.
import { join } from "node:path";
import { MEASUREMENTS, missingPeers } from "./measurements.js";
import { Failure, remove, scratchFolder, start } from "./process.js";
import { median, progress } from "./report.js";

const timeProcess = (command, _output, options) => start(command, options).ended;

class Workspace {
  folder = scratchFolder();
  samples = new Map();
  failures = new Map();

  constructor(subject, options) {
    this.subject = subject;
    this.options = options;
  }

  ours = (...args) => [process.execPath, this.options.cli, ...args];
  path = (name) => join(this.folder, name + (MEASUREMENTS[name]?.extension ?? ""));
  word = () => this.subject.word ?? this.outputOf("to-docx");
  sources = () => this.subject.sources ?? this.outputOf("from-docx");

  async outputOf(name) {
    if (!this.samples.has(name)) await this.run(name);
    if (this.failures.has(name))
      throw new Failure(`not run: it needs ${name} (${this.failures.get(name)})`);
    return this.path(name);
  }

  /** What has failed once is not tried again. */
  async run(name) {
    if (this.failures.has(name)) return;
    const { command, accept, verify, time = timeProcess } = MEASUREMENTS[name];
    const output = this.path(name);
    try {
      const missing = missingPeers(name);
      if (missing.length > 0) throw new Failure(`not installed: ${missing.join(", ")}`);
      remove(output);
      const line = await command(this, output);
      progress(`Running ${name}`);
      const { timeout } = this.options;
      const sample = await time(line, output, { cwd: this.folder, timeout, accept });
      await verify?.(this, output);
      this.samples.set(name, [...(this.samples.get(name) ?? []), sample]);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.failures.set(name, error.message);
    }
  }

  result(name) {
    if (this.failures.has(name)) return { failure: this.failures.get(name) };
    const all = (key) => this.samples.get(name).map((sample) => sample[key] ?? NaN);
    return {
      seconds: median(all("seconds")),
      range: [Math.min(...all("seconds")), Math.max(...all("seconds"))],
      cpu: median(all("cpu")),
      megabytes: median(all("megabytes")),
    };
  }
}

/** `subject` has a `word` file or a folder of `sources`. Gives the results by name. */
export async function measure(subject, names, options) {
  const space = new Workspace(subject, options);
  // Taking turns spreads a busy spell of the machine over all of them.
  for (let round = 1; round <= options.runs; round++)
    for (const name of names)
      if ((space.samples.get(name)?.length ?? 0) < round) await space.run(name);
  remove(space.folder);
  progress("");
  return Object.fromEntries(names.map((name) => [name, space.result(name)]));
}
