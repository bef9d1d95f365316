import { basename, resolve } from "node:path";
import type * as vscode from "vscode";
import { folderOf } from "../specification.js";
import { savedSpecification } from "./ask.js";
import type { Runner } from "./runner.js";
import { tellResult, wordFileActions } from "./tell.js";

/** The file goes into the specification's folder, named after its designation. */
export async function buildWordFile(runner: Runner, clicked?: vscode.Uri): Promise<void> {
  const specification = await savedSpecification(clicked);
  const folder = folderOf(specification);
  const task = { title: "Building the Word file", folder };
  const { output, warnings, asksToUpdate } = await runner.run(task, "toDocx", specification, {});
  const advice = asksToUpdate ? " When Word asks whether to update the fields, answer Yes." : "";
  tellResult(
    `${basename(output)} is ready.${advice}`,
    warnings,
    wordFileActions(resolve(folder, output)),
  );
}
