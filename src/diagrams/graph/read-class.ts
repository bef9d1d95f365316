import type { Drawing, Head } from "../drawing.js";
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
import { DIRECTION, Graph, NAME, type GraphNode, type Member } from "./graph.js";

const CLASS = String.raw`(${NAME}|\x60[^\x60]+\x60)(~[^:"]+?~+)?`;
const statement = (pattern: string): RegExp => new RegExp(`^${pattern}$`, "u");
const DECLARATION = statement(
  String.raw`class\s+${CLASS}\s*(?:\["([^"]*)"\])?(:::\w+)?\s*(<<[^<>]+>>)?\s*(?:(\{)([^{}]*)(\})?)?`,
);
const RELATION = statement(
  String.raw`${CLASS}\s*(?:"([^"]*)"\s*)?(<\||[<*o])?(--|\.\.)(\|>|[>*]|o(?=[\s"]))?\s*(?:"([^"]*)"\s*)?${CLASS}\s*(?::(.*))?`,
);
const ANNOTATION = statement(String.raw`(<<[^<>]+>>)\s*${CLASS}`);
const MEMBER = statement(String.raw`${CLASS}\s*:(?!::)(.+)`);
const HEADS: Readonly<Record<string, Head>> = {
  "<|": "triangle",
  "|>": "triangle",
  "<": "open",
  ">": "open",
  "*": "filledDiamond",
  o: "diamond",
};

/** `List~int~` prints as `List<int>`. */
function withGenerics(text: string): string {
  const converted = text
    .replace(/(?<=[\p{L}\p{N}_])~(?=[\p{L}\p{N}_])/gu, "<")
    .replace(/(?<!^)~/g, ">");
  const added = (mark: string): number => converted.split(mark).length - text.split(mark).length;
  return added("<") === added(">") ? converted : text;
}

function readMember(source: string): Member {
  // `[0..*]` and `1..*` end in no classifier. A method's may stand before its type.
  const classifier = /(?<=\))[$*](?=\s)|(?<!\.\.)[$*]$/.exec(source);
  const bare = classifier
    ? source.slice(0, classifier.index) + source.slice(classifier.index + 1)
    : source;
  const isMethod = /\(.*\)/.test(bare);
  const text = withGenerics(isMethod ? bare.replace(/\)\s+(?=[\p{L}_][^()]*$)/u, ") : ") : bare);
  return {
    text: readLabel(text).replaceAll("\n", " "),
    isMethod,
    isStatic: classifier?.[0] === "$",
    isAbstract: classifier?.[0] === "*",
  };
}

export class ClassReader implements DiagramReader {
  private readonly graph = new Graph("class");
  private body: { owner: GraphNode; line: number } | undefined;
  private namespaces = 0;

  constructor(private readonly onStyle: OnStyle) {}

  read(line: Line): void {
    const text = bareStatement(line.text);
    let match;
    if (this.body) {
      if (text === "}") this.body = undefined;
      else this.addTo(this.body.owner, text);
    } else if ((match = DECLARATION.exec(text))) this.declare(match, line);
    else if ((match = RELATION.exec(text))) this.relate(match, line.index);
    else if ((match = ANNOTATION.exec(text)))
      this.addTo(this.named(match[2]!, match[3], line.index), match[1]!);
    else if ((match = MEMBER.exec(text)))
      this.addTo(this.named(match[1]!, match[2], line.index), match[3]!.trim());
    else if (/^(classDef|cssClass|style)\s/.test(text)) this.onStyle(line);
    else if (text === "}" && this.namespaces > 0) this.namespaces--;
    else if (!DIRECTION.test(text)) throw this.refusal(text);
  }

  names(): string[] {
    return this.graph.labels();
  }

  draw(): Promise<Drawing> {
    if (this.body)
      throw new DiagramError(
        `${this.body.owner.name} is never closed; add a line "}"`,
        this.body.line,
      );
    return drawGraph(this.graph);
  }

  private refusal(text: string): DiagramError {
    const word = /^(namespace|note|click|link|callback)\s/.exec(text)?.[1];
    if (word === "namespace") this.namespaces++;
    return word
      ? notDrawn(`"${word}" in a class diagram`)
      : notUnderstood(text, '"class A {", "A <|-- B : text" or "A : +member"');
  }

  private named(name: string, generic: string | undefined, line: number): GraphNode {
    const node = this.graph.mention(readLabel(name.replaceAll("`", "")), line);
    if (generic) this.graph.setLabel(node, readLabel(withGenerics(node.name + generic)));
    return node;
  }

  private declare(
    [, name, generic, label, style, annotation, opens, content, closes]: RegExpExecArray,
    line: Line,
  ): void {
    const owner = this.named(name!, generic, line.index);
    if (opens && !closes) this.body = { owner, line: line.index };
    if (label !== undefined) this.graph.setLabel(owner, readLabel(label));
    if (style) this.onStyle(line);
    for (const part of [annotation, content?.trim()]) if (part) this.addTo(owner, part);
  }

  private addTo(owner: GraphNode, text: string): void {
    if (/^class\s.*\{$|^[^{]*\}$/.test(text))
      throw new DiagramError(
        `the members of ${owner.name} are not closed before this; put "}" on a line of its own`,
      );
    const annotation = /^<<([^<>]+)>>$/.exec(text)?.[1];
    if (annotation)
      owner.annotation = [owner.annotation, readLabel(annotation)].filter(Boolean).join(", ");
    else if (text) owner.members.push(readMember(text));
  }

  private relate(match: RegExpExecArray, line: number): void {
    const [
      ,
      from,
      fromGeneric,
      fromCount = "",
      start = "",
      shaft,
      end = "",
      toCount = "",
      to,
      toGeneric,
      label = "",
    ] = match;
    this.graph.connect({
      from: this.named(from!, fromGeneric, line),
      to: this.named(to!, toGeneric, line),
      label: readLabel(label),
      stroke: { dashed: shaft === "..", start: HEADS[start], end: HEADS[end] },
      cardinalities: [readLabel(fromCount), readLabel(toCount)],
      line,
    });
  }
}
