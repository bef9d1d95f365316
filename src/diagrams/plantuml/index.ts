/** Draws PlantUML text. */
import { findLostWords } from "../lost-words.js";
import {
  EMPTY,
  GREYS,
  SourceFault,
  textOf,
  type Drawn,
  type Setting,
  type SourceLine,
} from "../source.js";
import { ENGINE } from "../threads.js";
import { Includer, statementsOf } from "./includes.js";
import { labelsOf, printedStatements } from "./labels.js";

const START = /^\s*@start/;
const END = /^\s*@end/;
/** Its words would be taken as a file's name or passed over, so a statement there would be lost. */
const MARK_WITH_STATEMENT = /^\s*@start\w+\s+(autonumber\b|.*(->|<-|--))|^\s*@end\w+\s+\S/;
const COLOUR =
  /^[^:]*[\s[]#(?!white|black|transparent|([\da-f]{1,2})\1\1\b)[a-z\d]{3,}|<(color|back)[: ]|^\s*!theme\b/i;

/** From the line that starts the diagram to the one that ends it. As in GitLab, the two may be left out. */
function oneDiagram(lines: readonly SourceLine[]): SourceLine[] {
  const statements = statementsOf(lines);
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last) throw new SourceFault(EMPTY);
  const refuse = (pattern: RegExp, among: readonly SourceLine[], message: string): void => {
    const line = among.find(({ text }) => pattern.test(text));
    if (line) throw new SourceFault(message, line);
  };
  refuse(
    MARK_WITH_STATEMENT,
    statements,
    "PlantUML would pass over the rest of this line; give each statement a line of its own",
  );
  refuse(
    START,
    statements.slice(1),
    "a fence holds one diagram and nothing before it; move this one to a fence of its own",
  );
  refuse(
    END,
    statements.slice(0, -1),
    "what follows this line would not be drawn; move it, or remove it",
  );
  refuse(
    /^\s*newpage\b/i,
    statements,
    "only the first page would be drawn; give each page a fence of its own",
  );
  refuse(
    /<(math|latex)>/i,
    statements,
    "a formula cannot be drawn in a diagram; use plain text, with <sub> and <sup>",
  );
  const body = lines.slice(lines.indexOf(first), lines.indexOf(last) + 1);
  if (!START.test(first.text)) {
    const end = END.test(last.text) ? [] : [{ ...last, text: "@enduml" }];
    return [{ ...first, text: "@startuml" }, ...body, ...end];
  }
  if (!END.test(last.text))
    throw new SourceFault(
      `this diagram is never closed; end it with a line "${/@start\w*/.exec(first.text)![0].replace("start", "end")}"`,
      first,
    );
  if (statements.length === 2) throw new SourceFault(EMPTY, first);
  return body;
}

export async function drawPlantUml(
  typed: readonly SourceLine[],
  { area, open, warn }: Setting,
): Promise<Drawn> {
  const expanded = new Includer(open).expand(typed);
  const lines = oneDiagram(expanded);
  const outcome = await ENGINE.plantuml.draw({ source: textOf(lines).trimStart(), area });
  if ("fault" in outcome)
    throw new SourceFault(outcome.fault, lines[outcome.line ?? 0] ?? lines.at(-1));
  const statements = statementsOf(lines);
  const coloured = statements.find(({ text }) => COLOUR.test(text));
  if (coloured) warn(GREYS, coloured);
  for (const { message, line } of findLostWords(printedStatements(statements), labelsOf, outcome))
    warn(message, line);
  const whole = textOf(expanded);
  return {
    drawing: outcome,
    kind: "Diagram",
    standalone: whole === textOf(typed) ? undefined : whole,
  };
}
