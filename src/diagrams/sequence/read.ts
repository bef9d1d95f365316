import type { Size } from "../../model/pictures.js";
import type { Drawing, Head } from "../drawing.js";
import { readLabel, unquoted } from "../label.js";
import {
  DiagramError,
  notDrawn,
  notUnderstood,
  type DiagramReader,
  type Line,
  type OnStyle,
} from "../reader.js";
import { drawSequence } from "./draw.js";
import type { Frame, Note, Participant, Step } from "./steps.js";

const NAME = String.raw`[\p{L}\p{N}_](?:(?:-| +)?[\p{L}\p{M}\p{N}_./'])*?`;
const statement = (pattern: string): RegExp => new RegExp(`^${pattern}$`, "iu");
const PARTICIPANT = statement(String.raw`(participant|actor)\s+(${NAME})(?:\s+as\s+(.+))?`);
const NOTE = statement(
  String.raw`note\s+(left\s+of|right\s+of|over)\s+(${NAME})(?:\s*,\s*(${NAME}))?\s*:(.*)`,
);
const ACTIVATION = statement(String.raw`(de)?activate\s+(${NAME})`);
const ARROW = /(<<(?=--?>>))?(--?)(>>|>|x|\))\s*([+-]?)/g;
const WHOLE_NAME = statement(NAME);
const HEADS: Readonly<Record<string, Head>> = {
  ">>": "filled",
  ">": "none",
  x: "cross",
  ")": "open",
};
/** The frame in which each word begins another branch. */
const BRANCH_OF: Readonly<Record<string, string>> = { else: "alt", and: "par", option: "critical" };
const DEEPEST = 20;

export class SequenceReader implements DiagramReader {
  private readonly participants = new Map<string, Participant>();
  private readonly steps: Step[] = [];
  /** A `rect` only colours, so it has no frame. */
  private readonly open: { word: string; line: number; steps: Step[]; frame?: Frame }[] = [];
  private readonly active: number[] = [];
  private counter = { next: 1, step: 1 };
  private isNumbering = false;

  constructor(private readonly onStyle: OnStyle) {}

  read({ text, index }: Line): void {
    for (const part of text.split(/(?<![#&]\w+);/)) {
      if (part.trim().startsWith("%%")) return;
      const bare = part.replace(/^([^:]*?)\s%%.*/, "$1").trim();
      if (!bare || this.structure({ text: bare, index }) || this.content(bare)) continue;
      throw text.startsWith(part)
        ? notUnderstood(bare, '"A->>B: text" or "Note over A: text"')
        : new DiagramError(
            `a ";" ends a statement, and "${bare}" is none; write #59; for a semicolon`,
          );
    }
  }

  names(): string[] {
    return [...this.participants.values()].map(({ label }) => label);
  }

  draw(area: Size): Drawing {
    const unclosed = this.open.at(-1);
    if (unclosed)
      throw new DiagramError(
        `this "${unclosed.word}" is never closed; add a line "end"`,
        unclosed.line,
      );
    return drawSequence({ participants: [...this.participants.values()], steps: this.steps }, area);
  }

  private get current(): Step[] {
    return this.open.at(-1)?.steps ?? this.steps;
  }

  private structure(line: Line): boolean {
    const [, typed = "", rest = ""] = /^(\w+)(?:\s+(.*))?$/.exec(line.text) ?? [];
    const word = typed.toLowerCase();
    if (/^(loop|alt|opt|par|critical|break|rect|box)$/.test(word)) this.begin(word, rest, line);
    else if (Object.hasOwn(BRANCH_OF, word)) this.branch(word, rest);
    else if (word === "end" && !rest) {
      if (!this.open.pop()) throw new DiagramError('this "end" closes nothing; remove it');
    } else if (word === "autonumber") this.autonumber(rest);
    else if (/^(create|destroy|links?|par_over)$/.test(word) && !line.text.includes("->"))
      throw notDrawn(`"${word}"`);
    else return false;
    return true;
  }

  private begin(word: string, guard: string, line: Line): void {
    const outer = this.current;
    const opened: (typeof this.open)[number] = { word, line: line.index, steps: outer };
    if (this.open.push(opened) > DEEPEST)
      throw notDrawn(`nesting more than ${DEEPEST} deep`, "split the diagram");
    if (word === "box") throw notDrawn('a "box" around participants');
    if (word === "rect") return this.onStyle(line);
    opened.steps = [];
    opened.frame = {
      type: "frame",
      operator: word,
      branches: [{ guard: readLabel(guard), steps: opened.steps }],
    };
    outer.push(opened.frame);
  }

  private branch(word: string, guard: string): void {
    const opened = this.open.at(-1);
    if (!opened?.frame || opened.word !== BRANCH_OF[word])
      throw new DiagramError(
        `"${word}" belongs directly within "${BRANCH_OF[word]}"; move it, or correct the word`,
      );
    opened.frame.branches.push({ guard: readLabel(guard), steps: (opened.steps = []) });
  }

  private autonumber(settings: string): void {
    const match = /^(?:off|(\d{1,6})(?:\s+(\d{1,6}))?)?$/.exec(settings);
    if (!match)
      throw notUnderstood(
        `autonumber ${settings}`,
        '"autonumber", "autonumber 10 5" or "autonumber off"',
      );
    this.isNumbering = settings !== "off";
    if (match[1]) this.counter = { next: Number(match[1]), step: Number(match[2] ?? 1) };
  }

  private content(text: string): boolean {
    let match;
    if ((match = PARTICIPANT.exec(text))) this.declare(match[2]!, match[3], /^actor/i.test(text));
    else if ((match = ACTIVATION.exec(text))) this.activation(match[2]!, !match[1]);
    else if ((match = NOTE.exec(text))) this.note(match);
    else return this.message(text);
    return true;
  }

  private position(name: string): number {
    if (!this.participants.has(name)) this.participants.set(name, { label: name, isActor: false });
    return [...this.participants.keys()].indexOf(name);
  }

  private declare(name: string, alias: string | undefined, isActor: boolean): void {
    const known = this.participants.get(name)?.label ?? name;
    const label = alias ? readLabel(unquoted(alias)) : known;
    if (known !== name && known !== label)
      throw new DiagramError(`${name} is already named "${known}"; keep one name`);
    this.participants.set(name, { label, isActor });
  }

  private activation(name: string, begins: boolean): void {
    const participant = this.position(name);
    if (begins) this.active.push(participant);
    else if (this.active.includes(participant))
      this.active.splice(this.active.indexOf(participant), 1);
    else throw new DiagramError(`${name} is not active here; activate it first`);
    this.current.push({ type: begins ? "activate" : "deactivate", participant });
  }

  private note([, where, one, other, text]: RegExpExecArray): void {
    const side = where!.split(/\s/)[0]!.toLowerCase() as Note["side"];
    if (other && side !== "over")
      throw notDrawn("a note beside two participants", 'write "Note over"');
    const ends = [this.position(one!), this.position(other ?? one!)];
    this.current.push({
      type: "note",
      side,
      first: Math.min(...ends),
      last: Math.max(...ends),
      text: readLabel(text!),
    });
  }

  /** In `gNB-xApp-xUE` either `-x` may be the arrow. The participants known so far decide. */
  private route(
    text: string,
  ): { sender: string; arrow: RegExpExecArray; receiver: string } | undefined {
    const routes = [...text.matchAll(ARROW)]
      .map((arrow) => ({
        sender: text.slice(0, arrow.index).trim(),
        arrow,
        receiver: text.slice(arrow.index + arrow[0].length).trim(),
      }))
      .filter(({ sender, receiver }) => WHOLE_NAME.test(sender) && WHOLE_NAME.test(receiver));
    if (routes.length <= 1) return routes[0];
    const known = routes.filter(
      ({ sender, receiver }) => this.participants.has(sender) && this.participants.has(receiver),
    );
    if (known.length === 1) return known[0];
    throw new DiagramError(`"${text}" can be read in two ways; declare its participants before it`);
  }

  private message(statement: string): boolean {
    const colon = statement.indexOf(":");
    const route = colon > 0 && this.route(statement.slice(0, colon));
    if (!route) return false;
    const {
      sender,
      receiver,
      arrow: [, both, shaft, head, change],
    } = route;
    const [from, to] = [this.position(sender), this.position(receiver)];
    const { counter } = this;
    const number = this.isNumbering ? `${counter.next}.\u00a0` : "";
    const text = (number + readLabel(statement.slice(colon + 1))).trimEnd();
    // As in Mermaid, messages count while their numbers are off.
    counter.next += counter.step;
    const stroke = {
      dashed: shaft === "--",
      end: HEADS[head!],
      start: both ? HEADS[head!] : undefined,
    };
    this.current.push({ type: "message", from, to, text, stroke, activates: change === "+" });
    if (change === "+") this.active.push(to);
    else if (change === "-") this.activation(sender, false);
    return true;
  }
}
