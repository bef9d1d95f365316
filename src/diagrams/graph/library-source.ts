/**
 * A graph in the little of Mermaid that beautiful-mermaid reads without fault. It gets none of the
 * author's text: each label is a run of filler as wide as that text, so there is nothing to misread.
 */
import { textWidth } from "../text-size.js";
import { labelOf, type Edge, type Graph, type GraphNode } from "./graph.js";

export const NAME_SIZE = 13;
export const LABEL_SIZE = 12;
/** The width in pixels that the library gives to one "x". */
const FILLER = { node: 7.41, edge: 5.94, member: 6.6 };
/** How much wider than the text of its widest node a group's title may be. */
const GROUP_SLACK = 48;

function filler(text: string, size: number, unit: number, least = 0): string {
  const width = Math.max(textWidth(text, size) * 1.05, least);
  return [
    "x".repeat(Math.max(1, Math.ceil(width / unit))),
    ...text
      .split("\n")
      .slice(1)
      .map(() => "x"),
  ].join("<br>");
}

export const titleOf = (group: GraphNode): string => labelOf(group).replaceAll("\n", " ");

/** Every edge has one, since the library joins those without, and they then seem to link other nodes. */
const edgeLabel = ({ label }: Edge): string => filler(label, LABEL_SIZE, FILLER.edge);

export class LibrarySource {
  /** What the library calls each node. */
  readonly ids = new Map<GraphNode, string>();
  readonly text: string;

  constructor(private readonly graph: Graph) {
    for (const node of graph.nodes.values()) this.ids.set(node, `n${this.ids.size}`);
    const lines =
      graph.kind === "class"
        ? this.classes()
        : graph.kind === "state"
          ? this.states()
          : this.flowchart();
    this.text = lines.join("\n");
  }

  private flowchart(): string[] {
    const { graph, ids } = this;
    const nodesIn = (parent?: GraphNode): string[] =>
      graph.childrenOf(parent).flatMap((node) => {
        if (node.isGroup)
          return [`subgraph ${ids.get(node)}`, ...this.direction(node), ...nodesIn(node), "end"];
        const [open, close] = node.brackets ?? "[]";
        return `${ids.get(node)}${open}${this.nodeLabel(node)}${close}`;
      });
    const edges = graph.edges.map(
      (edge) => `${ids.get(edge.from)} -->|${edgeLabel(edge)}| ${ids.get(edge.to)}`,
    );
    return [`flowchart ${graph.direction}`, ...nodesIn(), ...edges];
  }

  /** A `[*]` is made by its first transition, within its group. The library names it by a count. */
  private states(): string[] {
    const { graph, ids } = this;
    const waiting = new Set(graph.edges);
    const made = new Set<GraphNode>();
    const counts = { start: 0, end: 0 };
    const end = (node: GraphNode): string => {
      if (!node.terminal || made.has(node)) return ids.get(node)!;
      const count = ++counts[node.terminal];
      made.add(node);
      ids.set(node, `_${node.terminal}${count > 1 ? count : ""}`);
      return "[*]";
    };
    const transition = (edge: Edge): string => {
      waiting.delete(edge);
      return `${end(edge.from)} --> ${end(edge.to)} : ${edgeLabel(edge)}`;
    };
    const statesIn = (parent?: GraphNode): string[] => [
      ...graph.childrenOf(parent).flatMap((node) => {
        if (node.isGroup)
          return [`state ${ids.get(node)} {`, ...this.direction(node), ...statesIn(node), "}"];
        return node.terminal ? [] : `state "${this.nodeLabel(node)}" as ${ids.get(node)}`;
      }),
      ...[...waiting]
        .filter(({ from, to }) => !parent || (from.parent === parent && to.parent === parent))
        .map(transition),
    ];
    return ["stateDiagram-v2", `direction ${graph.direction}`, ...statesIn()];
  }

  private classes(): string[] {
    const { graph, ids } = this;
    const classes = [...graph.nodes.values()].flatMap((node) => {
      const { annotation = "", members } = node;
      const width = Math.max(
        textWidth(titleOf(node), NAME_SIZE, true),
        textWidth(`«${annotation}»`, LABEL_SIZE),
      );
      // The id is what the library would print, so it carries the width of the heading.
      ids.set(node, ids.get(node)!.padEnd(Math.ceil((width * 1.05) / FILLER.node), "x"));
      return [
        `class ${ids.get(node)} {`,
        ...(annotation ? ["<<x>>"] : []),
        ...members.map(({ text, isMethod }) => {
          const run = filler(text, LABEL_SIZE, FILLER.member);
          return isMethod ? `${run.slice(2) || "x"}()` : run;
        }),
        "}",
      ];
    });
    const relations = graph.edges.map(
      (edge) =>
        `${ids.get(edge.from)} --> ${ids.get(edge.to)}${edge.label && ` : ${edgeLabel(edge)}`}`,
    );
    return ["classDiagram", ...classes, ...relations];
  }

  /** A group is as wide as what it holds, so its first node makes room for its title. */
  private nodeLabel(node: GraphNode): string {
    let least = 0;
    for (let inner = node; inner.parent; inner = inner.parent) {
      if (this.graph.childrenOf(inner.parent).find(({ terminal }) => !terminal) !== inner) break;
      least = Math.max(least, textWidth(titleOf(inner.parent), LABEL_SIZE, true) - GROUP_SLACK);
    }
    return filler(labelOf(node), NAME_SIZE, FILLER.node, least);
  }

  /** The library misplaces edges that leave a group with a direction. Mermaid too ignores it then. */
  private direction(group: GraphNode): string[] {
    const { nodes, edges, direction } = this.graph;
    const groups = [...nodes.values()].filter(({ isGroup }) => isGroup);
    const canTurn =
      groups.every(({ parent }) => !parent) &&
      edges.every(({ from, to }) => from.parent === to.parent);
    return canTurn && groups.some((one) => one.direction)
      ? [`direction ${group.direction ?? direction}`]
      : [];
  }
}
