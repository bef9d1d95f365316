import { join, relative } from "node:path";
import * as vscode from "vscode";
import type { History } from "../processes/revisions.js";
import { folderOf } from "../specification.js";
import { describeRedline } from "../wording.js";
import { answered, chooseWordFiles, clickedWordFile, savedSpecification } from "./ask.js";
import type { Runner } from "./runner.js";
import { tellResult, wordFileActions } from "./tell.js";

const AUTHOR = "author";
const title = "Make a redline";

async function chooseOldVersion(specification: string, { revisions }: History): Promise<string> {
  const folder = folderOf(specification);
  const reason = vscode.workspace.isTrusted
    ? "git has no version of this folder"
    : "versions in git cannot be read in Restricted Mode";
  const wordFile = {
    name: "",
    label: "A Word file...",
    description: revisions.length > 0 ? "such as the one that you last sent" : reason,
  };
  const { name } = await answered(
    vscode.window.showQuickPick([...revisions.slice(0, 1), wordFile, ...revisions.slice(1)], {
      title,
      placeHolder: "Show the changes since which version?",
      matchOnDescription: true,
    }),
  );
  if (name) return `${name}:./${relative(folder, specification)}`;
  return (
    await chooseWordFiles("The earlier version", { defaultUri: vscode.Uri.file(folder) })
  )[0]!;
}

export async function makeRedline(
  runner: Runner,
  memory: vscode.Memento,
  clicked?: vscode.Uri,
): Promise<void> {
  const specification = await savedSpecification(clicked);
  const folder = folderOf(specification);
  const history = vscode.workspace.isTrusted
    ? await runner.run({ title: "Looking for earlier versions", folder }, "history", folder, {})
    : { author: "", revisions: [] };
  const old = clickedWordFile(clicked) ?? (await chooseOldVersion(specification, history));
  const author = await answered(
    vscode.window.showInputBox({
      title,
      prompt: "The name that Word shows beside the tracked changes.",
      value: memory.get(AUTHOR, history.author),
      validateInput: (typed) => (typed.trim() ? undefined : "Type a name."),
      ignoreFocusOut: true,
    }),
  );
  await memory.update(AUTHOR, author);
  const output = join(folder, "redline.docx");
  const result = await runner.run(
    { title: "Making the redline", folder },
    "diff",
    old,
    specification,
    {
      output: old === output ? join(folder, "redline-2.docx") : output,
      author: author.trim(),
    },
  );
  tellResult(describeRedline(result), result.warnings, wordFileActions(result.output));
}
