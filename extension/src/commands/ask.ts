/** The questions that several commands ask. Each throws `Stopped` if the user cancels. */
import { basename, dirname, relative } from "node:path";
import * as vscode from "vscode";
import { WORD, folderOf, specificationOf } from "../specification.js";
import { Stopped } from "./runner.js";
import { tell } from "./tell.js";

export async function answered<T>(question: Thenable<T | undefined>): Promise<T> {
  const answer = await question;
  if (answer === undefined) throw new Stopped();
  return answer;
}

export function clickedWordFile(clicked: vscode.Uri | undefined): string | undefined {
  return clicked && WORD.test(clicked.fsPath) ? clicked.fsPath : undefined;
}

export async function chooseWordFiles(
  title: string,
  options: vscode.OpenDialogOptions = {},
): Promise<string[]> {
  const filters = { "Word files": ["docx", "doc"] };
  const chosen = await answered(vscode.window.showOpenDialog({ title, filters, ...options }));
  return chosen.map(({ fsPath }) => fsPath);
}

async function specificationsInWorkspace(): Promise<string[]> {
  const files = await vscode.workspace.findFiles(
    "**/{file_order.json,front-page.md,clause-*.md}",
    "**/node_modules/**",
  );
  return [...new Set(files.map(({ fsPath }) => dirname(fsPath)))].sort();
}

/** The one that was clicked, or is being edited, or is the only one; otherwise the user picks. */
export async function chooseSpecification(clicked: vscode.Uri | undefined): Promise<string> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const near = clicked
    ? [clicked]
    : [activeTextEditor, ...visibleTextEditors].map((editor) => editor?.document.uri);
  const own = near
    .map((uri) => uri?.scheme === "file" && specificationOf(uri.fsPath))
    .find(Boolean);
  if (own) return own;
  const all = await specificationsInWorkspace();
  if (all.length === 1) return all[0]!;
  if (all.length === 0) {
    tell("Information", "Open the folder of a specification first, or make one.", {
      "Import Word File": () => vscode.commands.executeCommand("etsi-md.import"),
      "New Specification": () => vscode.commands.executeCommand("etsi-md.new"),
    });
    throw new Stopped();
  }
  const items = all.map((path) => ({ label: basename(path), description: dirname(path), path }));
  return (await answered(vscode.window.showQuickPick(items, { title: "Which specification?" })))
    .path;
}

/** Commands read the disk, so what is typed is saved first. */
export async function savedSpecification(clicked: vscode.Uri | undefined): Promise<string> {
  const specification = await chooseSpecification(clicked);
  await saveSources(specification);
  return specification;
}

async function saveSources(specification: string): Promise<void> {
  for (const document of vscode.workspace.textDocuments) {
    const { uri, isDirty } = document;
    if (!isDirty || uri.scheme !== "file" || specificationOf(uri.fsPath) !== specification)
      continue;
    if (await document.save()) continue;
    tell(
      "Error",
      `${relative(folderOf(specification), uri.fsPath)} could not be saved, so nothing was done.`,
    );
    throw new Stopped();
  }
}
