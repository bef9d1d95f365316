import { join } from "node:path";
import { succeed, type Outcome } from "./cli.js";
import { readFolder, tempFolder } from "./folder.js";
import { p, wordFile, type WordSource } from "./word-file.js";

interface Import extends Outcome {
  folder: string;
  files: Record<string, Buffer>;
  /** The `.md` files, by name. */
  markdown: Record<string, string>;
}

/** Runs `from-docx`, and throws if that fails. */
export async function importFile(file: string, ...options: string[]): Promise<Import> {
  const folder = join(tempFolder(), "spec");
  const outcome = await succeed("from-docx", file, "-o", folder, ...options);
  const files = readFolder(folder);
  const markdown = Object.entries(files)
    .filter(([name]) => name.endsWith(".md"))
    .map(([name, data]) => [name, data.toString()]);
  return { ...outcome, folder, files, markdown: Object.fromEntries(markdown) };
}

/** The Markdown for `body`, which is put under a heading "4 Test". That heading is left off. */
export async function imported(body: string | WordSource, ...options: string[]): Promise<string> {
  const source = typeof body === "string" ? { body } : body;
  const file = await wordFile({ ...source, body: p("heading 1", "4\tTest") + source.body });
  const { markdown } = await importFile(file, ...options);
  const clause = Object.keys(markdown).find((name) => name.startsWith("clause-"))!;
  return markdown[clause]!.replace(/^# .*\n+/, "").trimEnd();
}
