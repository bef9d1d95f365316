// What can be measured. `command` gets the workspace and the path that it may write.
import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { longestClause, withOneWordChanged } from "./edit.js";
import { cover, meeting } from "./meeting.js";
import { timeCompletion, timeFindings } from "./language-server.js";
import { timePreview } from "./preview.js";
import { Failure } from "./process.js";

const peer = (name) => [
  process.execPath,
  fileURLToPath(new URL(`peers/${name}.js`, import.meta.url)),
];

export const PANDOC = spawnSync("pandoc", ["--version"], { encoding: "utf8" }).stdout?.split(
  "\n",
)[0];

// Native code that only the benchmark needs, so it is no dependency. docs/speed.md says how to add it.
const ANYDOC = "@firecrawl/anydoc/cli.js";
const pathOf = createRequire(import.meta.url).resolve;

function isInstalled(name) {
  if (name === "pandoc") return Boolean(PANDOC);
  try {
    return Boolean(pathOf(name));
  } catch {
    return false;
  }
}

export const missingPeers = (name) =>
  (MEASUREMENTS[name].peers ?? []).filter((peer) => !isInstalled(peer));

async function copyOfSources(space, to) {
  cpSync(await space.sources(), to, { recursive: true });
  return to;
}

async function editedSources(space) {
  const folder = await copyOfSources(space, space.path("edited"));
  const { name, text } = longestClause(folder);
  writeFileSync(join(folder, name), withOneWordChanged(text));
  return folder;
}

async function languageServer(space, out) {
  await copyOfSources(space, out);
  return space.ours("lsp", "--stdio");
}

const previewServer = async (space, out) =>
  space.ours("preview", await copyOfSources(space, out), "--port", "0");

/** `beside` names the measurement that the table compares it with. */
export const MEASUREMENTS = {
  bare: { command: async (space) => [...peer("bare"), await space.word()], beside: "from-docx" },
  "from-docx": {
    command: async (space, out) => space.ours("from-docx", await space.word(), "-o", out),
  },
  "pandoc-from": {
    peers: ["pandoc"],
    extension: ".md",
    beside: "from-docx",
    command: async (space, out) => [
      ...["pandoc", await space.word(), "-o", out],
      ...["-t", "markdown", "--wrap=none", "--extract-media=pandoc-media"],
    ],
  },
  anydoc: {
    peers: [ANYDOC],
    extension: ".md",
    beside: "from-docx",
    command: async (space, out) => [
      process.execPath,
      pathOf(ANYDOC),
      await space.word(),
      "-o",
      out,
    ],
  },
  mammoth: {
    peers: ["mammoth", "turndown"],
    beside: "from-docx",
    command: async (space, out) => [...peer("mammoth"), await space.word(), out],
  },
  "to-docx": {
    extension: ".docx",
    command: async (space, out) => space.ours("to-docx", await space.sources(), "-o", out),
  },
  "pandoc-to": {
    peers: ["pandoc"],
    extension: ".docx",
    beside: "to-docx",
    command: async (space, out) => [
      ...["pandoc", await space.outputOf("pandoc-from"), "-o", out],
      ...["--reference-doc", await space.word()],
    ],
  },
  "to-html": {
    beside: "to-docx",
    command: async (space, out) => space.ours("to-html", await space.sources(), "-o", out),
  },
  "from-html": {
    beside: "from-docx",
    command: async (space, out) =>
      space.ours("from-html", await space.outputOf("to-html"), "-o", out),
  },
  check: {
    accept: [0, 1],
    beside: "to-docx",
    command: async (space) => space.ours("check", await space.sources()),
  },
  fmt: {
    beside: "to-docx",
    command: async (space, out) => space.ours("fmt", await copyOfSources(space, out)),
  },
  verify: {
    beside: "from-docx",
    command: async (space) => space.ours("verify", await space.word(), await space.sources()),
  },
  tidy: {
    beside: "to-docx",
    command: async (space, out) => space.ours("tidy", await copyOfSources(space, out)),
  },
  "to-md": {
    beside: "to-docx",
    command: async (space, out) => space.ours("to-md", await space.sources(), "-o", out),
  },
  cr: {
    extension: ".docx",
    beside: "to-docx",
    command: async (space, out) => {
      const [yaml, versions] = [
        space.path("cover.yaml"),
        [await space.sources(), await editedSources(space)],
      ];
      writeFileSync(yaml, cover(1));
      return space.ours("cr", ...versions, "-o", out, "--cover", yaml);
    },
  },
  diff: {
    extension: ".docx",
    beside: "to-docx",
    command: async (space, out) =>
      space.ours("diff", await space.sources(), await editedSources(space), "-o", out),
  },
  // The redline stands for a reviewer's answer with one tracked change.
  merge: {
    beside: "to-docx",
    command: async (space, out) =>
      space.ours("merge", await space.outputOf("diff"), await copyOfSources(space, out)),
    verify: async (space, out) => {
      if (longestClause(out).text === longestClause(await space.sources()).text)
        throw new Failure("FAILED: the changed word did not arrive");
    },
  },
  meeting,
  preview: { time: timePreview("text"), command: previewServer },
  "preview-heading": {
    time: timePreview("heading"),
    beside: "preview-full",
    command: previewServer,
  },
  "preview-picture": {
    time: timePreview("picture"),
    beside: "preview-full",
    command: previewServer,
  },
  "preview-full": { time: timePreview("footnote"), command: previewServer },
  completion: { time: timeCompletion, beside: "check", command: languageServer },
  findings: { time: timeFindings, beside: "check", command: languageServer },
  node: { command: () => [process.execPath, "-e", "0"] },
  help: { beside: "node", command: (space) => space.ours("--help") },
  new: { beside: "node", command: (space, out) => space.ours("new", out, "--type", "ts") },
  "new-to-docx": {
    extension: ".docx",
    beside: "node",
    command: async (space, out) => space.ours("to-docx", await space.outputOf("new"), "-o", out),
  },
};
