/** A source line, and how far down the page it prints. */
export interface Point {
  line: number;
  top: number;
}

/**
 * Keeps the points whose line and height both rise. The second cell of a row, for one, has a later
 * line at the same height.
 */
export function rising(points: readonly Point[]): Point[] {
  const kept: Point[] = [{ line: 1, top: 0 }];
  for (const point of points)
    if (point.line > kept.at(-1)!.line && point.top > kept.at(-1)!.top) kept.push(point);
  return kept;
}

/** The height for a line or the line for a height, in proportion between the two nearest points. */
export function convert(points: readonly Point[], from: keyof Point, value: number): number {
  const to = from === "line" ? "top" : "line";
  const index = Math.max(
    0,
    points.findLastIndex((point) => point[from] <= value),
  );
  const [before, after] = [points[index]!, points[index + 1]];
  if (!after || value < before[from]) return before[to];
  return (
    before[to] + ((after[to] - before[to]) * (value - before[from])) / (after[from] - before[from])
  );
}
