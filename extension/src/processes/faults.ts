import { DocumentError, UsageError, internalFault } from "../../../src/model/diagnostics.js";
import type { Diagnostic } from "../../../src/model/diagnostics.js";
import { NEEDS_TRUST } from "../wording.js";

/** Any exception as messages. `file` is named where it has no place of its own. */
export function faultsOf(error: unknown, file: string): Diagnostic[] {
  if (error instanceof DocumentError) return error.diagnostics;
  const { message } = error as Error;
  const rule = error instanceof UsageError ? "usage" : message === NEEDS_TRUST && "trust";
  const place = { file };
  return [rule ? { place, severity: "error", rule, message } : { ...internalFault(error), place }];
}
