/** What each of a meeting's requests is, and which of them meet in a clause. */
import type { AnswerFile } from "../1-base/answer.js";
import type { Choice } from "../1-base/index.js";
import type { Draft } from "../draft.js";
import { hasConflict, takeAnswer, type Step } from "../index.js";
import type { Sources } from "../sources.js";

export interface RequestReport {
  file: string;
  /** As its cover form says, if it has one. */
  cr?: string;
  rev?: string;
  title?: string;
  source?: string;
  specification?: string;
  version?: string;
  /** Absent where the form does not say. */
  isForSpecification?: boolean;
  isForVersion?: boolean;
  /** The clauses that it changes, apart from what an earlier merge has brought in. */
  clauses: string[];
  /** The clauses in which its unchanged text is not ours. */
  otherText: string[];
  /** It conflicts with the sources, whatever the other requests do. */
  conflicts: boolean;
  /** The numbers that its placeholders got. */
  placeholders: { placeholder: string; number: string }[];
}

export interface RequestPair {
  files: [string, string];
  /** The clauses that both change. */
  clauses: string[];
  conflicts: boolean;
}

const plainVersion = (version: string): string => version.replace(/^v\s*/i, "").trim();

export function describeRequest(step: Step, { flat: { facts } }: Sources): RequestReport {
  const { form = {}, isForSpecification, otherText, placeholders, unplaced } = step.answer;
  const { cr, rev, title, source, specification, version } = form;
  return {
    file: step.file,
    cr,
    rev,
    title,
    source,
    specification,
    version,
    isForSpecification,
    isForVersion:
      /\d/.test(version ?? "") && facts.version
        ? plainVersion(version!) === facts.version
        : undefined,
    clauses: [...new Set([...step.changes.map(({ clause = "" }) => clause), ...unplaced])].filter(
      Boolean,
    ),
    otherText,
    conflicts: isForSpecification !== false && hasConflict(step),
    placeholders: placeholders.map(({ placeholder, number }) => ({ placeholder, number })),
  };
}

/** Each request is merged into the sources alone, and then each pair that shares a clause. */
export function survey(
  files: readonly AnswerFile[],
  draft: Draft,
  sources: Sources,
  choice: Choice,
): { requests: RequestReport[]; pairs: RequestPair[] } {
  const take = (file: AnswerFile, before: Draft): Step => takeAnswer(file, before, sources, choice);
  const requests = files.map((file) => describeRequest(take(file, draft), sources));
  // New clauses are left out. Each request's "4.X" gets the same number when it is merged alone,
  // but they do not meet when both are merged.
  const existing = requests.map(({ clauses, placeholders, isForSpecification }) =>
    (isForSpecification === false ? [] : clauses).filter(
      (clause) => !placeholders.some(({ number }) => `clause ${clause}.`.startsWith(`${number}.`)),
    ),
  );
  const pairs = files.flatMap((file, first) => {
    let alone: Step | undefined;
    return files.flatMap((other, second): RequestPair | [] => {
      const clauses =
        second > first
          ? existing[first]!.filter((clause) => existing[second]!.includes(clause))
          : [];
      if (clauses.length === 0) return [];
      const both = take(other, (alone ??= take(file, draft)).draft);
      const conflictsAlone = requests[second]!.conflicts
        ? take(other, draft).draft.combined.conflicts
        : 0;
      const conflicts =
        conflictsAlone > 0 ? both.draft.combined.conflicts > conflictsAlone : hasConflict(both);
      return { files: [file.file, other.file], clauses, conflicts };
    });
  });
  return { requests, pairs };
}
