import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** Contents by relative path, with forward slashes. */
export type Files = Record<string, string | Uint8Array>;

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A new folder that holds `files`. It is removed when all tests have ended. */
export function tempFolder(files: Files = {}): string {
  const folder = mkdtempSync(join(process.env.ETSI_MD_TEST_FOLDER!, "t"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function tempFile(name: string, content: string | Uint8Array): string {
  return join(tempFolder({ [name]: content }), name);
}

/** Every file below `folder`, sorted by name. */
export function readFolder(folder: string): Record<string, Buffer> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
  return Object.fromEntries(
    names.map((name) => [name.replaceAll(sep, "/"), readFileSync(join(folder, name))]),
  );
}
