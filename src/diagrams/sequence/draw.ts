/**
 * beautiful-mermaid is not used for these. It leaves out numbers, `activate` and any note before
 * the first message, puts notes outside their frames, and makes no room for long labels.
 */
import type { Size } from "../../model/pictures.js";
import { Drawing, type Point } from "../drawing.js";
import { textHeight, textWidth, wrap } from "../text-size.js";
import type { Frame, Message, Note, Participant, Sequence, Step } from "./steps.js";

const NAME_SIZE = 13;
const SIZE = 12;
const PAD = 8;
const GAP = 10;
/** Half the width of an activation's bar. */
const BAR = 5;
const LOOP = 26;
const FIGURE_HEIGHT = 32;
/** Labels are broken at the first of these widths with which the diagram fits the page. */
const LABEL_WIDTHS = [480, 360, 280, 220, 180, 150, 120, 100];

const nameWidth = ({ label }: Participant): number =>
  Math.max(64, textWidth(label, NAME_SIZE) + 2 * PAD);
const noteWidth = (text: string): number => textWidth(text, SIZE) + 2 * PAD;

function leaves(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) =>
    step.type === "frame" ? step.branches.flatMap((branch) => leaves(branch.steps)) : step,
  );
}

/** The least distance that a step needs between two lifelines. */
function roomFor(
  step: Step,
  labelWidth: number,
): [left: number, right: number, distance: number][] {
  if (step.type !== "message" && step.type !== "note") return [];
  const width = noteWidth(wrap(step.text, SIZE, labelWidth)) + GAP;
  if (step.type === "message") {
    const [left, right] = [Math.min(step.from, step.to), Math.max(step.from, step.to)];
    return [left === right ? [left, left + 1, width + LOOP] : [left, right, width + BAR]];
  }
  const { side, first, last } = step;
  if (side === "left") return [[first - 1, first, width + GAP + BAR]];
  if (side === "right") return [[first, first + 1, width + GAP + BAR]];
  if (first < last) return [[first, last, width - 5 * GAP]];
  return [
    [first - 1, first, width / 2 + GAP],
    [first, first + 1, width / 2 + GAP],
  ];
}

function lifelines({ participants, steps }: Sequence, labelWidth: number): number[] {
  const needs = leaves(steps).flatMap((step) => roomFor(step, labelWidth));
  const gaps = participants
    .slice(1)
    .map((next, index) => (nameWidth(participants[index]!) + nameWidth(next)) / 2 + GAP);
  const sum = (from: number, to: number): number =>
    gaps.slice(from, to).reduce((all, gap) => all + gap, 0);
  for (const [left, right, distance] of needs.sort((a, b) => a[1] - a[0] - (b[1] - b[0]))) {
    if (left < 0 || right > gaps.length) continue;
    const lacking = Math.max(0, distance - sum(left, right));
    for (let index = left; index < right; index++) gaps[index]! += lacking / (right - left);
  }
  return participants.map((_, index) => Math.round(sum(0, index)));
}

class Layout {
  private readonly xs: number[];
  private readonly bars: { participant: number; depth: number; top: number; bottom?: number }[] =
    [];
  /** How far down the page is taken. */
  private y = 0;
  /** Where an activation would begin or end: at the last arrow, or below what followed it. */
  private moment = GAP;

  constructor(
    private readonly sequence: Sequence,
    private readonly labelWidth: number,
  ) {
    this.xs = lifelines(sequence, labelWidth);
  }

  draw(): Drawing {
    const content = this.steps(this.sequence.steps);
    const drawing = new Drawing();
    const end = this.y + 2 * GAP;
    this.participants(drawing, end);
    for (const { participant, depth, top, bottom = end - GAP } of this.bars) {
      const x = this.xs[participant]! + (depth - 1) * BAR;
      drawing.rectangle({ x, y: top, width: 2 * BAR, height: Math.max(GAP, bottom - top) });
    }
    drawing.add(content);
    return drawing;
  }

  /** Their names stand above the line where `y` is 0. */
  private participants(drawing: Drawing, end: number): void {
    const { participants } = this.sequence;
    const height =
      Math.max(...participants.map(({ label }) => textHeight(label, NAME_SIZE))) + 2 * PAD;
    participants.forEach((participant, index) => {
      const { label, isActor } = participant;
      const [x, width] = [this.xs[index]!, nameWidth(participant)];
      drawing.line([
        [x, 0],
        [x, end],
      ]);
      const own = isActor ? textHeight(label, NAME_SIZE) + BAR : height;
      if (isActor) drawFigure(drawing, [x, -own - FIGURE_HEIGHT]);
      else drawing.rectangle({ x: x - width / 2, y: -height, width, height });
      drawing.text(label, [x, -own / 2], { size: NAME_SIZE });
    });
  }

  private steps(steps: readonly Step[]): Drawing {
    const drawing = new Drawing();
    for (const step of steps) {
      if (step.type === "message") this.message(step, drawing);
      else if (step.type === "note") this.note(step, drawing);
      else if (step.type === "frame") this.frame(step, drawing);
      else if (step.type === "activate") this.activate(step.participant);
      else this.openBars(step.participant).at(-1)!.bottom = this.moment;
    }
    return drawing;
  }

  private openBars(participant: number): Layout["bars"] {
    return this.bars.filter((bar) => bar.participant === participant && bar.bottom === undefined);
  }

  private activate(participant: number): void {
    this.bars.push({ participant, depth: this.openBars(participant).length, top: this.moment });
  }

  /** Where an arrow meets a lifeline or its bars, on the right (1) or the left (-1). */
  private edge(participant: number, side: number): number {
    const depth = this.openBars(participant).length;
    return this.xs[participant]! + (depth && (depth - 1 + side) * BAR);
  }

  private message({ from, to, text, stroke, activates }: Message, drawing: Drawing): void {
    const room = Math.abs(this.xs[to]! - this.xs[from]!) - 2 * PAD - GAP - BAR;
    const label = wrap(text, SIZE, Math.max(this.labelWidth, room));
    const height = textHeight(label, SIZE);
    const top = this.y + GAP;
    const side = to < from ? -1 : 1;
    const start = this.edge(from, side);
    const y = (this.moment = top + (from === to ? Math.max(height, 16) : height + 4));
    if (activates) this.activate(to);
    if (from === to) {
      const turn = start + LOOP;
      drawing.text(label, [turn + BAR, (top + y) / 2], {
        size: SIZE,
        anchor: "start",
        backed: true,
      });
      drawing.line(
        [
          [start, top],
          [turn, top],
          [turn, y],
          [this.edge(to, 1), y],
        ],
        stroke,
      );
    } else {
      const end = this.edge(to, -side);
      drawing.text(label, [(start + end) / 2, top + height / 2], { size: SIZE, backed: true });
      drawing.line(
        [
          [start, y],
          [end, y],
        ],
        stroke,
      );
    }
    this.y = y + 2;
  }

  private note({ side, first, last, text }: Note, drawing: Drawing): void {
    const [from, to] = [this.xs[first]!, this.xs[last]!];
    const label = wrap(text, SIZE, Math.max(this.labelWidth, to - from));
    const width = Math.max(noteWidth(label), to - from + 4 * GAP);
    const left = {
      left: this.edge(first, -1) - GAP - width,
      right: this.edge(first, 1) + GAP,
      over: (from + to - width) / 2,
    }[side];
    const [right, top] = [left + width, this.y + GAP];
    const bottom = top + Math.max(SIZE, textHeight(label, SIZE)) + GAP;
    const fold = 6;
    drawing.polygon([
      [left, top],
      [right - fold, top],
      [right, top + fold],
      [right, bottom],
      [left, bottom],
    ]);
    drawing.line([
      [right - fold, top],
      [right - fold, top + fold],
      [right, top + fold],
    ]);
    drawing.text(label, [left + width / 2, (top + bottom) / 2], { size: SIZE });
    this.y = bottom;
    this.moment = bottom + BAR;
  }

  private frame({ operator, branches }: Frame, drawing: Drawing): void {
    const tab = { width: textWidth(operator, SIZE, true) + 2 * PAD, height: 20 };
    const content = new Drawing();
    const parts = branches.map(({ guard, steps }, index) => {
      const label = guard && wrap(`[${guard}]`, SIZE, Math.max(200, this.labelWidth));
      const top = this.y + GAP;
      this.y = top + Math.max(index === 0 ? tab.height : 0, textHeight(label, SIZE) + 4) - BAR;
      this.moment = this.y + GAP;
      content.add(this.steps(steps));
      return { label, top, indent: index === 0 ? tab.width + BAR : PAD };
    });
    const { x, width } = content.isEmpty ? { x: 0, width: this.xs.at(-1)! } : content.bounds;
    const left = x - GAP - BAR;
    const right = Math.max(
      x + width + GAP + BAR,
      ...parts.map(({ label, indent }) => left + indent + textWidth(label, SIZE) + PAD),
    );
    const y = parts[0]!.top;
    this.y += GAP;
    this.moment = this.y + BAR;
    drawing.rectangle({ x: left, y, ...tab });
    drawing.text(operator, [left + tab.width / 2, y + tab.height / 2], { size: SIZE, bold: true });
    for (const { label, top, indent } of parts) {
      drawing.text(label, [left + indent, top + 2 + textHeight(label, SIZE) / 2], {
        size: SIZE,
        anchor: "start",
        backed: true,
      });
      if (top > y)
        drawing.line(
          [
            [left, top],
            [right, top],
          ],
          { dashed: true },
        );
    }
    drawing.rectangle({ x: left, y, width: right - left, height: this.y - y }, { fill: "none" });
    drawing.add(content);
  }
}

/** A stick figure, from the top of its head. */
function drawFigure(drawing: Drawing, [x, y]: Point): void {
  drawing.ellipse({ x: x - 5, y, width: 10, height: 10 });
  drawing.line([
    [x - 9, y + 14],
    [x + 9, y + 14],
  ]);
  drawing.line([
    [x, y + 10],
    [x, y + 21],
  ]);
  drawing.line([
    [x - 8, y + 31],
    [x, y + 21],
    [x + 8, y + 31],
  ]);
}

export function drawSequence(sequence: Sequence, area: Size): Drawing {
  let best = new Drawing();
  let bestScale = 0;
  for (const labelWidth of LABEL_WIDTHS) {
    const drawing = new Layout(sequence, labelWidth).draw();
    const scale = drawing.scaleFor(area);
    if (scale > bestScale) [best, bestScale] = [drawing, scale];
    if (scale === 1) break;
  }
  return best;
}
