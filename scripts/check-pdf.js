// Checks that each entry of a PDF's contents and lists stands on the page that they give.
// It reads the PDF with Poppler's pdftotext, and so shares nothing with the code that wrote it.
// Usage: node scripts/check-pdf.js FILE.pdf...
import { execFileSync } from "node:child_process";

/** Dots and a page number end an entry. Where the title fills its line, few dots are left. */
const ENTRY_END = /\s*\.(?:\s?\.)+\s*(\d*)\s*$/;
const letters = (text) => text.normalize("NFKC").replace(/[^\p{L}\p{N}]/gu, "");

function pagesOf(file) {
  const text = execFileSync("pdftotext", ["-layout", file, "-"], { maxBuffer: Infinity });
  return text
    .toString()
    .split("\f")
    .slice(0, -1)
    .map((page) => page.split("\n"));
}

/** Whether some line of the page starts with these words, which may go on in the next lines. */
function startsLine(lines, title) {
  const texts = lines.filter((line) => !/\.{4}/.test(line)).map(letters);
  return texts.some(
    (text, at) =>
      text &&
      texts
        .slice(at, at + 8)
        .join("")
        .startsWith(title),
  );
}

function entriesOf(lines) {
  if (!lines.some((line) => /\.{10}\s*\d*\s*$/.test(line))) return [];
  return lines.flatMap((line, at) => {
    const end = ENTRY_END.exec(line);
    if (!end) return [];
    // A title may begin some lines higher, so there are several readings.
    const titles = [0, 1, 2, 3].map((more) =>
      letters([...lines.slice(Math.max(0, at - more), at), line.slice(0, end.index)].join("")),
    );
    return { line: line.slice(0, end.index).trim(), page: Number(end[1]), titles };
  });
}

for (const file of process.argv.slice(2)) {
  const pages = pagesOf(file);
  const entries = pages.flatMap(entriesOf);
  const wrong = entries.filter(
    ({ page, titles }) =>
      !titles.some((title) => title && startsLine(pages[page - 1] ?? [], title)),
  );
  for (const { line, page } of wrong) console.log(`${file}: "${line}" is not on page ${page}`);
  console.log(
    `${file}: ${entries.length - wrong.length} of ${entries.length} entries are on their page; ${pages.length} pages`,
  );
  if (wrong.length > 0 || entries.length === 0) process.exitCode = 1;
}
