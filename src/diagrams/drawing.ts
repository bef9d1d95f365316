/**
 * Black lines and text on white. The SVG has no style sheet, marker or nested span, so that Word,
 * resvg and browsers all draw the same.
 */
import type { Size } from "../model/pictures.js";
import { LINE_HEIGHT, textWidth } from "./text-size.js";

export type Point = readonly [x: number, y: number];

export interface Box extends Size {
  x: number;
  y: number;
}

export type Head = "none" | "filled" | "open" | "cross" | "triangle" | "diamond" | "filledDiamond";

export interface Stroke {
  dashed?: boolean;
  thick?: boolean;
  start?: Head;
  end?: Head;
}

interface Lettering {
  size: number;
  anchor?: "start" | "middle" | "end";
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  /** Hides the lines behind it. */
  backed?: boolean;
}

type Attributes = Record<string, string | number | false | undefined>;

export const BLACK = "#000";
export const WHITE = "#fff";
const MARGIN = 4;
/** For where the document's font is not installed. The first three are as wide as Arial. */
const OTHER_FONTS = ["Arial", "Liberation Sans", "Arimo", "Helvetica"];

/** Each point is so far back along the line from its end, and so far to the side. */
const HEADS: Record<Exclude<Head, "none">, { points: Point[]; fill?: string }> = {
  filled: {
    points: [
      [1, 0],
      [9, 3.5],
      [9, -3.5],
    ],
    fill: BLACK,
  },
  open: {
    points: [
      [9, 4],
      [0, 0],
      [9, -4],
    ],
  },
  cross: {
    points: [
      [1, 5],
      [11, -5],
      [6, 0],
      [11, 5],
      [1, -5],
    ],
  },
  triangle: {
    points: [
      [0, 0],
      [9, 5.5],
      [9, -5.5],
    ],
    fill: WHITE,
  },
  diamond: {
    points: [
      [0, 0],
      [5.5, 4],
      [11, 0],
      [5.5, -4],
    ],
    fill: WHITE,
  },
  filledDiamond: {
    points: [
      [0, 0],
      [5.5, 4],
      [11, 0],
      [5.5, -4],
    ],
    fill: BLACK,
  },
};

const rounded = (value: number): number => Math.round(value * 10) / 10;
const escapeXml = (text: string): string =>
  text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function element(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(
      ([key, value]) =>
        ` ${key}="${typeof value === "number" ? rounded(value) : escapeXml(String(value))}"`,
    );
  return `<${name}${written.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

export function boxAround(points: readonly Point[]): Box {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

export const cornersOf = ({ x, y, width, height }: Box): Point[] => [
  [x, y],
  [x + width, y + height],
];

export class Drawing {
  private readonly elements: string[] = [];
  private corners: Point[] = [];
  private smallestText = Infinity;

  get bounds(): Box {
    return boxAround(this.corners);
  }

  get isEmpty(): boolean {
    return this.elements.length === 0;
  }

  /** The bounds with a margin, in whole pixels. */
  private get sheet(): Box {
    const { x, y, width, height } = this.bounds;
    return {
      x: Math.floor(x) - MARGIN,
      y: Math.floor(y) - MARGIN,
      width: Math.ceil(width) + 2 * MARGIN,
      height: Math.ceil(height) + 2 * MARGIN,
    };
  }

  scaleFor(area: Size): number {
    const { width, height } = this.sheet;
    return Math.min(1, area.width / width, area.height / height);
  }

  /** Puts `other` on top. */
  add(other: Drawing): void {
    this.elements.push(...other.elements);
    this.cover(other.corners);
    this.smallestText = Math.min(this.smallestText, other.smallestText);
  }

  rectangle(box: Box, { radius = 0, fill = WHITE, stroke = BLACK } = {}): void {
    const { x, y, width, height } = box;
    this.put(
      element("rect", { x, y, width, height, rx: radius > 0 && radius, fill, stroke }),
      cornersOf(box),
    );
  }

  ellipse(box: Box, fill = WHITE): void {
    const [rx, ry] = [box.width / 2, box.height / 2];
    this.put(
      element("ellipse", { cx: box.x + rx, cy: box.y + ry, rx, ry, fill, stroke: BLACK }),
      cornersOf(box),
    );
  }

  polygon(points: readonly Point[], fill = WHITE): void {
    this.path("polygon", points, { fill });
  }

  line(points: readonly Point[], { dashed, thick, start, end }: Stroke = {}): void {
    this.path("polyline", points, {
      fill: "none",
      "stroke-dasharray": dashed && "5 3",
      "stroke-width": thick && 2.5,
    });
    this.head(start, points);
    this.head(end, points.toReversed());
  }

  /** The middle of the text's height is at `y`. */
  text(text: string, [x, y]: Point, lettering: Lettering): void {
    const { size, anchor = "middle", bold, italic, underline, backed } = lettering;
    const lines = text.split("\n");
    const height = size * LINE_HEIGHT;
    lines.forEach((line, index) => {
      if (!line) return;
      const width = textWidth(line, size, bold);
      const top = y + (index - lines.length / 2) * height;
      const box = {
        x: x - width * { start: 0, middle: 0.5, end: 1 }[anchor],
        y: top,
        width,
        height,
      };
      if (backed) this.rectangle({ ...box, x: box.x - 1, width: width + 2 }, { stroke: "none" });
      const attributes = {
        x,
        y: top + height / 2 + size * 0.35,
        "font-size": size,
        "text-anchor": anchor,
        "font-weight": bold && "bold",
        "font-style": italic && "italic",
        "text-decoration": underline && "underline",
      };
      this.put(element("text", attributes, escapeXml(line)), cornersOf(box));
      this.smallestText = Math.min(this.smallestText, size);
    });
  }

  /** No larger than `area`. */
  toSvg(font: string, area: Size): { svg: string; smallestPoints: number } {
    const { x, y, width, height } = this.sheet;
    const scale = this.scaleFor(area);
    const fonts = [...new Set([font.replace(/['\\]/g, ""), ...OTHER_FONTS])].map((name) =>
      /^[a-z]+$/i.test(name) ? name : `'${name}'`,
    );
    const content = [element("rect", { x, y, width, height, fill: WHITE }), ...this.elements];
    const svg = element(
      "svg",
      {
        xmlns: "http://www.w3.org/2000/svg",
        width: Math.ceil(rounded(width * scale)),
        height: Math.ceil(rounded(height * scale)),
        viewBox: `${x} ${y} ${width} ${height}`,
      },
      element(
        "g",
        { "font-family": `${fonts.join(", ")}, sans-serif`, fill: BLACK },
        `\n${content.join("\n")}\n`,
      ),
    );
    return { svg: `${svg}\n`, smallestPoints: this.smallestText * scale * 0.75 };
  }

  /** At the first of the points. */
  private head(head: Head = "none", points: readonly Point[]): void {
    const [x, y] = points[0]!;
    const next = points.find((point) => Math.hypot(point[0] - x, point[1] - y) > 0.5);
    if (head === "none" || !next) return;
    const angle = Math.atan2(next[1] - y, next[0] - x);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const { points: shape, fill } = HEADS[head];
    const placed = shape.map(([back, side]): Point => [
      x + back * cos - side * sin,
      y + back * sin + side * cos,
    ]);
    if (fill) this.polygon(placed, fill);
    else this.line(placed);
  }

  private path(name: string, points: readonly Point[], attributes: Attributes): void {
    const written = points.map((point) => point.map(rounded).join()).join(" ");
    this.put(element(name, { points: written, stroke: BLACK, ...attributes }), points);
  }

  private put(written: string, points: readonly Point[]): void {
    this.elements.push(written);
    this.cover(points);
  }

  private cover(points: readonly Point[]): void {
    if (points.length > 0) this.corners = cornersOf(boxAround([...this.corners, ...points]));
  }
}
