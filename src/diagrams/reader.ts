/** What the readers of all kinds of diagram have in common. */
import type { Size } from "../model/pictures.js";
import type { Drawing } from "./drawing.js";

/** A fault in a diagram's source. `line` counts from 0, and is by default the one being read. */
export class DiagramError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export interface Line {
  /** Trimmed. */
  text: string;
  index: number;
}

/** A reader takes in the whole of each line or throws, so that nothing is passed over. */
export interface DiagramReader {
  read(line: Line): void;
  /** The things that it shows, for a description. */
  names(): string[];
  draw(area: Size): Drawing | Promise<Drawing>;
}

/** Called for a line that sets colours or styles. */
export type OnStyle = (line: Line) => void;

export function notUnderstood(text: string, examples: string): DiagramError {
  return new DiagramError(`"${text}" is not understood; write a statement such as ${examples}`);
}

export function notDrawn(what: string, remedy = "leave it out, or use a picture"): DiagramError {
  return new DiagramError(`${what} cannot be drawn; ${remedy}`);
}

/** Less a closing semicolon, and a comment that cannot be part of a label. */
export function bareStatement(text: string): string {
  return text
    .replace(/^([^:"]*?)%%.*/, "$1")
    .replace(/(?<![#&]\w+);$/, "")
    .trim();
}
