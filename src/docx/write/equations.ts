import type { Equation, Place } from "../../model/nodes.js";
import type { WriteContext } from "./context.js";

export function writeEquation(
  equation: Equation,
  context: WriteContext,
  place: Place | undefined,
): string {
  context.report.error(
    place,
    "equation",
    `equations are not converted; put a picture in place of $${equation.tex}$`,
  );
  return "";
}
