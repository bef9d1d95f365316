import { readdirSync } from "node:fs";
import { join } from "node:path";
import { cli, tempFolder } from "../support/index.js";

/** The messages of a run that must exit with 1 and write nothing. */
export async function refused(command: string, input: string): Promise<string> {
  const folder = tempFolder();
  const { code, stderr } = await cli(command, input, "-o", join(folder, "out"));
  expect({ code, written: readdirSync(folder) }).toEqual({ code: 1, written: [] });
  expect(stderr).not.toContain("[internal]");
  return stderr;
}

export function keptObject(content: string, parts = ""): string {
  return `<object>${parts}<content><w:r>${content}</w:r></content></object>`;
}

export function svg(content: string, size = 'width="20" height="20"'): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${content}</svg>`;
}
