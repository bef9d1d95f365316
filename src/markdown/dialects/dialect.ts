/** All that differs between the versions of the folder format. The reader and the writer ask, and do not branch. */
import type { MarkdownIt } from "markdown-it";
import type { Report } from "../../model/diagnostics.js";
import type { Block, FormatVersion, Heading, Note, Paragraph } from "../../model/nodes.js";
import type { Specification, Table } from "../../model/nodes.js";
import type { ClauseKind, FileContext, Progress, Source } from "../read/context.js";
import type { TableSource } from "../tables/source.js";

/** A table's settings for its comment, and those that stand in each row and cell. */
export interface TableMarks {
  table: Record<string, string | undefined>;
  /** By the row and the column at which the cell that holds it begins, as "3,0". */
  inCells: Map<string, string>;
}

export interface Reading {
  parser: MarkdownIt;
  frontMatter: (yaml: string, file: string, report: Report) => string;
  /** `read` gives the paragraph, the title or the note that a text is by the rules of every version. */
  paragraph: (source: Source, context: FileContext, read: (source: Source) => Block) => Block[];
  /** Is told the first paragraph of each list item. */
  item: (paragraph: Paragraph, source: Source, context: FileContext) => void;
  /** These may change what they are given. */
  heading: (heading: Heading, source: Source, context: FileContext) => void;
  neighbours: (blocks: Block[], context: FileContext) => Block[];
  document: (specification: Specification, progress: Progress, report: Report) => void;
  /** Takes the marks out of the cells, and returns them as settings of the table. */
  table: (
    source: TableSource,
    warn: (line: number, message: string) => void,
  ) => Record<string, string>[];
  /** `read` gives the blocks of a cell's text by the rules of every version. */
  cell: (source: Source, context: FileContext, read: (source: Source) => Block[]) => Block[];
}

export interface Spelling {
  /** These escape a line that would read as something else. */
  paragraph: (line: string, paragraph: Paragraph, clause: ClauseKind, isPlain: boolean) => string;
  item: (line: string, paragraph: Paragraph, clause: ClauseKind) => string;
  heading: (line: string) => string;
  startsNoteRow: (cell: string) => boolean;
  /** `body` has each of its blocks as written. */
  note: (note: Note, body: string[]) => string;
  /** The label of a list item that stands after its dash, where that is not the label's own text. */
  itemLabels: Readonly<Record<string, string>>;
  pipeCell: (text: string) => string;
  tableMarks: (table: Table, shownHeadRows: number) => TableMarks;
}

export interface Dialect {
  version: FormatVersion;
  reading: Reading;
  spelling: Spelling;
}
