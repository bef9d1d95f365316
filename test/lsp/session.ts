import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tempFolder } from "../support/folder.js";
import { Editor } from "./editor.js";
import { PUMPS } from "./pumps.js";

export const CLAUSE_4 = "clause-4_Pumps.md";
export const CLAUSE_5 = "clause-5_Tanks.md";
export const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: 9999, character: 0 } };
export const uriOf = (...steps: string[]) => pathToFileURL(join(...steps)).href;

export let editor: Editor;

/** One server for the test file that calls this. The editor gives no workspace and no capabilities. */
export function useEditor(): void {
  beforeAll(async () => void (editor = await new Editor().start()));
  afterAll(async () => {
    expect(await editor.stop()).toBe(0);
    expect(editor.complaints).toEqual([]);
  });
}

/** A file of a new folder, once that has been checked. */
export async function open(name = CLAUSE_4, changes = {}) {
  const folder = tempFolder({ ...PUMPS, ...changes });
  const tab = editor.open(join(folder, name));
  await tab.findings();
  return { folder, tab };
}
