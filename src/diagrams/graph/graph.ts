/** Flowcharts, state diagrams and class diagrams as read. `line` counts from 0 in the source. */
import type { Stroke } from "../drawing.js";
import { DiagramError, notDrawn } from "../reader.js";

export interface Member {
  /** As it prints. */
  text: string;
  isMethod: boolean;
  isStatic: boolean;
  isAbstract: boolean;
}

export interface GraphNode {
  name: string;
  /** Absent where the name prints. */
  label?: string;
  line: number;
  /** A flowchart's, such as `([` and `])`. */
  brackets?: readonly [string, string];
  /** A state diagram's `[*]`. */
  terminal?: "start" | "end";
  /** A subgraph or a composite state. */
  isGroup?: boolean;
  parent?: GraphNode;
  direction?: string;
  annotation?: string;
  members: Member[];
}

export interface Edge {
  from: GraphNode;
  to: GraphNode;
  label: string;
  stroke: Stroke;
  /** At the start and at the end. */
  cardinalities?: readonly [string, string];
  line: number;
}

/** The layout's time grows much faster than the graph. */
const MOST_EDGES = 300;
const MOST_NODES = 300;

export const NAME = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*(?:[-.][\p{L}\p{M}\p{N}_]+)*`;
export const DIRECTION = /^direction\s+(TB|TD|BT|LR|RL)$/;

export const labelOf = ({ label, name }: GraphNode): string => label ?? name;

export class Graph {
  readonly nodes = new Map<string, GraphNode>();
  readonly edges: Edge[] = [];
  private readonly open: { group: GraphNode; mentioned: Set<GraphNode> }[] = [];

  constructor(
    readonly kind: "flowchart" | "state" | "class",
    public direction = "TB",
  ) {}

  get openGroup(): GraphNode | undefined {
    return this.open.at(-1)?.group;
  }

  labels(): string[] {
    return [...this.nodes.values()].map(labelOf);
  }

  childrenOf(parent: GraphNode | undefined): GraphNode[] {
    return [...this.nodes.values()].filter((node) => node.parent === parent);
  }

  mention(name: string, line: number): GraphNode {
    if (!this.nodes.has(name)) {
      if (this.nodes.size === MOST_NODES)
        throw notDrawn(`more than ${MOST_NODES} nodes`, "split the diagram");
      this.nodes.set(name, { name, line, members: [] });
    }
    const node = this.nodes.get(name)!;
    this.open.at(-1)?.mentioned.add(node);
    return node;
  }

  /** Mermaid would draw only the last of two labels. */
  setLabel(node: GraphNode, label: string): void {
    if (node.label !== undefined && node.label !== label)
      throw new DiagramError(
        `${node.name} is already labelled "${node.label}"; keep one label, or use another name`,
      );
    node.label = label;
  }

  connect(edge: Edge): void {
    if (this.edges.length === MOST_EDGES)
      throw notDrawn(`more than ${MOST_EDGES} links`, "split the diagram");
    this.edges.push(edge);
  }

  setDirection(direction: string): void {
    (this.openGroup ?? this).direction = direction;
  }

  beginGroup(name: string, line: number): GraphNode {
    const group = this.mention(name, line);
    const parent = this.openGroup;
    this.open.push({ group, mentioned: new Set() });
    if (group.isGroup)
      throw new DiagramError(`there is already a group ${name}; join the two, or rename one`);
    return Object.assign(group, { isGroup: true, parent, line });
  }

  /** As in Mermaid, a node belongs to the first group to end that mentions it. */
  endGroup(closer: string): void {
    const { group, mentioned = [] } = this.open.pop() ?? {};
    if (!group) throw new DiagramError(`this "${closer}" closes nothing; remove it`);
    for (const node of mentioned) if (!node.isGroup) node.parent ??= group;
  }

  checkGroups(closer: string): void {
    const { openGroup } = this;
    if (openGroup)
      throw new DiagramError(
        `${labelOf(openGroup)} is never closed; add a line "${closer}"`,
        openGroup.line,
      );
    for (const node of this.nodes.values())
      if (node.isGroup && this.childrenOf(node).length === 0)
        throw new DiagramError(
          `${labelOf(node)} holds nothing of its own; put something in it, or remove it`,
          node.line,
        );
  }
}
