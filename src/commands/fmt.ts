import { join } from "node:path";
import { decodeText } from "../folder/decode.js";
import { readBytes, withLineEndsOf, writeFolder } from "../folder/disk.js";
import { includerFor } from "../folder/includes.js";
import { readSources } from "../folder/read.js";
import { formatMarkdown } from "../markdown/format/specification.js";
import { Report } from "../model/diagnostics.js";
import type { Result } from "./result.js";

export interface FmtOptions {
  /** Only find the files that would change. */
  check?: boolean;
}

export interface FmtResult extends Result {
  /** The files that were rewritten, or with `check` would be. */
  changed: string[];
  sources: number;
}

/** Rewrites the sources in the dialect's own form. Rejects with a `DocumentError` if they have errors. */
export async function fmt(input: string, options: FmtOptions = {}): Promise<FmtResult> {
  const report = new Report(input);
  const { folder, typed: files } = readSources(input, report);
  report.stopOnErrors();
  const texts = formatMarkdown(files, (file) => includerFor(folder, report).expand(file), report);
  const changes = new Map<string, string>();
  files.forEach(({ file, path }, index) => {
    const text = withLineEndsOf(file, texts[index]!);
    if (text !== decodeText(readBytes(file)).text) changes.set(path, text);
  });
  if (!options.check && changes.size > 0) writeFolder(folder, changes);
  return {
    output: input,
    warnings: report.diagnostics,
    changed: [...changes.keys()].map((path) => join(folder, path)),
    sources: files.length,
  };
}
