/** One diagram from its source to SVG, with each fault reported at its line. */
import type { Report } from "../model/diagnostics.js";
import type { Listing, Place } from "../model/nodes.js";
import type { Size } from "../model/pictures.js";
import { ClassReader } from "./graph/read-class.js";
import { FlowchartReader } from "./graph/read-flowchart.js";
import { StateReader } from "./graph/read-state.js";
import { readLabel } from "./label.js";
import { DiagramError, notDrawn, type DiagramReader, type Line, type OnStyle } from "./reader.js";
import { SequenceReader } from "./sequence/read.js";

const RULE = "diagram";
const LONGEST_SOURCE = 20_000;
const LEGIBLE_POINTS = 6;

interface Kind {
  name: string;
  header: RegExp;
  reader: (onStyle: OnStyle, direction?: string) => DiagramReader;
}

const KINDS: readonly Kind[] = [
  { name: "Sequence diagram", header: /^sequenceDiagram/, reader: (on) => new SequenceReader(on) },
  {
    name: "Flowchart",
    header: /^(?:flowchart|graph)(?:\s+(TB|TD|BT|LR|RL))?/,
    reader: (on, direction) => new FlowchartReader(on, direction),
  },
  { name: "State diagram", header: /^stateDiagram(?:-v2)?/, reader: (on) => new StateReader(on) },
  { name: "Class diagram", header: /^classDiagram(?:-v2)?/, reader: (on) => new ClassReader(on) },
];

/** `rest` is what follows the header on its line. */
function readHeader(
  { text, index }: Line,
  onStyle: OnStyle,
): { name: string; reader: DiagramReader; rest: Line } {
  for (const { name, header, reader } of KINDS) {
    const [start, direction] = header.exec(text) ?? [];
    const rest = start && /^\s*(?:;(.*)|%%.*)?$/.exec(text.slice(start.length));
    if (rest)
      return {
        name,
        reader: reader(onStyle, direction),
        rest: { text: rest[1]?.trim() ?? "", index },
      };
  }
  if (text === "---")
    throw notDrawn(
      "a diagram's front matter",
      "remove it, and put a figure title after the diagram",
    );
  throw notDrawn(
    `a diagram of the kind "${text}"`,
    "begin with sequenceDiagram, flowchart TD (or LR, BT, RL), stateDiagram-v2 or classDiagram, or use a picture",
  );
}

class Messages {
  hasErrors = false;

  constructor(
    private readonly sourceLines: readonly string[],
    private readonly place: Place | undefined,
    private readonly report: Report,
  ) {}

  say(severity: "error" | "warn", index: number | undefined, message: string): void {
    const { place, sourceLines } = this;
    this.hasErrors ||= severity === "error";
    if (index === undefined) return this.report[severity](place, RULE, message);
    // Only a fence has the diagram's lines below it; an HTML attribute, say, has not.
    if (!place?.line || (place.endLine ?? 0) - place.line < sourceLines.length)
      return this.report[severity](place, RULE, `in line ${index + 1} of the diagram, ${message}`);
    const column = (place.column ?? 1) + sourceLines[index]!.search(/\S/);
    this.report[severity](
      { file: place.file, line: place.line + 1 + index, column },
      RULE,
      message,
    );
  }

  fault(error: unknown, index?: number): undefined {
    if (!(error instanceof DiagramError)) throw error;
    this.say("error", error.line ?? index, error.message);
  }
}

function readSource(
  lines: readonly Line[],
  messages: Messages,
): { reader: DiagramReader; alt: string } {
  const { name, reader, rest } = readHeader(lines[0]!, ({ index }) =>
    messages.say(
      "warn",
      index,
      "diagrams are black on white, so this colour or style is not drawn; remove it",
    ),
  );
  const described: string[] = [];
  for (const line of [rest, ...lines.slice(1)]) {
    try {
      const description = /^acc(?:Title|Descr)\s*:(.*)/.exec(line.text)?.[1];
      if (description !== undefined) described.push(readLabel(description));
      else if (line.text) reader.read(line);
    } catch (error) {
      const isTitle = /^title[:\s]/.test(line.text);
      messages.fault(
        isTitle ? notDrawn("a title", "put a figure title after the diagram") : error,
        line.index,
      );
    }
  }
  const names = reader.names().filter(Boolean);
  const plain = `${name}: ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", …" : ""}`;
  return { reader, alt: (described.join(". ") || plain).replaceAll("\n", " ") };
}

export async function drawMermaid(
  { value, place }: Listing,
  font: string,
  area: Size,
  report: Report,
): Promise<{ svg: string; alt: string } | undefined> {
  const sourceLines = value.split(/\r?\n/);
  const messages = new Messages(sourceLines, place, report);
  const lines = sourceLines
    .map((text, index) => ({ text: text.trim(), index }))
    .filter(({ text }) => text && !text.startsWith("%%"));
  const empty = new DiagramError("this diagram is empty; write its statements, or remove it");
  try {
    if (lines.length === 0) throw empty;
    if (value.length > LONGEST_SOURCE)
      throw notDrawn(
        `a diagram of more than ${LONGEST_SOURCE.toLocaleString("en")} characters`,
        "split it",
      );
    const { reader, alt } = readSource(lines, messages);
    if (messages.hasErrors) return undefined;
    if (reader.names().length === 0) throw empty;
    const { svg, smallestPoints } = (await reader.draw(area)).toSvg(font, area);
    if (smallestPoints < LEGIBLE_POINTS)
      messages.say(
        "warn",
        undefined,
        `to fit the page, this diagram's text shrinks to ${Math.floor(smallestPoints * 10) / 10} pt; split it, break its labels with <br>, or change its direction`,
      );
    return { svg, alt };
  } catch (error) {
    return messages.fault(error, lines[0]?.index);
  }
}
