import type { Drawing, Stroke } from "../drawing.js";
import { readLabel, unquoted } from "../label.js";
import {
  DiagramError,
  notDrawn,
  notUnderstood,
  type DiagramReader,
  type Line,
  type OnStyle,
} from "../reader.js";
import { drawGraph } from "./draw.js";
import { DIRECTION, Graph, NAME, type GraphNode } from "./graph.js";

/** The longer before the shorter. */
const BRACKETS = [
  ["(((", ")))"],
  ["([", "])"],
  ["((", "))"],
  ["[[", "]]"],
  ["[(", ")]"],
  ["[/", "\\]"],
  ["[\\", "/]"],
  ["{{", "}}"],
  [">", "]"],
  ["[", "]"],
  ["(", ")"],
  ["{", "}"],
] as const;

const literal = (text: string): string => text.replace(/./g, "\\$&");
const SHAPES = BRACKETS.map((brackets) => ({
  brackets,
  pattern: new RegExp(
    `^${literal(brackets[0])}(\\s*"[^"]*"\\s*|[^"()[\\]{}]+?)${literal(brackets[1])}`,
  ),
}));
const NODE_NAME = new RegExp(`^${NAME}`, "u");
const PARALLELOGRAM = /^\[(\/[^\]]*\/|\\[^\]]*\\)\]/;
const LINK = /^(<?)(-{2,}>|-{3,}|={2,}>|={3,}|-\.+->?)(?:\s*\|("[^"]*"|[^|]*)\|)?/;
const LINKS_AROUND_TEXT = [
  /^(<?)--\s*("[^"]*"|(?:(?!--).)+?)\s*(-{2,}>|-{3,})/,
  /^(<?)==\s*("[^"]*"|(?:(?!==|--).)+?)\s*(={2,}>|={3,})/,
  /^(<?)-\.\s*("[^"]*"|(?:(?!--).)+?)\s*(-?\.+->?)/,
];
const OTHER_LINK = /^([ox<]?(-{2,}|={2,}|-\.+-)[ox]|[ox](--|==|-\.)|~~~)/;
/** Up to a semicolon or a comment. */
const UNTIL_END = String.raw`(?:"[^"]*"|[#&]\w+;(?=.)|(?!%%)[^;])*`;
const KEYWORD = new RegExp(
  String.raw`^(subgraph|end|direction|style|classDef|class|linkStyle|click)(?=$|;|\s(?!\s*[-=&<]))${UNTIL_END}`,
);
const TITLED = new RegExp(String.raw`^(${NAME})\s*\[(.+)\]$`, "u");

export class FlowchartReader implements DiagramReader {
  private readonly graph: Graph;
  private line: Line = { text: "", index: 0 };
  private rest = "";

  constructor(
    private readonly onStyle: OnStyle,
    direction?: string,
  ) {
    this.graph = new Graph("flowchart", direction);
  }

  read(line: Line): void {
    this.line = line;
    this.rest = line.text;
    while (this.rest && !this.rest.startsWith("%%")) {
      if (this.take(/^;/)) continue;
      const keyword = this.take(KEYWORD);
      if (keyword) this.keyword(keyword[1]!, keyword[0].trim());
      else this.chain();
      if (!/^($|;|%%)/.test(this.rest)) throw this.unknown();
    }
  }

  names(): string[] {
    return this.graph.labels();
  }

  draw(): Promise<Drawing> {
    this.graph.checkGroups("end");
    return drawGraph(this.graph);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length).trimStart();
    return match;
  }

  private unknown(text = this.rest || this.line.text): DiagramError {
    return notUnderstood(
      text,
      'A["text"] -->|text| B, with quotes around text that holds brackets',
    );
  }

  private keyword(word: string, statement: string): void {
    const direction = DIRECTION.exec(statement)?.[1];
    if (word === "subgraph") this.subgraph(statement.slice(word.length).trim());
    else if (statement === "end") this.graph.endGroup("end");
    else if (direction) this.graph.setDirection(direction);
    else if (word === "click") throw notDrawn('"click"', "remove it");
    else if (word === "end" || word === "direction" || /--|==/.test(statement))
      throw this.unknown(statement);
    else this.onStyle(this.line);
  }

  private subgraph(heading: string): void {
    const [, name = heading, title] = TITLED.exec(heading) ?? [];
    const group = this.graph.beginGroup(name || ` ${this.line.index}`, this.line.index);
    const isBare = title === undefined && NODE_NAME.exec(name)?.[0] === name;
    if (!isBare) this.graph.setLabel(group, readLabel(unquoted(title ?? heading)));
  }

  private chain(): void {
    let sources = this.nodes();
    for (let link; (link = this.link());) {
      const targets = this.nodes();
      for (const from of sources)
        for (const to of targets) this.graph.connect({ from, to, ...link, line: this.line.index });
      sources = targets;
    }
  }

  private nodes(): GraphNode[] {
    const nodes = [this.node()];
    while (this.take(/^&/)) nodes.push(this.node());
    return nodes;
  }

  private node(): GraphNode {
    const name = this.take(NODE_NAME)?.[0];
    if (!name) throw this.unknown();
    if (PARALLELOGRAM.test(this.rest) || this.rest.startsWith("@{"))
      throw notDrawn(`the shape of ${name}`, "use another, such as [text], (text) or {text}");
    const node = this.graph.mention(name, this.line.index);
    const shape = SHAPES.find(({ pattern }) => pattern.test(this.rest));
    if (shape) {
      this.graph.setLabel(node, readLabel(unquoted(this.take(shape.pattern)![1]!)));
      node.brackets = shape.brackets;
    }
    if (this.take(/^:::\w+(-\w+)*/)) this.onStyle(this.line);
    return node;
  }

  private link(): { label: string; stroke: Stroke } | undefined {
    const other = OTHER_LINK.exec(this.rest)?.[0];
    if (other)
      throw notDrawn(`the link ${other}`, "use -->, ---, -.-> or ==>, with a space after it");
    const plain = this.take(LINK);
    const pattern = plain ? undefined : LINKS_AROUND_TEXT.find((around) => around.test(this.rest));
    const match = plain ?? (pattern && this.take(pattern));
    if (!match) return undefined;
    const [arrow = "", label = ""] = plain ? [match[2], match[3]] : [match[3], match[2]];
    const hasHead = arrow.endsWith(">");
    if (match[1] && !hasHead) throw notDrawn("a link that points only backwards", "swap its ends");
    return {
      label: readLabel(unquoted(label)),
      stroke: {
        dashed: arrow.includes("."),
        thick: arrow.includes("="),
        start: match[1] ? "filled" : "none",
        end: hasHead ? "filled" : "none",
      },
    };
  }
}
