// Our commands beside the peers, and against the targets.
import { MEASUREMENTS } from "./measurements.js";
import { figure, printTable } from "./report.js";

const atLeast = (limit) => ({ words: `at least ${limit}`, holds: (value) => value >= limit });
const atMost = (limit) => ({ words: `at most ${limit}`, holds: (value) => value <= limit });
const under = (limit) => ({ words: `under ${limit}`, holds: (value) => value < limit });

/** Each is a figure of one measurement, or its ratio to that of another. */
const TARGETS = [
  ["from-docx, times as fast as pandoc", atLeast(5), "seconds", "pandoc-from", "from-docx"],
  ["from-docx, share of pandoc's memory", atMost(0.5), "megabytes", "from-docx", "pandoc-from"],
  ["from-docx, times anydoc's time", atMost(1.5), "seconds", "from-docx", "anydoc"],
  ["from-docx, share of anydoc's memory", under(1), "megabytes", "from-docx", "anydoc"],
  ["to-docx, times as fast as pandoc", atLeast(7), "seconds", "pandoc-to", "to-docx"],
  ["to-docx, MB", under(1024), "megabytes", "to-docx"],
  ["check, times to-docx", atMost(1), "seconds", "check", "to-docx"],
  ["diff of one word, times to-docx", under(3), "seconds", "diff", "to-docx"],
  ["merge of one word, times to-docx", under(3), "seconds", "merge", "to-docx"],
  ["45 requests with --commit, times one merge", under(10), "seconds", "meeting", "merge"],
  [
    "a new heading, share of a full build",
    atMost(0.25),
    "seconds",
    "preview-heading",
    "preview-full",
  ],
  [
    "a new picture, share of a full build",
    atMost(0.25),
    "seconds",
    "preview-picture",
    "preview-full",
  ],
  ["preview, seconds from save to page", under(1), "seconds", "preview"],
  ["check, times a completion", atLeast(50), "seconds", "check", "completion"],
  ["check, times the findings after a keystroke", atLeast(10), "seconds", "check", "findings"],
  ["--help, times node -e 0", under(2), "seconds", "help", "node"],
  ["to-docx of a new specification, times node -e 0", under(8), "seconds", "new-to-docx", "node"],
];

function measurementRow(name, results) {
  const { failure, seconds, range, cpu, megabytes } = results[name];
  if (failure) return [name, failure];
  const { beside } = MEASUREMENTS[name];
  const other = results[beside];
  const ratios =
    other?.seconds &&
    `${figure(seconds / other.seconds, 2)} and ${figure(megabytes / other.megabytes, 2)} times ${beside}`;
  const spread = range.map((value) => figure(value, 3)).join("-");
  return [name, figure(seconds, 3), spread, figure(cpu, 2), figure(megabytes, 0), ratios ?? ""];
}

function targetRows(results) {
  return TARGETS.flatMap(([title, { words, holds }, key, ...names]) => {
    if (!names.every((name) => name in results)) return [];
    const [figured, divisor = 1] = names.map((name) => results[name][key] ?? NaN);
    const value = figured / divisor;
    const verdict = Number.isNaN(value) ? "no figure" : holds(value) ? "holds" : "MISSED";
    return [[title, figure(value, 2), words, verdict]];
  });
}

export function printComparison(title, results) {
  console.log(`# ${title}\n`);
  printTable([
    ["", "seconds", "range", "CPU s", "peak MB", "time and memory"],
    ...Object.keys(results).map((name) => measurementRow(name, results)),
  ]);
  const targets = targetRows(results);
  if (targets.length > 0) printTable(targets);
}
