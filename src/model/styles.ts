/**
 * Which ETSI style plays which role, for every format. The model spells a style as its Word name
 * with `-` for each space, so that it can stand as a class in Markdown and HTML.
 */
export const STYLE = {
  body: "Normal",
  note: "NO",
  tableNote: "TAN",
  figureNote: "NF",
  example: "EX",
  reference: "EX",
  abbreviation: "EW",
  picture: "FL",
  figure: "TF",
  table: "TH",
  wordCaption: "caption",
  headCell: "TAH",
  numberedItem: "BN",
  letteredItem: "BL",
  listing: "PL",
  equation: "EQ",
  deepHeading: "H6",
  normativeAnnex: "heading-8",
  informativeAnnex: "heading-9",
  designation: "ZA",
  title: "ZT",
  typeName: "ZB",
  footnote: "footnote-text",
  endnote: "endnote-text",
  code: "HTML-Code",
  link: "Hyperlink",
} as const;

/** The heading styles from this level on are those of annex titles. */
export const ANNEX_LEVEL = 8;

/** In points: how far a block quote is set in. */
export const QUOTE_INDENT = 28;

export const CELL_STYLE = { left: "TAL", center: "TAC", right: "TAR", justify: "TAJ" } as const;

const NOTE_STYLES = [STYLE.note, STYLE.tableNote, STYLE.figureNote, "NW"];

/** Word's name of a style as the model spells it. What follows a comma is an alias. */
export function styleToken(name: string): string {
  return name
    .split(",")[0]!
    .trim()
    .replace(/[\s{}"=<>|\\`]/g, "-");
}

const keys = new Map<string, string>();

/** Equal for all spellings of one style: letter case aside, and `-` or `_` for a space. */
export function styleKey(style: string): string {
  let key = keys.get(style);
  if (key === undefined)
    keys.set(style, (key = styleToken(style).toLowerCase().replaceAll("_", "-")));
  return key;
}

export function sameStyle(a: string | undefined, b: string | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && styleKey(a) === styleKey(b));
}

const HOUSE_STYLE =
  /^(normal|heading-\d|h6|n[owf]|ta[nhlcrj]|e[xwq]|b\d\+?|b[nl]|tb\d|f[lp]|t[fht]|pl|ld|z[a-z]{1,3}|toc-\d|editor.?s-note|guidance|(foot|end)note-text)$/;

/** One of the styles that ETSI's and 3GPP's skeletons are written in. */
export const isHouseStyle = (style: string): boolean => HOUSE_STYLE.test(styleKey(style));

export function isNoteStyle(style: string | undefined): boolean {
  return NOTE_STYLES.some((candidate) => sameStyle(candidate, style));
}

export function isTitleStyle(style: string | undefined): boolean {
  return sameStyle(style, STYLE.table) || sameStyle(style, STYLE.figure);
}

export function headingStyle(level: number): string {
  return `heading-${level}`;
}

/** B1 to B9: the label is typed text, not Word's numbering. */
export function typedListStyle(level: number): string {
  return `B${Math.min(level, 9)}`;
}

export function isTypedListStyle(style: string | undefined): boolean {
  return /^b[1-9]$/i.test(style ?? "");
}

/** The depth that a list style's name states: 2 for B2, B2+ and TB2. */
export function listStyleLevel(style: string | undefined): number | undefined {
  const digit = /^t?b([1-9])\+?$/i.exec(style ?? "")?.[1];
  return digit ? Number(digit) : undefined;
}

const LIST_MARGIN = 14.2;
const LIST_STEP = 22.7;

/** ETSI's indents for a list level, for styles that have none of their own. */
export function listIndent(level: number): { indent: number; hanging: number } {
  return { indent: Math.round(LIST_MARGIN + LIST_STEP * level), hanging: Math.round(LIST_STEP) };
}

export function listLevelAt(indent: number): number {
  return Math.min(9, Math.max(1, Math.round((indent - LIST_MARGIN) / LIST_STEP)));
}
