/** Reads and writes files, with a message in place of each system error, and no half-written output. */
import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { refusal } from "../model/diagnostics.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist; check the name",
  EISDIR: "it is a folder; name a file",
  ENOTDIR: "a part of its path is a file; check the path",
  EEXIST: "a part of its path is a file; check the path",
  EACCES: "access is denied; check its permissions",
  EPERM: "access is denied; close it in Word, and check its permissions",
  EBUSY: "another program holds it open; close it in Word",
  EROFS: "the disk is read-only; choose another place",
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
  return onDisk(path, "read", () => readFileSync(path));
}

/** With `\n` line ends and without a byte-order mark. */
export function readText(path: string): string {
  return new TextDecoder().decode(readBytes(path)).replace(/\r\n?/g, "\n");
}

export function kindOfPath(path: string): "file" | "folder" | undefined {
  if (!existsSync(path)) return undefined;
  return statSync(path).isDirectory() ? "folder" : "file";
}

export type Files = ReadonlyMap<string, string | Uint8Array>;

function temporaryName(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
}

export function writeFile(path: string, content: string | Uint8Array): void {
  const temporary = temporaryName(path);
  onDisk(path, "written", () => {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(temporary, content);
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/**
 * Writes all the files, by their paths within `folder`, beside their places first. Only then are
 * they moved in and the `stale` ones removed, so a failure leaves what was there.
 */
export function writeFolder(folder: string, files: Files, stale: readonly string[] = []): void {
  const isNew = !existsSync(folder);
  const staging = isNew ? temporaryName(folder) : temporaryName(join(folder, "etsi-md"));
  const made = new Set<string>();
  const makeFolderOf = (path: string): string => {
    if (!made.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    made.add(dirname(path));
    return path;
  };
  onDisk(folder, "written", () => {
    mkdirSync(staging, { recursive: true });
    try {
      for (const [name, content] of files)
        writeFileSync(makeFolderOf(join(staging, name)), content);
      if (isNew) return renameSync(staging, folder);
      for (const name of files.keys()) makeFolderOf(join(folder, name));
      // First, since a stale name may differ from a new one only in case.
      for (const name of stale) if (!files.has(name)) rmSync(join(folder, name), { force: true });
      for (const name of files.keys()) renameSync(join(staging, name), join(folder, name));
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  });
}
