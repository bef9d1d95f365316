import type { Drawing } from "../drawing.js";
import { readLabel } from "../label.js";
import {
  DiagramError,
  bareStatement,
  notDrawn,
  notUnderstood,
  type DiagramReader,
  type Line,
  type OnStyle,
} from "../reader.js";
import { drawGraph } from "./draw.js";
import { DIRECTION, Graph, NAME, type GraphNode } from "./graph.js";

const STYLED = String.raw`(?::::\w+)?`;
const END = String.raw`(\[\*\]|${NAME})${STYLED}`;
const TRANSITION = new RegExp(String.raw`^${END}\s*-->\s*${END}\s*(?::(.*))?$`, "u");
const DECLARATION = new RegExp(
  String.raw`^state\s+(?:"([^"]*)"\s+as\s+)?(${NAME})${STYLED}\s*(\{)?$`,
  "u",
);
const DESCRIPTION = new RegExp(String.raw`^(${NAME})${STYLED}\s*(?::(.*))?$`, "u");

export class StateReader implements DiagramReader {
  private readonly graph = new Graph("state");
  private isInNote = false;

  constructor(private readonly onStyle: OnStyle) {}

  read(line: Line): void {
    const text = bareStatement(line.text);
    if (this.isInNote) {
      this.isInNote = text !== "end note";
      return;
    }
    if (/;.*-->/.test(text.replace(/[#&]\w+;/g, "")))
      throw new DiagramError("this line holds two statements; give each its own line");
    if (text.includes(":::")) this.onStyle(line);
    let match;
    if ((match = TRANSITION.exec(text))) this.transition(match, line.index);
    else if ((match = DECLARATION.exec(text))) {
      const [, label, name, opens] = match;
      this.describe(
        opens ? this.graph.beginGroup(name!, line.index) : this.graph.mention(name!, line.index),
        label,
      );
    } else if ((match = DIRECTION.exec(text))) this.graph.setDirection(match[1]!);
    else if (text === "}") this.graph.endGroup("}");
    else if (/^(classDef|class|style)\s+[^\s:]/.test(text) && !text.includes("-->"))
      this.onStyle(line);
    else if ((match = DESCRIPTION.exec(text)))
      this.describe(this.graph.mention(match[1]!, line.index), match[2]);
    else if (text !== "hide empty description") throw this.refusal(text);
  }

  names(): string[] {
    return this.graph.labels();
  }

  draw(): Promise<Drawing> {
    this.graph.checkGroups("}");
    return drawGraph(this.graph);
  }

  private refusal(text: string): DiagramError {
    if (/^note\s/i.test(text)) {
      this.isInNote = !/[:"]/.test(text);
      return notDrawn("a note in a state diagram", "put it in a note below the figure");
    }
    if (text === "--") return notDrawn("a concurrent region", "use a composite state for each");
    const special = /<<(choice|fork|join)>>/.exec(text)?.[0];
    return special
      ? notDrawn(`a ${special} state`, "use a named state, or a flowchart")
      : notUnderstood(text, '"A --> B: text" or "A: text"');
  }

  /** Each description is another line. */
  private describe(state: GraphNode, text: string | undefined): void {
    if (text?.trim()) state.label = [state.label, readLabel(text)].filter(Boolean).join("\n");
  }

  private transition([, from, to, label = ""]: RegExpExecArray, line: number): void {
    const state = (name: string, terminal: GraphNode["terminal"]): GraphNode =>
      name === "[*]"
        ? Object.assign(
            this.graph.mention(`${terminal} ${this.graph.openGroup?.name ?? ""}`, line),
            { terminal, label: "" },
          )
        : this.graph.mention(name, line);
    this.graph.connect({
      from: state(from!, "start"),
      to: state(to!, "end"),
      label: readLabel(label),
      stroke: { end: "filled" },
      line,
    });
  }
}
