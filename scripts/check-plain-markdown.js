// Checks the output of to-md against its Word file, which it reads without our code: each paragraph's
// words must stand in the rendered pages, the body's in order, and no link or picture may be dead.
// Usage: node scripts/check-plain-markdown.js FILE.docx FOLDER RENDERER [ARGUMENT...]
// The renderer reads Markdown and prints HTML, such as: comrak --gfm -e footnotes --unsafe
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "cheerio";
import JSZip from "jszip";
import { SaxesParser } from "saxes";

const [source, folder, renderer, ...rendererArguments] = process.argv.slice(2);
const SIGNS = { "w:tab": " ", "w:br": " ", "w:cr": " ", "w:noBreakHyphen": "-" };
/** What does not print, or prints twice. */
const SKIPPED = new Set(["w:del", "w:moveFrom", "mc:Fallback", "w:tabs"]);
const wordsOf = (text) =>
  ` ${(text.replace(/\u00ad/g, "").match(/[\p{L}\p{N}]+/gu) ?? []).join(" ")} `;

/** `isFloating`: in a text box, and so at no fixed place in the order. */
function paragraphsOf(xml) {
  const [done, open] = [[], []];
  let [skipped, isText, isHidden] = [0, false, false];
  const add = (text) => !skipped && !isHidden && open.length > 0 && (open.at(-1).text += text);
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    if (SKIPPED.has(name)) skipped++;
    else if (name === "w:p") open.push({ text: "", style: "", isFloating: open.length > 0 });
    else if (name === "w:pStyle") open.at(-1).style ||= attributes["w:val"];
    else if (name === "w:r") isHidden = false;
    else if (name === "w:vanish") isHidden = !/^(0|false)$/.test(attributes["w:val"]);
    else if (name in SIGNS) add(SIGNS[name]);
    else if (/^(w:(foot|end)noteReference|w:sym|m:oMath)$/.test(name)) add("\0");
    isText = name === "w:t";
  });
  parser.on("text", (text) => isText && add(text));
  parser.on("closetag", ({ name }) => {
    if (SKIPPED.has(name)) skipped--;
    else if (name === "w:p") done.push(open.pop());
    isText = false;
  });
  parser.write(xml).close();
  return done;
}

const zip = await JSZip.loadAsync(readFileSync(source));
const part = async (name) =>
  paragraphsOf((await zip.file(`word/${name}.xml`)?.async("string")) ?? "<a/>");
const main = await part("document");
const notes = [...(await part("footnotes")), ...(await part("endnotes"))];
const isEntry = ({ style }) => /^(toc|verzeichnis|tm)\d|tableoffigures/i.test(style);
const bodyStart = main.findIndex(
  (own, at) => !isEntry(own) && main[at - 1] && isEntry(main[at - 1]),
);

// The sums list the files in their order.
const names = [
  ...readFileSync(join(folder, ".etsi-md-sums"), "utf8").matchAll(/ {2}(.+\.md)$/gm),
].map(([, name]) => name);
const pages = new Map(
  names.map((name) => {
    const input = readFileSync(join(folder, name));
    const page = execFileSync(renderer, rendererArguments, {
      input,
      maxBuffer: Infinity,
    }).toString();
    return [
      name,
      load(page.replace(/<(br|\/td|\/th|\/p|\/li|sup class="footnote-ref")\b/g, " $&")),
    ];
  }),
);

// A browser prints these numbers, and a Word file may have them as text.
for (const $ of pages.values())
  for (const list of $("ol"))
    $(list)
      .children("li")
      .each((at, item) => void $(item).prepend(`${Number(list.attribs.start ?? 1) + at} `));

const faults = [];
const anchors = new Map(
  [...pages].map(([name, $]) => [
    name,
    new Set(
      $("[name], [id]")
        .toArray()
        .map(({ attribs }) => attribs.name ?? attribs.id),
    ),
  ]),
);
let [links, drawn] = [0, ""];
for (const [name, $] of pages)
  for (const { attribs } of $("a[href], img")) {
    const address = attribs.href ?? attribs.src;
    if (/^[a-z]+:/i.test(address)) continue;
    const [file, fragment] = address.split("#").map(decodeURIComponent);
    const path = join(folder, file || name);
    links++;
    if (!existsSync(path) || (fragment && !anchors.get(file || name)?.has(fragment)))
      faults.push(`${name}: dead: ${address}`);
    else if (attribs.src && !/\.(svg|png|jpe?g|gif)$/i.test(file))
      faults.push(`${name}: no browser shows ${address}`);
    drawn += ` ${attribs.alt ?? ""}`;
  }

const rendered = wordsOf([...pages.values()].map(($) => $.text()).join(" "));
const everywhere = rendered + wordsOf(drawn);
let [words, cursor] = [0, 0];
for (const [at, own] of [...main, ...notes].entries()) {
  if (isEntry(own)) continue;
  // A symbol, an equation or a note's mark parts the text, and may touch a word on either side.
  const pieces = own.text.split(/[\0\uf000-\uf0ff]/).map(wordsOf);
  for (const wanted of pieces.length > 1 ? pieces.map((piece) => piece.trim()) : pieces) {
    if (!wanted.trim()) continue;
    words += wanted.trim().split(" ").length;
    const isInOrder = at >= bodyStart && at < main.length && !own.isFloating;
    const found = isInOrder ? rendered.indexOf(wanted, cursor) : everywhere.indexOf(wanted);
    if (found < 0) faults.push(`missing:${wanted.slice(0, 200)}`);
    else if (isInOrder) cursor = found + wanted.length - 1;
  }
}
for (const fault of faults.slice(0, 10)) console.log(`  ${fault}`);
console.log(`${source}: ${words} words, ${links} links and pictures, ${faults.length} faults`);
if (faults.length > 0) process.exitCode = 1;
