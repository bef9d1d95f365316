// ETSI's styles, as measurements. Their names are the contract with the Word writer.
import { DocumentDefaults } from "docx";
import { FRAMES, MONO, SANS, SERIF, TEXT_WIDTH } from "./layout.js";
import { LISTS } from "./lists.js";

const BODY_TEXT_LEVEL = 9;
const KEEP = { keepNext: true, keepLines: true };
const TIGHT = { spacing: { after: 0 } };
const CELL_FONT = { font: SANS, size: 18 };

/** "heading 1" gives Heading1, and "B1+" gives B1plus. */
function idOf(name) {
  return name
    .replace("toc", "TOC")
    .replace("+", "plus")
    .replace("'", "")
    .replace(/(?:^| )(\w)/g, (_, letter) => letter.toUpperCase());
}

function style(name, basedOn, paragraph = {}, run = {}) {
  return {
    id: idOf(name),
    name,
    basedOn: basedOn && idOf(basedOn),
    quickFormat: true,
    paragraph,
    run,
  };
}

const hang = (left, hanging = left) => ({ indent: { left, hanging } });
const followedBy = (next) => (definition) => ({ ...definition, next });
const tab = (type, position) => ({ type, position });

const headings = [
  style(
    "heading 1",
    "Normal",
    {
      ...KEEP,
      ...hang(1134),
      border: { top: { style: "single", size: 12, space: 3, color: "auto" } },
      spacing: { before: 240, after: 180 },
      outlineLevel: 0,
    },
    { font: SANS, size: 36 },
  ),
  style(
    "heading 2",
    "heading 1",
    {
      border: { top: { style: "none", size: 0, space: 0 } },
      spacing: { before: 180 },
      outlineLevel: 1,
    },
    { size: 32 },
  ),
  style("heading 3", "heading 2", { spacing: { before: 120 }, outlineLevel: 2 }, { size: 28 }),
  style("heading 4", "heading 3", { ...hang(1418), outlineLevel: 3 }, { size: 24 }),
  style("heading 5", "heading 4", { ...hang(1701), outlineLevel: 4 }, { size: 22 }),
  style("H6", "heading 5", { ...hang(1985), outlineLevel: BODY_TEXT_LEVEL }, { size: 20 }),
  style("heading 6", "H6", { outlineLevel: 5 }),
  style("heading 7", "H6", { outlineLevel: 6 }),
  style("heading 8", "heading 1", { indent: { left: 0, firstLine: 0 }, outlineLevel: 7 }),
  style("heading 9", "heading 8", { outlineLevel: 8 }),
  style("TT", "heading 1", { outlineLevel: BODY_TEXT_LEVEL }),
].map(followedBy("Normal"));

const contents = [
  style(
    "toc 1",
    "Normal",
    {
      keepLines: true,
      tabStops: [{ ...tab("right", TEXT_WIDTH), leader: "dot" }],
      spacing: { before: 120, after: 0 },
      indent: { left: 567, right: 425, hanging: 567 },
    },
    { size: 22, noProof: true },
  ),
  style("toc 2", "toc 1", { ...hang(851), spacing: { before: 0 } }, { size: 20 }),
  ...[1134, 1418, 1701, 1985, 2268].map((left, i) => style(`toc ${i + 3}`, "toc 2", hang(left))),
  style("toc 8", "toc 1", { ...hang(2693), spacing: { before: 180 } }, { bold: true }),
  style("toc 9", "toc 8", hang(1418)),
  style("table of figures", "Normal", hang(400)),
];

const notes = [
  style("NO", "Normal", { keepLines: true, ...hang(1135, 851) }),
  style("NW", "NO", TIGHT),
  style("NF", "NO", { keepNext: true, ...TIGHT }, CELL_FONT),
  style("Editor's Note", "NO", {}, { color: "FF0000" }),
  style("EX", "Normal", { keepLines: true, ...hang(1702, 1418) }),
  style("EW", "EX", TIGHT),
];

function automaticList(name, basedOn) {
  const reference = idOf(name);
  const { left, hanging } = LISTS[reference];
  return style(name, basedOn, {
    ...hang(left, hanging),
    numbering: { reference, level: 0, custom: true },
  });
}

// ETSI stops at B5; the deeper levels, which 3GPP uses, go on in the same steps.
const LIST_INDENTS = [738, 1191, 1645, 2098, 2552, 3005, 3459, 3912, 4366];

const lists = [
  ...LIST_INDENTS.map((left, i) => style(`B${i + 1}`, "Normal", hang(left, 454))),
  automaticList("B1+", "B1"),
  automaticList("B2+", "B2"),
  automaticList("B3+", "B3"),
  automaticList("BN", "Normal"),
  automaticList("BL", "Normal"),
  automaticList("TB1", "TAL"),
  automaticList("TB2", "TAL"),
];

const figuresAndTables = [
  style(
    "FL",
    "Normal",
    { ...KEEP, spacing: { before: 60 }, alignment: "center" },
    { font: SANS, bold: true },
  ),
  style("TF", "FL", { keepNext: false, spacing: { before: 0, after: 240 } }),
  style("TH", "FL"),
  style("TAL", "Normal", { ...KEEP, ...TIGHT }, CELL_FONT),
  style("TAC", "TAL", { alignment: "center" }),
  style("TAR", "TAL", { alignment: "right" }),
  style("TAJ", "TAL", { alignment: "both" }),
  style("TAH", "TAC", {}, { bold: true }),
  style("TAN", "TAL", hang(851)),
];

// A stop at every fourth character of 8 pt Courier New.
const LISTING_TABS = Array.from({ length: 24 }, (_, i) => tab("left", 384 * (i + 1)));

const displays = [
  style(
    "PL",
    "Normal",
    { ...TIGHT, tabStops: LISTING_TABS },
    { font: MONO, size: 16, noProof: true },
  ),
  style(
    "EQ",
    "Normal",
    { keepLines: true, tabStops: [tab("center", 4536), tab("right", 9072)] },
    { noProof: true },
  ),
  style("FP", "Normal", TIGHT),
  style(
    "LD",
    "Normal",
    { ...KEEP, spacing: { after: 0, line: 180, lineRule: "exact" } },
    { font: MONO, noProof: true },
  ),
];

const cover = [
  style("ZA", "FP", { frame: FRAMES.ZA, alignment: "center" }, { font: SANS, size: 40 }),
  style("ZB", "FP", { frame: FRAMES.ZB }, { font: SANS, size: 32, bold: true, allCaps: true }),
  style(
    "ZT",
    "FP",
    { frame: FRAMES.ZT, alignment: "center" },
    { font: SANS, size: 34, bold: true },
  ),
];

const margins = [
  style("header", "Normal", TIGHT, { font: SANS, size: 18, bold: true, noProof: true }),
  style("footer", "header", { alignment: "center" }, { italics: true }),
  style("footnote text", "Normal", { keepLines: true, ...hang(454) }, { size: 16 }),
  style("endnote text", "Normal"),
  style("annotation text", "Normal"),
];

const characterStyles = Object.entries({
  Hyperlink: { color: "0000FF", underline: { type: "single" } },
  "HTML Code": { font: MONO },
  "footnote reference": { bold: true, position: "6", size: 16 },
  "endnote reference": { superScript: true },
  "annotation reference": { size: 16 },
  Guidance: { font: SANS, size: 18, italics: true, color: "76923C" },
  ZGSM: {},
}).map(([name, run]) => ({ id: idOf(name), name, run }));

export const styles = {
  // Takes the place of the library's own headings and links, which would stand beside ours.
  importedStyles: [
    new DocumentDefaults({ run: { font: SERIF, size: 20, language: { value: "en-GB" } } }),
  ],
  paragraphStyles: [
    style("Normal", undefined, { spacing: { after: 180 } }),
    ...headings,
    ...contents,
    ...notes,
    ...lists,
    ...figuresAndTables,
    ...displays,
    ...cover,
    ...margins,
  ],
  characterStyles,
};
