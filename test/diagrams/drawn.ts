import { drawDiagrams } from "../../src/diagrams/index.js";
import { readMarkdown } from "../../src/markdown/read/specification.js";
import { Report, formatDiagnostic } from "../../src/model/diagnostics.js";

export const fence = (source: string, language = "mermaid"): string =>
  `\`\`\`${language}\n${source}\n\`\`\`\n`;

export function textsOf(svg: string): string[] {
  return [...svg.matchAll(/<text [^>]*>([^<]*)/g)].map(([, text]) =>
    text!.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).replaceAll("\u00a0", " "),
  );
}

export interface Drawn {
  svg: string;
  texts: string[];
  messages: string[];
}

/** The fence opens in line 1 of `a.md`, so the diagram's first line is line 2. */
export async function drawn(
  source: string,
  { font = "Arial", language = "mermaid" } = {},
): Promise<Drawn> {
  const specification = readMarkdown(
    [{ file: "a.md", path: "a.md", text: fence(source, language) }],
    new Report("a.md"),
  );
  const report = new Report("a.md");
  await drawDiagrams(
    specification,
    { font: () => font, area: { width: 643, height: 880 } },
    report,
  );
  const svg = [...specification.media.values()].join("");
  return { svg, texts: textsOf(svg), messages: report.diagnostics.map(formatDiagnostic) };
}
