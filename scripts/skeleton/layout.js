// Lengths are in twips, font sizes in half-points and line widths in eighths of a point.

export const A4 = { width: 11907, height: 16840 };
export const MARGINS = {
  top: 1418,
  right: 1134,
  bottom: 1134,
  left: 1134,
  header: 680,
  footer: 340,
};
export const TEXT_WIDTH = A4.width - MARGINS.left - MARGINS.right;

export const SERIF = "Times New Roman";
export const SANS = "Arial";
export const MONO = "Courier New";

const COVER_WIDTH = 10206;

/** A frame across the cover, `y` from the top edge. Neighbouring paragraphs share an equal one. */
function coverFrame(y) {
  return {
    type: "absolute",
    position: { x: Math.floor((A4.width - COVER_WIDTH) / 2), y },
    width: COVER_WIDTH,
    anchor: { horizontal: "page", vertical: "page" },
    wrap: "notBeside",
  };
}

export const FRAMES = {
  ZA: coverFrame(794),
  panel: coverFrame(2100),
  ZB: coverFrame(5811),
  ZT: coverFrame(7094),
  group: coverFrame(12961),
};
