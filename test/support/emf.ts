/** Writes small EMF files, after [MS-EMF] and [MS-EMFPLUS]. */

type Rectangle = [left: number, top: number, right: number, bottom: number];

const integers = (...values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer);
const floats = (...values: number[]): Buffer => Buffer.from(Float32Array.from(values).buffer);
const PLUS_VERSION = 0xdbc01002;

function record(type: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([integers(type, 8 + body.length), body]);
}

/** An EMF+ record, in the comment that carries it. */
function plusRecord(type: number, flags: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const head = integers(type | (flags << 16), 12 + body.length, body.length);
  return record(70, integers(16 + body.length), Buffer.from("EMF+"), head, body);
}

/** For a device of four pixels to the millimetre. Both rectangles are in pixels. */
export function emf(records: Buffer[], frame: Rectangle = [0, 0, 99, 99], bounds = frame): Buffer {
  const body = Buffer.concat([...records, record(14, integers(0, 16, 20))]);
  const header = record(
    1,
    integers(...bounds, ...frame.map((side) => side * 25)),
    Buffer.from(" EMF"),
    integers(0x10000, 88 + body.length, records.length + 2, 2, 0, 0, 0, 1000, 1000, 250, 250),
  );
  return Buffer.concat([header, body]);
}

export const blackBox = (...sides: Rectangle): Buffer[] => [
  record(37, integers(0x80000004)),
  record(43, integers(...sides)),
];

export const PLUS_HEADER = plusRecord(0x4001, 0, integers(PLUS_VERSION, 1, 96, 96));

export const plusScale = (scale: number): Buffer =>
  plusRecord(0x402a, 0, floats(scale, 0, 0, scale, 0, 0));

/** In black. `dashes` are multiples of the width. */
export function plusLine(ends: Rectangle, width: number, dashes: number[] = []): Buffer[] {
  const isDashed = dashes.length > 0;
  const pen = [
    integers(PLUS_VERSION, 0, isDashed ? 0x120 : 0, 0),
    floats(width),
    ...(isDashed ? [integers(5, dashes.length), floats(...dashes)] : []),
    integers(PLUS_VERSION, 0, 0xff000000),
  ];
  return [plusRecord(0x4008, 0x200, ...pen), plusRecord(0x400d, 0, integers(2), floats(...ends))];
}

/** Draws another EMF of 100 pixels square into a rectangle. */
export function plusMetafile(inner: Buffer, [left, top, right, bottom]: Rectangle): Buffer[] {
  const [source, corners] = [floats(0, 0, 100, 100), floats(left, top, right, top, left, bottom)];
  return [
    plusRecord(0x4008, 0x501, integers(PLUS_VERSION, 2, 3, inner.length), inner),
    plusRecord(0x401b, 1, integers(-1, 2), source, integers(3), corners),
  ];
}
