/** Symbol, Wingdings and their kin have glyphs of their own at the codes of letters. Here those are Unicode. */
import dingbats from "dingbat-to-unicode";

/** The Symbol font's characters from code 0x20 on. A `·` stands for one that only that font draws well. */
const LOW =
  " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_·αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
const HIGH =
  "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…··↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇···∏√⋅¬∧∨⇔⇐⇑⇒⇓◊\u2329···∑···········\u232a∫⌠·⌡";

/** Few fonts have Unicode's exact twins of these much-used Wingdings, so a common look-alike stands for each. */
const COMMON_WINGDINGS: Readonly<Record<number, string>> = {
  0x6f: "☐",
  0xa8: "◻",
  0xdf: "←",
  0xe0: "→",
  0xe1: "↑",
  0xe2: "↓",
  0xe8: "➔",
  0xfb: "✗",
  0xfc: "✓",
  0xfd: "☒",
  0xfe: "☑",
};
const COMMON_WINGDINGS_2: Readonly<Record<number, string>> = {
  0x4f: "✗",
  0x50: "✓",
  0x52: "☑",
  0x54: "☒",
  0xa3: "☐",
};
const COMMON = new Map([
  ["wingdings", COMMON_WINGDINGS],
  ["wingdings 2", COMMON_WINGDINGS_2],
]);

const PRIVATE = 0xf000;
const SYMBOL_FONT = /^symbol$|dings|dingbats|marlett|MT Extra|Monotype Sorts/i;

export const isSymbolFont = (font: string): boolean => SYMBOL_FONT.test(font);

/** Whether the code is a font's own, in the range where Word puts those of symbol fonts. */
export function isPrivateCode(code: number): boolean {
  return code >> 8 === PRIVATE >> 8;
}

/** The character of a code of Symbol, where any text font can draw it. */
function textCharacter(font: string, code: number): string | undefined {
  const known = code < 0xa0 ? LOW[code - 0x20] : HIGH[code - 0xa0];
  return /^symbol$/i.test(font) && known !== "·" ? known : undefined;
}

const glyphTables = new Map<string, { characters: string[]; codes: Map<string, number> }>();

/** No two codes get one character, so that Word gets each glyph back. */
function glyphsOf(font: string): { characters: string[]; codes: Map<string, number> } {
  const name = font.toLowerCase();
  let table = glyphTables.get(name);
  if (table) return table;
  glyphTables.set(name, (table = { characters: [], codes: new Map() }));
  const common = COMMON.get(name) ?? {};
  for (const [code, character] of Object.entries(common)) table.codes.set(character, Number(code));
  for (let code = 0x21; code <= 0xff; code++) {
    const known =
      common[code] ?? textCharacter(font, code) ?? dingbats.codePoint(font, code)?.string;
    // A Latin-1 character is not used, since it would be mistaken for one of the font's own codes.
    const isUsable = known && known > "\xff" && (table.codes.get(known) ?? code) === code;
    table.characters[code] = isUsable ? known : String.fromCharCode(PRIVATE | code);
    table.codes.set(table.characters[code]!, code);
  }
  return table;
}

/** Symbol has each of these with serifs and without, which is no more than a choice of font. */
const LEGAL_SIGNS: Readonly<Record<number, string>> = {
  0xd2: "®",
  0xd3: "©",
  0xe2: "®",
  0xe3: "©",
  0xe4: "™",
};

/** The Unicode character for a code of a symbol font. Where there is none, a private-use one. */
export function symbolCharacter(font: string, code: number): string {
  if (code > 0xff && !isPrivateCode(code)) return String.fromCodePoint(code);
  const low = code & 0xff;
  if (low <= 0x20) return " ";
  const legal = /^symbol$/i.test(font) ? LEGAL_SIGNS[low] : undefined;
  return textCharacter(font, low) ?? legal ?? glyphsOf(font).characters[low]!;
}

/** Whether the character needs its symbol font to look the same in Word. */
export function needsFont(font: string, character: string): boolean {
  return character > "\xff" && !(/^symbol$/i.test(font) && (LOW + HIGH).includes(character));
}

/** The reverse of `symbolCharacter`, in the private range. Nothing if the font lacks the character. */
export function symbolCode(font: string, character: string): number | undefined {
  const own = character.charCodeAt(0);
  if (isPrivateCode(own)) return own;
  const code = isSymbolFont(font) ? glyphsOf(font).codes.get(character) : undefined;
  return code && PRIVATE | code;
}

/** Sources may hold a symbol font's own codes, as `[&#xF0FC;]{font=Wingdings}` does. */
export function asUnicode(text: string, font: string | undefined): string {
  if (!font || !isSymbolFont(font) || /^symbol$/i.test(font)) return text;
  return text.replace(/[!-~\xa1-\xff\uf021-\uf0ff]/g, (own) =>
    symbolCharacter(font, own.charCodeAt(0)),
  );
}

/** The reverse, for comparing: each glyph by its font's own code. */
export function asFontCodes(text: string, font: string | undefined): string {
  if (!font) return text;
  return asUnicode(text, font).replace(/[^\0-\xff]/gu, (own) =>
    String.fromCodePoint(symbolCode(font, own) ?? own.codePointAt(0)!),
  );
}

/** What a field such as `SYMBOL 177 \f "Symbol"` draws (ECMA-376 part 1, 17.16.5.61). */
export function symbolOfField(instruction: string): string | undefined {
  const code = Number(/^SYMBOL\s+(0x[\da-f]{1,4}|\d{1,5})\b/i.exec(instruction)?.[1]);
  const font = /\\f\s*(?:"([^"]*)"|(\S+))/.exec(instruction)?.slice(1).join("") ?? "";
  if (!code) return undefined;
  return isSymbolFont(font) ? symbolCharacter(font, code) : String.fromCodePoint(code);
}
