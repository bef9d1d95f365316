/** Spares the converter the clipping regions that it cannot bear. */
import { asBuffer } from "../model/pictures.js";

const PLACEABLE = "d7cdc69a";
const EXCLUDE_CLIP_RECTANGLE = 0x0415;
const MOST_EXCLUSIONS = 50;

/**
 * Some chart programs cut a region out of hundreds of thin rectangles, and the converter's time
 * and output grow with their square. Such a WMF is drawn without them.
 */
export function withoutCostlyClips(data: Uint8Array): Uint8Array {
  const file = asBuffer(data);
  let at = file.toString("hex", 0, 4) === PLACEABLE ? 40 : 18;
  const kept = [file.subarray(0, at)];
  let exclusions = 0;
  while (at + 6 <= file.length) {
    const end = at + 2 * Math.max(3, file.readUInt32LE(at));
    if (file.readUInt16LE(at + 4) === EXCLUDE_CLIP_RECTANGLE) exclusions++;
    else kept.push(file.subarray(at, end));
    at = end;
  }
  return exclusions > MOST_EXCLUSIONS ? Buffer.concat(kept) : data;
}
