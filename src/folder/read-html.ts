/** A folder of HTML pages, or a single page, as the model. */
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { decodeAddress, readHtml, type HtmlPage } from "../html/read/specification.js";
import { refusal, type Report } from "../model/diagnostics.js";
import type { Specification } from "../model/nodes.js";
import { kindOfPath, onDisk, readText } from "./disk.js";
import { HTML } from "./file-names.js";
import { readMedia } from "./media.js";

function nextPage(text: string): string | undefined {
  const link = /<(?:link|a)\s[^>]*\brel=["']?next\b[^>]*>/i.exec(text)?.[0] ?? "";
  const address = /\bhref=["']?([^"'#>]+)/i.exec(link)?.[1];
  return address && decodeAddress(address.trim());
}

/** From `index.html` along the links to each next page; with no such links, all pages by name. */
function readPages(folder: string, report: Report): HtmlPage[] {
  const names = onDisk(folder, "read", () => readdirSync(folder)).filter((name) => HTML.test(name));
  names.sort(
    (a, b) =>
      Number(/^index\./i.test(b)) - Number(/^index\./i.test(a)) ||
      a.localeCompare(b, "en", { numeric: true }),
  );
  const all = new Map(
    names.map((path) => [
      path,
      { file: join(folder, path), path, text: readText(join(folder, path)) },
    ]),
  );
  const chain = new Set<HtmlPage>();
  for (let page = all.get(names[0] ?? ""); page && !chain.has(page);) {
    chain.add(page);
    const next = nextPage(page.text);
    if (next && !all.has(next))
      report.error(
        { file: page.file },
        "file-order",
        `its next page, ${next}, does not exist; restore it, or correct <link rel="next">`,
      );
    page = all.get(next ?? "");
  }
  if (chain.size <= 1) return [...all.values()];
  for (const page of all.values()) {
    if (!chain.has(page))
      report.warn(
        { file: page.file },
        "unused-file",
        'this page is not part of the specification; lead to it with <link rel="next"> in the page before it',
      );
  }
  return [...chain];
}

export function readHtmlSources(
  input: string,
  report: Report,
): { folder: string; specification: Specification } {
  const isFile = kindOfPath(input) === "file";
  const folder = isFile ? dirname(input) : input;
  const pages = isFile
    ? [{ file: input, path: basename(input), text: readText(input) }]
    : readPages(folder, report);
  if (pages.length === 0 || (isFile && !HTML.test(input)))
    throw refusal(
      { file: input },
      "no-sources",
      "there is no HTML here; name a .html file, or a folder of them",
    );
  const specification = readHtml(pages, report);
  readMedia(specification, folder, report);
  return { folder, specification };
}
