const bullet = (text, font) => ({ format: "bullet", text, font });

/** The automatic lists, by the id of the style that carries each. */
export const LISTS = {
  B1plus: { ...bullet("\uF0B7", "Symbol"), left: 737, hanging: 453 },
  B2plus: { ...bullet("-"), left: 1191, hanging: 454 },
  B3plus: { ...bullet("\uF0A7", "Wingdings"), left: 1644, hanging: 453 },
  BN: { format: "decimal", text: "%1)", left: 737, hanging: 453 },
  BL: { format: "lowerLetter", text: "%1)", left: 737, hanging: 453 },
  TB1: { ...bullet("\uF0B7", "Symbol"), left: 737, hanging: 380 },
  TB2: { ...bullet("\uF0B7", "Symbol"), left: 1100, hanging: 380 },
};

export const numbering = {
  config: Object.entries(LISTS).map(([id, { format, text, font, left, hanging }]) => ({
    reference: id,
    levels: [
      {
        level: 0,
        format,
        text,
        alignment: "left",
        style: { style: id, paragraph: { indent: { left, hanging } }, run: { font } },
      },
    ],
  })),
};
