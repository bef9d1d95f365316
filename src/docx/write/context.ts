import type { Report } from "../../model/diagnostics.js";
import type { Size } from "../../model/pictures.js";
import type { WordPackage } from "../package/package.js";
import type { Anchors } from "./anchors.js";
import type { CommentWriter } from "./comments.js";
import type { ContentsWriter } from "./contents.js";
import type { FootnoteWriter } from "./footnotes.js";
import type { ListWriter } from "./lists.js";
import type { PictureWriter } from "./pictures.js";
import type { StyleSheet } from "./style-sheet.js";

import type { Tracking } from "./tracking.js";

/** What the writers of one Word file share. */
export interface WriteContext {
  word: WordPackage;
  styles: StyleSheet;
  lists: ListWriter;
  anchors: Anchors;
  contents: ContentsWriter;
  pictures: PictureWriter;
  footnotes: FootnoteWriter;
  comments: CommentWriter;
  /** The last value of each SEQ field. */
  sequences: Map<string, number>;
  /** In a redline. */
  tracking?: Tracking;
  /** LibreOffice will print the file. It would recompute number fields by its own rules, so there are none. */
  forPdf: boolean;
  report: Report;
}

/** Where blocks are being written. */
export interface Setting {
  /** The part, whose relationships pictures and links use. */
  part: string;
  /** In CSS pixels: the text area, or the cell's width. */
  room: Size;
  paper: Size;
  /** What a table asks of the text in its cells. */
  cell?: { font?: string; size?: number; tight?: boolean; mayBreak: boolean };
}
