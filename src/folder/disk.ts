/** Reads and writes files, with a message in place of each system error, and no half-written output. */
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, normalize } from "node:path";
import { refusal, type Report } from "../model/diagnostics.js";
import { decodeText } from "./decode.js";
import { MEGABYTE, checkLimit } from "../model/limits.js";
import { liesWithin } from "./confine.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist; check the name",
  EISDIR: "it is a folder; name a file",
  ENOTDIR: "a part of its path is a file; check the path",
  EEXIST: "a part of its path is a file; check the path",
  EACCES: "access is denied; check its permissions",
  EPERM: "access is denied; close it in Word, and check its permissions",
  EBUSY: "another program holds it open; close it in Word",
  EROFS: "the disk is read-only; choose another place",
  ENAMETOOLONG: "a name in its path is too long; shorten it",
  ELOOP: "its symbolic links form a loop; remove one",
  ENOSPC: "the disk is full; make room",
};

export function onDisk<T>(path: string, verb: "read" | "written", action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw refusal({ file: path }, "file", `this cannot be ${verb}: ${CAUSES[code] ?? message}`);
  }
}

export function readBytes(path: string): Buffer {
  return onDisk(path, "read", () => {
    checkLimit("fileSize", statSync(path).size / MEGABYTE, { file: path });
    return readFileSync(path);
  });
}

/** With `\n` line ends and without a byte-order mark. */
export function readText(path: string, report?: Report): string {
  const { text, guessedLine } = decodeText(readBytes(path));
  if (guessedLine)
    report?.warn(
      { file: path, line: guessedLine },
      "encoding",
      "this is not UTF-8, and is read as Windows-1252; check its accents and signs, and save the file as UTF-8",
    );
  return text.replace(/\r+\n|\r/g, "\n");
}

/** A text with the line ends of the file that it is to replace. */
export function withLineEndsOf(path: string, text: string): string {
  const saved = kindOfPath(path) ? decodeText(readBytes(path)).text : "";
  return text.replaceAll("\n", /\r\n|\n/.exec(saved)?.[0] ?? "\n");
}

export function kindOfPath(path: string): "file" | "folder" | undefined {
  if (!existsSync(path)) return undefined;
  return statSync(path).isDirectory() ? "folder" : "file";
}

export type Files = ReadonlyMap<string, string | Uint8Array>;

function temporaryName(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
}

/** Word's lock file has `~$` before the name, in place of the first letters of a long one. */
function refuseIfOpenInWord(path: string): void {
  const [, stem, extension] = /^(.+)(\.do[ct][xm]?)$/i.exec(basename(path)) ?? [];
  if (!stem || !existsSync(path)) return;
  const lock = `~$${stem.slice(Math.min(2, Math.max(0, stem.length - 6)))}${extension}`;
  if (!existsSync(join(dirname(path), lock))) return;
  const message = `Word holds this file open; close it, or delete ${lock} if Word is not running`;
  throw refusal({ file: path }, "file", message);
}

export const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writing is the last and shortest step, so it is finished rather than broken off. */
function writing(path: string, action: () => void): void {
  const ignore = (): void => {};
  for (const signal of INTERRUPTS) process.on(signal, ignore);
  try {
    onDisk(path, "written", action);
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, ignore);
  }
}

export function writeFile(path: string, content: string | Uint8Array): void {
  refuseIfOpenInWord(path);
  const temporary = temporaryName(path);
  writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(temporary, content);
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

function checkPlace(folder: string, name: string): void {
  const path = join(folder, name);
  if (/(^|[/\\])\.\.([/\\]|$)/.test(name) || !liesWithin(folder, path)) {
    const message = `${name} leads outside this folder, so it is not written; rename it, or remove the symbolic link`;
    throw refusal({ file: folder }, "outside", message);
  }
  if (kindOfPath(path) === "folder")
    throw refusal({ file: path }, "file", "this cannot be written: it is a folder; move it away");
  refuseIfOpenInWord(path);
}

function withFolder(path: string): string {
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

/** Makes all the moves, or none. */
function moveAll(moves: readonly (readonly [from: string, to: string])[]): void {
  let done = 0;
  try {
    for (const [from, to] of moves) {
      renameSync(from, withFolder(to));
      done++;
    }
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) renameSync(to, from);
    throw error;
  }
}

/**
 * Writes all the files, by their paths within `folder`, beside their places first. Only then are
 * they moved in and the `stale` ones removed, so a failure leaves what was there.
 */
export function writeFolder(folder: string, files: Files, stale: readonly string[] = []): void {
  const touched = [...new Set([...stale, ...files.keys()])];
  for (const name of touched) checkPlace(folder, name);
  const isNew = !existsSync(folder);
  const staging = temporaryName(isNew ? folder : join(folder, "etsi-md"));
  const [fresh, earlier] = [join(staging, "new"), join(staging, "earlier")];
  writing(folder, () => {
    mkdirSync(fresh, { recursive: true });
    try {
      for (const [name, content] of files) writeFileSync(withFolder(join(fresh, name)), content);
      if (isNew) return renameSync(fresh, folder);
      // Where case does not count, two names may stand for one file.
      const present = touched.map((name) => join(folder, name)).filter(kindOfPath);
      const distinct = new Map(present.map((path) => [realpathSync.native(path), path]));
      moveAll([
        ...[...distinct.values()].map(
          (path, index) => [path, join(earlier, `${index}-${basename(path)}`)] as const,
        ),
        ...[...new Set([...files.keys()].map(normalize))].map(
          (name) => [join(fresh, name), join(folder, name)] as const,
        ),
      ]);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  });
}
