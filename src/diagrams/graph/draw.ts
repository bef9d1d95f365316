/** Draws a graph's own text and arrows on the library's layout, and checks that all has its place. */
import { BLACK, Drawing, WHITE, boxAround, cornersOf, type Box, type Point } from "../drawing.js";
import { DiagramError } from "../reader.js";
import { arriveHeadOn, countCrowded, runsThrough } from "./flaws.js";
import { labelOf, type Edge, type Graph, type GraphNode } from "./graph.js";
import { layOut, pointsOf, type Spacing, type SvgElement } from "./library-layout.js";
import { LABEL_SIZE, LibrarySource, NAME_SIZE, titleOf } from "./library-source.js";

const PAD = 8;
/** How far from its node's outline an edge may end. */
const TOLERANCE = 4;
/** The library nudges nodes into rows after routing the edges, so some spacings turn out badly. */
const SPACINGS: readonly Spacing[] = [
  { nodeSpacing: 28, layerSpacing: 20 },
  { nodeSpacing: 28, layerSpacing: 30 },
  { nodeSpacing: 44, layerSpacing: 24 },
  { nodeSpacing: 44, layerSpacing: 44 },
  { nodeSpacing: 64, layerSpacing: 64 },
];

const numberOf = ({ attributes }: SvgElement, name: string): number =>
  Number(attributes[name] ?? 0);

function boxOf(shape: SvgElement): Box {
  const at = (name: string): number => numberOf(shape, name);
  if (shape.name === "polygon") return boxAround(pointsOf(shape));
  if (shape.name === "line")
    return boxAround([
      [at("x1"), at("y1")],
      [at("x2"), at("y2")],
    ]);
  if (shape.name === "rect")
    return { x: at("x"), y: at("y"), width: at("width"), height: at("height") };
  const [rx, ry] = [at("r") || at("rx"), at("r") || at("ry")];
  return { x: at("cx") - rx, y: at("cy") - ry, width: 2 * rx, height: 2 * ry };
}

const centreOf = ({ x, y, width, height }: Box): Point => [x + width / 2, y + height / 2];

function touches([px, py]: Point, { x, y, width, height }: Box): boolean {
  return Math.max(x - px, px - x - width, y - py, py - y - height) <= TOLERANCE;
}

function misplaced(what: string, line: number): DiagramError {
  return new DiagramError(
    `the layout finds no place for ${what}; change the direction or the order of the lines, or split the diagram`,
    line,
  );
}

function drawShape(shape: SvgElement, drawing: Drawing): void {
  const { fill, stroke } = shape.attributes;
  const box = boxOf(shape);
  if (shape.name === "polygon") drawing.polygon(pointsOf(shape));
  else if (shape.name === "line") drawing.line(cornersOf(box));
  else if (shape.name === "rect")
    drawing.rectangle(box, {
      radius: numberOf(shape, "rx"),
      stroke: stroke === "none" ? stroke : BLACK,
    });
  else drawing.ellipse(box, fill === "var(--_text)" ? BLACK : WHITE);
}

/** `texts` are the library's: the annotation, the name, the attributes and the methods. */
function drawClassText(node: GraphNode, texts: readonly SvgElement[], drawing: Drawing): void {
  const places = texts.map((text): Point => [numberOf(text, "x"), numberOf(text, "y")]);
  if (node.annotation) drawing.text(`«${node.annotation}»`, places.shift()!, { size: LABEL_SIZE });
  drawing.text(titleOf(node), places.shift()!, { size: NAME_SIZE, bold: true });
  const members = node.members.toSorted((a, b) => Number(a.isMethod) - Number(b.isMethod));
  for (const { text, isAbstract, isStatic } of members)
    drawing.text(text, places.shift()!, {
      size: LABEL_SIZE,
      anchor: "start",
      italic: isAbstract,
      underline: isStatic,
    });
}

/** Beside the first of the points, clear of an arrow head and of the first bend. */
function drawCardinality(text: string, points: readonly Point[], drawing: Drawing): void {
  const [[x, y], [nextX, nextY], [turnX] = [x]] = points as [Point, Point, Point?];
  const isUpright = Math.abs(nextY - y) > Math.abs(nextX - x);
  const isLeft = isUpright ? turnX > x : nextX < x;
  const at: Point = [x + (isLeft ? -7 : 7), y + (isUpright && nextY > y ? 9 : -9)];
  drawing.text(text, at, { size: LABEL_SIZE - 1, anchor: isLeft ? "end" : "start" });
}

class Painter {
  private readonly layers = {
    groups: new Drawing(),
    edges: new Drawing(),
    nodes: new Drawing(),
    labels: new Drawing(),
  };
  private readonly boxes = new Map<GraphNode, Box>();
  private readonly lines: Point[][] = [];
  private readonly unused: Set<SvgElement>;

  constructor(
    private readonly graph: Graph,
    private readonly ids: ReadonlyMap<GraphNode, string>,
    private readonly elements: readonly SvgElement[],
  ) {
    this.unused = new Set(elements);
  }

  /** `crowded` counts the edges that are hard to follow. */
  paint(): { drawing: Drawing; crowded: number } {
    this.nodesIn(undefined);
    for (const edge of this.graph.edges) this.edge(edge);
    const drawing = new Drawing();
    for (const layer of Object.values(this.layers)) drawing.add(layer);
    const plain = [...this.boxes].filter(
      ([{ isGroup, brackets, terminal }]) => !isGroup && !terminal && !brackets,
    );
    return {
      drawing,
      crowded: countCrowded(
        this.lines,
        plain.map(([, box]) => box),
      ),
    };
  }

  private nodesIn(parent: GraphNode | undefined): void {
    for (const node of this.graph.childrenOf(parent)) {
      this.node(node);
      if (node.isGroup) this.nodesIn(node);
    }
  }

  private node(node: GraphNode): void {
    const found = this.elements.filter(
      ({ attributes }) => attributes["data-id"] === this.ids.get(node),
    );
    if (found.length !== 1) throw misplaced(labelOf(node) || "[*]", node.line);
    const { children } = found[0]!;
    const shapes = children.filter(({ name }) => name !== "text" && name !== "g");
    const box = boxAround(shapes.map(boxOf).flatMap(cornersOf));
    const around = node.parent && this.boxes.get(node.parent);
    if (around && !cornersOf(box).every((corner) => touches(corner, around)))
      throw misplaced(labelOf(node) || "[*]", node.line);
    this.boxes.set(node, box);
    const { groups, nodes, labels } = this.layers;
    for (const shape of shapes) drawShape(shape, node.isGroup ? groups : nodes);
    if (node.isGroup) {
      const at: Point = [box.x + PAD, centreOf(boxOf(shapes[1]!))[1]];
      labels.text(titleOf(node), at, {
        size: LABEL_SIZE,
        anchor: "start",
        bold: true,
        backed: true,
      });
    } else if (this.graph.kind === "class")
      drawClassText(
        node,
        children.filter(({ name }) => name === "text"),
        nodes,
      );
    else nodes.text(labelOf(node), centreOf(box), { size: NAME_SIZE });
  }

  /** The first that fits and is not yet taken: edges between the same nodes keep their order. */
  private take(fits: (element: SvgElement) => boolean): SvgElement | undefined {
    const found = [...this.unused].find(fits);
    if (found) this.unused.delete(found);
    return found;
  }

  private edge(edge: Edge): void {
    const { from, to, label, stroke, cardinalities } = edge;
    const joins = (name: string) => (element: SvgElement) =>
      element.name === name &&
      element.attributes["data-from"] === this.ids.get(from) &&
      element.attributes["data-to"] === this.ids.get(to);
    const line = this.take(joins("polyline"));
    // The labels of a class diagram stand last in it, and name no edge.
    const holder = cardinalities
      ? label &&
        this.take(
          (element) => element.name === "text" && this.elements[0]!.children.includes(element),
        )
      : this.take(joins("g"))?.children[1];
    const [dx, dy] = line ? (this.shiftOf(edge, pointsOf(line)) ?? []) : [];
    if (!line || dx === undefined || dy === undefined || (label && !holder))
      throw misplaced("this link", edge.line);
    const shifted = pointsOf(line).map(([x, y]): Point => [x + dx, y + dy]);
    const points = arriveHeadOn(shifted, this.boxes.get(to)!);
    for (const [node, box] of this.boxes)
      if (!node.isGroup && node !== from && node !== to && runsThrough(points, box))
        throw misplaced("this link", edge.line);
    this.lines.push(points);
    const { edges, labels } = this.layers;
    edges.line(points, stroke);
    if (holder) {
      const at: Point = [
        numberOf(holder, "x") + dx,
        numberOf(holder, "y") + dy + (cardinalities ? PAD : 0),
      ];
      labels.text(label, at, { size: LABEL_SIZE, backed: !cardinalities });
    }
    if (cardinalities) {
      drawCardinality(cardinalities[0], points, labels);
      drawCardinality(cardinalities[1], points.toReversed(), labels);
    }
  }

  /** What puts an edge on its two nodes. The library leaves some measured from a group's corner. */
  private shiftOf({ from, to }: Edge, points: readonly Point[]): Point | undefined {
    const shifts: Point[] = [[0, 0]];
    for (let group: GraphNode | undefined = from; group; group = group.parent)
      if (group.isGroup) shifts.push(cornersOf(this.boxes.get(group)!)[0]!);
    const reaches = ([x, y]: Point, [dx, dy]: Point, node: GraphNode): boolean =>
      touches([x + dx, y + dy], this.boxes.get(node)!);
    return shifts.find(
      (shift) => reaches(points[0]!, shift, from) && reaches(points.at(-1)!, shift, to),
    );
  }
}

export async function drawGraph(graph: Graph): Promise<Drawing> {
  const { text, ids } = new LibrarySource(graph);
  let best: { drawing: Drawing; crowded: number } | undefined;
  let fault: DiagramError | undefined;
  // A class diagram's spacing is fixed.
  for (const spacing of graph.kind === "class" ? SPACINGS.slice(0, 1) : SPACINGS) {
    try {
      const painted = new Painter(graph, ids, await layOut(text, spacing)).paint();
      if (!best || painted.crowded < best.crowded) best = painted;
      if (best.crowded === 0) break;
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      fault ??= error;
    }
  }
  if (!best) throw fault;
  return best.drawing;
}
