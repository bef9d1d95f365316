import { readFileSync } from "node:fs";
import { join } from "node:path";
import JSZip from "jszip";
import { succeed, tempFolder } from "../support/index.js";

export async function wordFile(
  ...command: string[]
): Promise<{ file: string; zip: JSZip; body: string }> {
  const file = join(tempFolder(), "out.docx");
  await succeed(...command, "-o", file);
  const zip = await JSZip.loadAsync(readFileSync(file));
  return { file, zip, body: await zip.file("word/document.xml")!.async("string") };
}
