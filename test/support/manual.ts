/** Runs a page of the manual as its reader would. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cli } from "./cli.js";
import { ROOT } from "./folder.js";
import { git } from "./git.js";

export const manualPage = (name: string): string =>
  readFileSync(join(ROOT, "docs", name), "utf8").replaceAll("\r\n", "\n");

/**
 * Runs the `sh` fences in `folder`, and returns their exit codes. A `text` fence has to be what the
 * command before it printed. A `diff` fence is an edit by hand, which `edit` makes.
 */
export async function followManual(
  text: string,
  folder: string,
  edit?: (from: string, to: string) => unknown,
): Promise<number[]> {
  const [start, codes] = [process.cwd(), [] as number[]];
  let printed = "";
  process.chdir(folder);
  try {
    for (const [, kind, content] of text.matchAll(/^```(\w+)\n([^`]+)```$/gm)) {
      const lines = content!.trim().split("\n");
      if (kind === "text") expect(printed).toBe(content);
      if (kind === "diff") await edit!(lines[0]!.slice(1), lines[1]!.slice(1));
      for (const line of kind === "sh" ? lines : []) {
        const [program, ...args] = line
          .match(/(?:"[^"]*"|\S)+/g)!
          .map((arg) => arg.replaceAll('"', ""));
        const { code, stdout } =
          program === "git" ? { code: 0, stdout: git(folder, ...args) } : await cli(...args);
        codes.push(code);
        printed = stdout;
      }
    }
  } finally {
    process.chdir(start);
  }
  return codes;
}
