/** The files of a specification's folder, and putting them in place. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { writeFrontMatter } from "../markdown/front-matter.js";
import { writeMarkdown } from "../markdown/write/specification.js";
import { refusal, type Report } from "../model/diagnostics.js";
import type { Block, Specification } from "../model/nodes.js";
import { kindOfPath, writeFolder, type Files } from "./disk.js";
import { FILE_ORDER, FRONT_PAGE, orderFiles, type FileOrder } from "./file-names.js";

/** `layout` says which blocks go to which file. */
export function specificationFiles(
  specification: Specification,
  layout: { files: Map<string, Block[]>; order: FileOrder },
  report: Report,
): Map<string, string | Uint8Array> {
  const texts = writeMarkdown([...layout.files.values()], report);
  const files = new Map<string, string | Uint8Array>(specification.media);
  [...layout.files.keys()].forEach((name, index) => {
    const text = [name === FRONT_PAGE && writeFrontMatter(specification), texts[index]]
      .filter(Boolean)
      .join("\n\n");
    if (text) files.set(`${name}.md`, `${text}\n`);
  });
  return files.set(FILE_ORDER, `${JSON.stringify(layout.order, null, 2)}\n`);
}

const IMPORTED_MEDIA = /^(figure-.+|(image|object)-\d+(\..+)?)\.\w+$/;

/** What an earlier import left, and a build would pick up beside the new files. */
function earlierFiles(folder: string): string[] {
  const list = (path: string): string[] => (kindOfPath(path) === "folder" ? readdirSync(path) : []);
  const stems = list(folder)
    .filter((name) => name.endsWith(".md"))
    .map((name) => name.slice(0, -3));
  const sources = orderFiles(stems, { clauses: [], annexes: [] }).map((stem) => `${stem}.md`);
  return [
    ...sources,
    ...list(join(folder, "media"))
      .filter((name) => IMPORTED_MEDIA.test(name))
      .map((name) => `media/${name}`),
  ];
}

/** `optional` files, such as a README, are written only where the folder has none. */
export function writeSources(folder: string, files: Files, optional: Files, force: boolean): void {
  if (kindOfPath(folder) === "file")
    throw refusal({ file: folder }, "file", "this is a file; name a folder");
  const exists = (name: string): boolean => kindOfPath(join(folder, name)) !== undefined;
  const earlier = earlierFiles(folder);
  const clash = earlier.find((name) => name.endsWith(".md")) ?? [...files.keys()].find(exists);
  if (clash && !force) {
    throw refusal(
      { file: join(folder, clash) },
      "overwrite",
      "the folder already holds a specification; choose another folder, or replace it with --force",
    );
  }
  writeFolder(
    folder,
    new Map([...files, ...[...optional].filter(([name]) => !exists(name))]),
    earlier,
  );
}
