import type { RootContent } from "mdast";
import type { Report } from "../model/diagnostics.js";
import type { Block, Footnote, Picture } from "../model/nodes.js";
import type { Anchors } from "./anchors.js";

export interface ShownPicture {
  path: string;
  /** In CSS pixels, where the file would show at another size than the author chose. */
  width?: number;
  alt: string;
}

export interface PlainOptions {
  /** Notes and examples are directives, not quotations. */
  admonitions: boolean;
  /** Nothing for a picture whose file is not there. */
  picture: (picture: Picture) => ShownPicture | undefined;
  report: Report;
}

/** What the writers of one file share. */
export interface PageContext extends PlainOptions {
  /** The whole specification's. */
  allBlocks: readonly Block[];
  anchors: Anchors;
  file: string;
  /** How many levels its headings move down, to stand below the title. */
  headingShift: number;
  /** The notes that its text has marked so far. */
  footnotes: { note: Footnote; isNative: boolean }[];
  /** How many of those the renderer numbers. */
  nativeFootnotes: number;
}

export type WriteBlocks = (blocks: readonly Block[]) => RootContent[];
