/** Finds where a layout would mislead: lines that run through a node, along it, or along each other. */
import { boxAround, type Box, type Point } from "../drawing.js";

const CLEARANCE = 3;
const LIFT = 12;

/** How far two boxes overlap in the lesser and in the greater direction. Negative for a gap. */
function overlap(a: Box, b: Box): [least: number, most: number] {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return [Math.min(across, down), Math.max(across, down)];
}

function segmentsOf(line: readonly Point[]): Box[] {
  return line.slice(1).map((point, index) => boxAround([line[index]!, point]));
}

function runsAlong(a: Box, b: Box): boolean {
  const [least, most] = overlap(a, b);
  return least > -CLEARANCE && most > CLEARANCE;
}

export function runsThrough(line: readonly Point[], { x, y, width, height }: Box): boolean {
  const inside = { x: x + 2, y: y + 2, width: width - 4, height: height - 4 };
  return segmentsOf(line).some((segment) => overlap(segment, inside)[0] >= 0);
}

export function countCrowded(lines: readonly Point[][], boxes: readonly Box[]): number {
  const segments = lines.map(segmentsOf);
  return segments.filter((own, index) => {
    const others = [...boxes, ...segments.slice(0, index).flat()];
    return own.some((segment) => others.some((other) => runsAlong(segment, other)));
  }).length;
}

/** A line whose last stretch lies on its node's outline is lifted off it, to arrive head on. */
export function arriveHeadOn(line: readonly Point[], { x, y, width, height }: Box): Point[] {
  const [[bendX, bendY], end] = line.slice(-2) as [Point, Point];
  const outward = (bend: number, last: number, start: number, length: number): number => {
    const liesAt = (side: number): boolean =>
      Math.abs(bend - side) < CLEARANCE && Math.abs(last - side) < CLEARANCE;
    return liesAt(start) ? -LIFT : liesAt(start + length) ? LIFT : 0;
  };
  const [dx, dy] = [outward(bendX, end[0], x, width), outward(bendY, end[1], y, height)];
  if (line.length < 3 || (!dx && !dy)) return [...line];
  return [...line.slice(0, -2), [bendX + dx, bendY + dy], [end[0] + dx, end[1] + dy], end];
}
