import { readFileSync } from "node:fs";
import { join } from "node:path";
import { succeed, tempFile, tempFolder, type Files } from "../support/index.js";

const cells = (...values: string[]): string => `| ${values.join(" | ")} |\n`;
export const SPEC = {
  "front-page.md": "---\nformat: 2\ntype: TS\nnumber: 103 999\nversion: 1.1.1\ntitle: Soil\n---\n",
  "clause-2_References.md":
    '# 2 References\n\n## 2.1 Normative references\n\n[1] ETSI TS 103 001: "Probes".\n',
  "clause-4.md":
    "# 4 Sensors\n\n## 4.1 Reports\n\nA sensor reports hourly.\n\nIt signs each report.\n\n## 4.2 Power\n\nIt has a cell, as in [1].\n",
  "annex-a.md":
    "# Annex A (informative): Change history\n\n" +
    cells("Date", "Meeting", "TDoc", "CR", "Rev", "Cat", "Subject/Comment", "New version") +
    cells(...Array(8).fill("---")) +
    cells("2030-01", "SOIL#9", "SOIL-300001", "", "", "", "Approved", "1.1.1"),
};

const COVER = {
  title: "A change",
  source: "Acme",
  "work-item": "SOIL",
  date: "2031-05-06",
  category: "F",
  release: "Rel-4",
  meeting: '"SOIL Meeting #12"',
  reason: "Why.",
  summary: "What.",
  consequences: "Else.",
};

/** `SPEC`, with each text replaced in whichever file has it. */
export function edited(edits: [from: string, to: string][]): Files {
  return Object.fromEntries(
    Object.entries(SPEC).map(([name, text]) => [
      name,
      edits.reduce((own, [from, to]) => own.replace(from, to), text),
    ]),
  );
}

export async function request(
  cr: string,
  edits: [from: string, to: string][],
  cover: Record<string, string> = {},
): Promise<string> {
  const tdoc = `SOIL-31${cr}`;
  const yaml = Object.entries({ ...COVER, cr, tdoc, ...cover }).map((pair) => pair.join(": "));
  const file = join(tempFolder(), `${tdoc}.docx`);
  const versions = [tempFolder(SPEC), tempFolder(edited(edits))];
  await succeed("cr", ...versions, "-o", file, "--cover", tempFile("cr.yaml", yaml.join("\n")));
  return file;
}

export const clause = (folder: string, name = "clause-4.md"): string =>
  readFileSync(join(folder, name), "utf8");
