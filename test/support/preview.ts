import { preview, type Preview } from "../../src/commands/preview.js";

const running: Preview[] = [];
afterEach(() => Promise.all(running.splice(0).map(({ close }) => close())));

/** The address of a preview on a free port, which stops when the test ends. */
export async function startPreview(folder: string): Promise<string> {
  running.push(await preview(folder));
  return running.at(-1)!.url;
}
