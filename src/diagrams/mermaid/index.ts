/** Draws Mermaid text. */
import type { Size } from "../../model/pictures.js";
import type { Drawing, Outcome } from "../job.js";
import { findLostWords, type Loss } from "../lost-words.js";
import { EMPTY, GREYS, SourceFault, textOf, type Drawn, type Setting, type SourceLine } from "../source.js";
import { ENGINE } from "../threads.js";
import { labelsIn, printedStatements } from "./labels.js";
import { respell } from "./loose/index.js";

const COLOUR = /^\s*((style|classDef|linkStyle)\s.*\b(fill|stroke|color)\s*:|rect\s)/;
const KINDS: readonly [RegExp, string][] = [
  [/^sequence/, "Sequence diagram"],
  [/^(flowchart|graph)/, "Flowchart"],
  [/^state/, "State diagram"],
  [/^class/, "Class diagram"],
  [/^er/, "Entity relationship diagram"],
  [/^packet/, "Packet diagram"],
];

interface Source {
  /** Front matter and directives. */
  settings: SourceLine[];
  /** From the line that names the kind. Mermaid does not count comments and blank lines, so they are left out. */
  body: SourceLine[];
}

function split(all: readonly SourceLine[]): Source {
  const lines = all.filter(({ text }) => !/^\s*(%%(?!\{)|$)/.test(text));
  const head = /^(\s*---\s*\n[^]*?\n\s*---\s*\n)?(\s*%%\{[^]*?\}%%.*\n)*/.exec(`${textOf(lines)}\n`)![0];
  const count = head.split("\n").length - 1;
  return { settings: lines.slice(0, count), body: lines.slice(count) };
}

/** In a sequence diagram, Mermaid would drop the rest of a label from a `#` on. */
function keepNumberSigns(line: SourceLine): SourceLine {
  if (/^\s*(#|%%|rect\s|box\s|links?\s|properties\s|acc[TD])/.test(line.text)) return line;
  return { ...line, text: line.text.replace(/^[^:]*?(:|\sas\s|^\s*(loop|alt|else|opt|par|and|critical|option|break|title)\s).*/, (labelled) => labelled.replace(/#(?!\w+;)/g, "#35;")) };
}

function draw({ settings, body }: Source, area: Size): Promise<Outcome> {
  const lines = /^\s*sequenceDiagram/.test(body[0]!.text) ? body.map(keepNumberSigns) : body;
  return ENGINE.mermaid.draw({ source: textOf([...settings, ...lines]), header: settings.length, area });
}

function lossesOf(body: readonly SourceLine[], drawing: Drawing): Loss[] {
  return findLostWords(printedStatements(body), labelsIn(body[0]!.text.trim()), drawing);
}

/** Mermaid's own reading, unless it fails or loses words where the loose reading does neither. */
async function bestDrawing(source: Source, { area, warn }: Setting): Promise<Drawing> {
  const { settings, body } = source;
  const outcome = await draw(source, area);
  const loose = respell(body);
  const flaw =
    "fault" in outcome
      ? { message: outcome.fault, line: [...settings, ...body][outcome.line ?? settings.length] }
      : loose && lossesOf(loose, outcome)[0];
  if (flaw && loose) {
    const second = await draw({ settings: [], body: loose }, area);
    if (!("fault" in second) && lossesOf(loose, second).length === 0 && !settings.some(({ text }) => /^\s*title:/.test(text))) {
      warn("this is drawn here, but GitLab would refuse it or misread it; use plain names, and quotes around labels", flaw.line);
      return second;
    }
  }
  if ("fault" in outcome) throw new SourceFault(outcome.fault, flaw!.line);
  return outcome;
}

export async function drawMermaid(lines: readonly SourceLine[], setting: Setting): Promise<Drawn> {
  const source = split(lines);
  const { body } = source;
  if (body.length === 0) throw new SourceFault(EMPTY);
  const formula = body.find(({ text }) => /\$\$.+\$\$/.test(text));
  if (formula && !respell(body))
    throw new SourceFault("a formula cannot be drawn in a diagram; use plain text, with <sub> and <sup>", formula);
  const drawing = await bestDrawing(source, setting);
  if (!drawing.elements) throw new SourceFault(EMPTY, body[0]);
  const coloured = body.find(({ text }) => COLOUR.test(text));
  if (coloured) setting.warn(GREYS, coloured);
  for (const { message, line } of lossesOf(body, drawing)) setting.warn(message, line);
  return { drawing, kind: KINDS.find(([start]) => start.test(body[0]!.text.trim()))?.[1] ?? "Diagram" };
}
