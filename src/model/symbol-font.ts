/** The Symbol font's characters from code 0x20 on. A `·` stands for a piece of a large bracket or a gap. */
const LOW =
  " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_·αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
const HIGH =
  "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…··↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇···∏√⋅¬∧∨⇔⇐⇑⇒⇓◊\u2329···∑···········\u232a∫⌠·⌡";

const PRIVATE = 0xf000;

/** Whether the code is a font's own, in the range where Word puts those of symbol fonts. */
export function isPrivateCode(code: number): boolean {
  return code >> 8 === PRIVATE >> 8;
}

/** The Unicode character for a code of a symbol font. Where there is none, a private-use one. */
export function symbolCharacter(font: string, code: number): string {
  if (code > 0xff && !isPrivateCode(code)) return String.fromCharCode(code);
  const low = code & 0xff;
  const known = font === "Symbol" ? (low < 0xa0 ? LOW[low - 0x20] : HIGH[low - 0xa0]) : undefined;
  return known && known !== "·" ? known : String.fromCharCode(PRIVATE | low);
}
