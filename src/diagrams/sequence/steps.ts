/** A sequence diagram as read. Participants are named by their position. */
import type { Stroke } from "../drawing.js";

export interface Participant {
  label: string;
  isActor: boolean;
}

export interface Message {
  type: "message";
  from: number;
  to: number;
  text: string;
  stroke: Stroke;
  /** Of the receiver, from this message on. */
  activates?: boolean;
}

export interface Note {
  type: "note";
  side: "left" | "right" | "over";
  first: number;
  last: number;
  text: string;
}

interface Activation {
  type: "activate" | "deactivate";
  participant: number;
}

/** `alt`, `loop` and their kin. */
export interface Frame {
  type: "frame";
  operator: string;
  branches: { guard: string; steps: Step[] }[];
}

export type Step = Message | Note | Activation | Frame;

export interface Sequence {
  participants: Participant[];
  steps: Step[];
}
