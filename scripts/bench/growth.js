// How the cost of each command grows with each kind of content.
import { DIMENSIONS, specification } from "./generate.js";
import { figure, printTable } from "./report.js";
import { measure } from "./workspace.js";

const FACTOR = 10;
const LIMIT = 12;
const NOISE_SECONDS = 0.1;

function growthRow(name, least, small, large) {
  if (small.failure) return [name, `at 1x ${small.failure}`];
  if (large.failure) return [name, figure(small.seconds, 2), `at ${FACTOR}x ${large.failure}`];
  const [time, memory] = ["seconds", "megabytes"].map((key) => large[key] / small[key]);
  const work = small.seconds - least.seconds;
  return [
    name,
    figure(small.seconds, 2),
    figure(large.seconds, 2),
    figure(time, 1),
    figure(work > NOISE_SECONDS ? (large.seconds - least.seconds) / work : NaN, 1),
    figure(small.megabytes, 0),
    figure(large.megabytes, 0),
    figure(memory, 1),
    time > LIMIT || memory > LIMIT ? "MISSED" : "holds",
  ];
}

export async function printGrowth(dimensions, names, options) {
  console.log(`${FACTOR} times the size may cost ${LIMIT} times the time and memory.`);
  console.log("The net ratio leaves out what the command takes on a single sentence.\n");
  const run = (blocks) => measure({ sources: specification([blocks]) }, names, options);
  const least = await run(DIMENSIONS.paragraph.blocks(1));
  for (const dimension of dimensions) {
    const { base, blocks } = DIMENSIONS[dimension];
    const count = Math.ceil(base * options.scale);
    console.log(`# ${dimension}: ${count} and ${count * FACTOR}\n`);
    const small = await run(blocks(count));
    const large = await run(blocks(count * FACTOR));
    printTable([
      ["", "1x s", `${FACTOR}x s`, "ratio", "net", "1x MB", `${FACTOR}x MB`, "ratio", ""],
      ...names.map((name) => growthRow(name, least[name], small[name], large[name])),
    ]);
  }
}
