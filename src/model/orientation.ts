/** A camera stores a photograph as its sensor saw it, and says in an EXIF tag how to turn it. */

/** Mirror from left to right if need be, and then turn clockwise. */
export interface Orientation {
  isMirrored: boolean;
  quarterTurns: number;
}

const ORIENTATION_TAG = 0x112;
/** By the tag's value, from 1. */
const QUARTER_TURNS = [0, 0, 2, 2, 3, 1, 1, 3];
const MIRRORED = [2, 4, 5, 7];

function tagValue(tiff: Buffer): number | undefined {
  const isLittle = tiff.toString("latin1", 0, 2) === "II";
  const number = (at: number, size: number): number =>
    isLittle ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  const directory = number(4, 4);
  for (let entry = 0; entry < number(directory, 2); entry++) {
    const at = directory + 2 + 12 * entry;
    if (number(at, 2) === ORIENTATION_TAG) return number(at + 8, 2);
  }
  return undefined;
}

/** Nothing for a file that is no JPEG, is upright as stored, or has a tag that cannot be read. */
export function orientationOf(data: Uint8Array): Orientation | undefined {
  if (data[0] !== 0xff || data[1] !== 0xd8) return undefined;
  const file = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  try {
    // The application segments come first.
    for (let at = 2; file.readUInt8(at + 1) >= 0xe0; at += 2 + file.readUInt16BE(at + 2)) {
      if (file.toString("latin1", at + 4, at + 10) !== "Exif\0\0") continue;
      const value = tagValue(file.subarray(at + 10)) ?? 1;
      return value > 1 && value <= 8
        ? { isMirrored: MIRRORED.includes(value), quarterTurns: QUARTER_TURNS[value - 1]! }
        : undefined;
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return undefined;
}

/** Width and height change places with each quarter turn. */
export function turnedSize<Size extends { width: number; height: number }>(
  size: Size,
  orientation: Orientation | undefined,
): Size {
  return (orientation?.quarterTurns ?? 0) % 2
    ? { ...size, width: size.height, height: size.width }
    : size;
}

/** For the top, right, bottom and left of the stored picture: the side that it becomes when upright. */
export function uprightSides({ isMirrored, quarterTurns }: Orientation): number[] {
  return (isMirrored ? [0, 3, 2, 1] : [0, 1, 2, 3]).map((side) => (side + quarterTurns) % 4);
}
