import type { Report } from "../../model/diagnostics.js";
import type { Block, Place } from "../../model/nodes.js";
import { Values, type Attributes } from "../attributes.js";
import type { Environment } from "../syntax/parser.js";

/** What reading carries from one file of a specification to the next. */
export interface Progress {
  inAnnex: boolean;
  comments: number;
  /** The starts of marked text that wait for their comments, innermost last. */
  openComments: { name: string; id: string; place: Place }[];
}

export interface FileContext {
  /** The folder of a place's file within the specification's, which its pictures' paths start from. */
  folderOf: (place: Place) => string;
  environment: Environment;
  footnote: (label: string) => Block[];
  progress: Progress;
  /** How many tables lie around what is being read. */
  tableDepth?: number;
  report: Report;
}

export function valuesOf(
  attributes: Attributes | undefined,
  place: Place,
  { report }: Pick<FileContext, "report">,
): Values {
  const values = attributes?.values ?? {};
  return new Values(values, (key, expected) =>
    report.error(place, "attribute", `${key}="${values[key]}" cannot be used; give ${expected}`),
  );
}
