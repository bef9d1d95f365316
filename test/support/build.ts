import { join } from "node:path";
import { succeed, type Outcome } from "./cli.js";
import { tempFolder, type Files } from "./folder.js";
import { readWord, type Word } from "./read-word.js";

export const FRONT_PAGE = `---
type: TS
number: 103 999
version: 1.2.3
date: 2031-04
title:
  - Garden sensors
---
`;

/** A folder of sources. A string becomes `clause-4.md`; a front page is added unless there is one. */
export function specFolder(source: string | Files): string {
  const files = typeof source === "string" ? { "clause-4.md": source } : source;
  return tempFolder({ "front-page.md": FRONT_PAGE, ...files });
}

/** Runs `to-docx` on an existing folder or file, and throws if that fails. */
export async function buildFolder(input: string, ...options: string[]): Promise<Word & Outcome> {
  const file = join(tempFolder(), "out.docx");
  const outcome = await succeed("to-docx", input, "-o", file, ...options);
  return { ...outcome, ...(await readWord(file)) };
}

export function build(source: string | Files, ...options: string[]): Promise<Word & Outcome> {
  return buildFolder(specFolder(source), ...options);
}
