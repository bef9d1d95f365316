/** The commands that rewrite the sources. Each first says what it would change, and asks. */
import { basename, dirname, join, parse, resolve } from "node:path";
import * as vscode from "vscode";
import type { Diagnostic } from "../../../src/index.js";
import { folderOf, freeName } from "../specification.js";
import { count, leftByMerge } from "../wording.js";
import { answered, chooseWordFiles, clickedWordFile, savedSpecification } from "./ask.js";
import { Stopped, type Runner } from "./runner.js";
import { SHOW_PROBLEMS, tell, tellResult, wordFileActions } from "./tell.js";

const SHOW_ONLY = "Only Show the Changes";
const MOST_NAMED = 8;

async function confirm(
  verb: string,
  files: readonly string[],
  more: string,
  patch: string,
): Promise<void> {
  const named =
    files.slice(0, MOST_NAMED).join(", ") + (files.length > MOST_NAMED ? " and others" : "");
  const choice = await answered(
    vscode.window.showInformationMessage(
      `This will change ${count(files.length, "file")}.`,
      { modal: true, detail: `${named}\n\n${more}`.trim() },
      verb,
      ...(patch ? [SHOW_ONLY] : []),
    ),
  );
  if (choice === verb) return;
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: "diff", content: patch }),
  );
  throw new Stopped();
}

async function tidyWordFile(runner: Runner, file: string): Promise<void> {
  const folder = dirname(file);
  const output = join(folder, freeName(folder, `${parse(file).name}-tidy`, ".docx"));
  const { warnings } = await runner.run({ title: "Tidying", folder }, "tidy", file, { output });
  tellResult(`${basename(output)} is the tidied copy.`, warnings, wordFileActions(output));
}

export async function tidy(runner: Runner, clicked?: vscode.Uri): Promise<void> {
  const file = clickedWordFile(clicked);
  if (file) return tidyWordFile(runner, file);
  const specification = await savedSpecification(clicked);
  const task = { title: "Tidying", folder: folderOf(specification) };
  const trial = await runner.run(task, "tidy", specification, { dryRun: true });
  if (trial.files.length === 0) return tellResult("There is nothing to tidy.", trial.warnings);
  const kinds = trial.changes.map((change) => `${change.count} × ${change.kind}\n`).join("");
  await confirm(
    "Tidy",
    trial.files,
    `${kinds}\nNo word, number, cell, picture or equation changes.`,
    trial.patch,
  );
  const { files, warnings } = await runner.run(
    { ...task, mustFinish: true },
    "tidy",
    specification,
    {},
  );
  tellResult(`Tidied ${count(files.length, "file")}.`, warnings);
}

export async function mergeAnswer(runner: Runner, clicked?: vscode.Uri): Promise<void> {
  const specification = await savedSpecification(clicked);
  const folder = folderOf(specification);
  const answers =
    clicked && /\.(docx?|zip)$/i.test(clicked.fsPath)
      ? [clicked.fsPath]
      : await chooseWordFiles("Merge a reviewed Word file", {
          defaultUri: vscode.Uri.file(folder),
          canSelectMany: true,
          filters: { "Word files and archives of them": ["docx", "doc", "zip"] },
        });
  const task = { title: "Merging", folder };
  const trial = await runner.run(task, "merge", answers, specification, { dryRun: true });
  if (trial.files.length === 0)
    return tellResult(
      leftByMerge(trial) || "The Word file has no change that the specification lacks.",
      trial.warnings,
    );
  await confirm("Merge", trial.files, leftByMerge(trial), trial.patch);
  const result = await runner.run(
    { ...task, mustFinish: true },
    "merge",
    answers,
    specification,
    {},
  );
  const summary = `Merged: ${count(result.files.length, "file")} changed.`;
  const left = leftByMerge(result);
  if (!left) return tellResult(summary, result.warnings);

  const message =
    "both sides changed this; keep what is right between <<<<<<< and >>>>>>>, and delete the markers";
  const conflicts = result.conflicts.map((place): Diagnostic => ({
    place,
    severity: "error",
    rule: "conflict",
    message,
  }));
  runner.problems.show([...conflicts, ...result.warnings], folder);
  tell("Warning", `${summary} ${left}`, SHOW_PROBLEMS);
  const [first] = result.conflicts;
  if (!first) return;
  const line = (first.line ?? 1) - 1;
  await vscode.window.showTextDocument(vscode.Uri.file(resolve(folder, first.file)), {
    viewColumn: vscode.ViewColumn.One,
    selection: new vscode.Range(line, 0, line, 0),
  });
}
