/** Tells a specification's Markdown from any other. */
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { DELIVERABLES } from "../../src/model/deliverables.js";

const MARKDOWN = /\.md$/i;
export const WORD = /\.docx?$/i;

/** The names by which the language server knows a specification too. */
const OWN_NAME = /^(file_order\.json|front-page\.md|(clause|annex)-.+\.md)$/i;
const ABOUT_THE_FOLDER = /^(readme|contributing|changelog|licen[cs]e)\b/i;
const FRONT_MATTER = /^\uFEFF?---\r?\n([^]*?)\r?\n---/;
const DELIVERABLE_TYPE = new RegExp(
  String.raw`^type:\s*["']?(${Object.keys(DELIVERABLES).join("|")})["']?\s*$`,
  "im",
);

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function hasCover(file: string): boolean {
  try {
    return DELIVERABLE_TYPE.test(FRONT_MATTER.exec(readFileSync(file, "utf8"))?.[1] ?? "");
  } catch {
    return false;
  }
}

/** The specification that a file or folder lies in: a folder, or a lone file with a cover. */
export function specificationOf(path: string): string | undefined {
  for (let at = isFolder(path) ? path : dirname(path); ; at = dirname(at)) {
    const names = namesIn(at);
    if (names.some((name) => OWN_NAME.test(name))) return at;
    if (names.includes(".git") || dirname(at) === at) break;
  }
  return MARKDOWN.test(path) && hasCover(path) ? path : undefined;
}

export function isSource(file: string): boolean {
  return MARKDOWN.test(file) && !ABOUT_THE_FOLDER.test(basename(file)) && !!specificationOf(file);
}

export function folderOf(specification: string): string {
  return isFolder(specification) ? specification : dirname(specification);
}

/** The file to open first: the Scope, or else what holds the cover. */
export function firstFileOf(specification: string): string | undefined {
  if (!isFolder(specification)) return specification;
  const names = namesIn(specification).filter((name) => MARKDOWN.test(name));
  const first =
    names.sort().find((name) => /^clause-/i.test(name)) ??
    names.find((name) => !ABOUT_THE_FOLDER.test(name));
  return first && join(specification, first);
}

/** `stem`, or else the first of `stem-2`, `stem-3` and so on that `folder` does not hold. */
export function freeName(folder: string, stem: string, extension = ""): string {
  for (let count = 1; ; count++) {
    const name = `${stem}${count > 1 ? `-${count}` : ""}${extension}`;
    if (!existsSync(join(folder, name))) return name;
  }
}
