// The benchmark: npm run bench -- --help
import { existsSync, statSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InvalidArgumentError, program } from "commander";
import { printComparison } from "./compare.js";
import { DIMENSIONS, largeSpecification, specificationOfTables } from "./generate.js";
import { printGrowth } from "./growth.js";
import { MEASUREMENTS, PANDOC } from "./measurements.js";
import { GNU_TIME } from "./process.js";
import { measure } from "./workspace.js";

const ALL = Object.keys(MEASUREMENTS);
const START_UP = ["node", "help", "new", "new-to-docx"];
const GROWING =
  "to-docx from-docx to-html from-html to-md check fmt verify tidy diff cr merge".split(" ");
const ONLY_IF_NAMED = "to-html from-html to-md fmt verify tidy cr meeting new".split(" ");
/** Short runs vary more, and cost little. */
const START_UP_REPEATS = 5;

/** npm runs a script in the package's folder, and paths are meant from the caller's. */
const fromCaller = (path) => resolve(process.env.INIT_CWD ?? ".", path);

function positive(text) {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

function knownNames(text) {
  const known = [...ALL, ...Object.keys(DIMENSIONS)];
  const names = text.split(",");
  if (names.every((name) => known.includes(name))) return names;
  throw new InvalidArgumentError(`Choose from ${known.join(", ")}.`);
}

program
  .name("npm run bench --")
  .argument(
    "[file...]",
    "Word files or folders of sources; by default two generated specifications",
  )
  .option("--cli <file>", "the build to time", process.env.ETSI_MD_CLI)
  .option("--runs <n>", "runs of each; 3 by default, and 1 with --growth", positive)
  .option("--only <names>", `some of ${ALL.join(", ")}`, knownNames)
  .option("--growth", `tenfold ${Object.keys(DIMENSIONS).join(", ")}; --only takes these too`)
  .option("--scale <factor>", "multiplies the size of what is generated", positive, 1)
  .option("--timeout <seconds>", "for one process", positive, 300)
  .addHelpText("after", "\nThe build is that of --cli, else of ETSI_MD_CLI, else dist/cli/main.js.")
  .parse();

const { cli, growth, only = [], runs = growth ? 1 : 3, ...rest } = program.opts();
const options = {
  ...rest,
  runs: Math.ceil(runs),
  cli: cli ? fromCaller(cli) : fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url)),
};
const files = program.args.map(fromCaller);
if (!existsSync(options.cli)) program.error(`${options.cli} does not exist; run npm run build`);
for (const file of files) if (!existsSync(file)) program.error(`${file} does not exist`);
if (growth && files.length > 0) program.error("--growth generates its own input; name no file");
if (!growth && only.some((name) => name in DIMENSIONS))
  program.error(`--only ${only.join()} needs --growth`);

function chosen(all, usual) {
  const named = all.filter((name) => only.includes(name));
  return named.length > 0 ? named : usual;
}

async function compare() {
  const usual = ALL.filter((name) => !ONLY_IF_NAMED.includes(name));
  const names = chosen(ALL, usual);
  const [startUp, perFile] = [true, false].map((wanted) =>
    names.filter((name) => START_UP.includes(name) === wanted),
  );
  if (startUp.length > 0) {
    const runs = options.runs * START_UP_REPEATS;
    printComparison(`Start-up, ${runs} runs`, await measure({}, startUp, { ...options, runs }));
  }
  if (perFile.length === 0) return;
  const subjects =
    files.length > 0
      ? files.map((file) => [basename(file), file])
      : [
          ["A generated specification", largeSpecification(options.scale)],
          ["A generated specification of tables", specificationOfTables(options.scale)],
        ];
  for (const [title, file] of subjects) {
    const subject = statSync(file).isDirectory() ? { sources: file } : { word: file };
    printComparison(title, await measure(subject, perFile, options));
  }
}

const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}`;
console.log(`${machine}; Node ${process.version}; ${PANDOC ?? "no pandoc"}`);
console.log(`Medians of whole processes, each with an empty cache. Runs: ${options.runs}.`);
if (!GNU_TIME) console.log("GNU time is not installed, so memory and CPU time are not measured.");
console.log();
if (growth) {
  const dimensions = Object.keys(DIMENSIONS);
  await printGrowth(chosen(dimensions, dimensions), chosen(ALL, GROWING), options);
} else await compare();
