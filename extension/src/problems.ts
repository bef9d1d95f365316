/** The messages of the last command, in the Problems panel. */
import { resolve } from "node:path";
import * as vscode from "vscode";
import type { Diagnostic } from "../../src/index.js";
import { messageOf } from "./wording.js";

function toEditorDiagnostic(diagnostic: Diagnostic): vscode.Diagnostic {
  const { line = 1, column = 1, endLine = line, endColumn } = diagnostic.place;
  const range = endColumn
    ? new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1)
    : new vscode.Range(line - 1, column - 1, line - 1, column - 1);
  const severity = vscode.DiagnosticSeverity[diagnostic.severity === "error" ? "Error" : "Warning"];
  const made = new vscode.Diagnostic(range, messageOf(diagnostic), severity);
  return Object.assign(made, { source: "etsi-md", code: diagnostic.rule });
}

export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection("etsi-md commands");
  private readonly listeners = vscode.Disposable.from(
    // After an edit these lines may be wrong, and the language server reports what still holds.
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.isDirty) this.collection.delete(document.uri);
    }),
    vscode.languages.onDidChangeDiagnostics(({ uris }) => {
      for (const uri of uris) this.dropRepeats(uri);
    }),
  );

  show(diagnostics: readonly Diagnostic[], folder: string): void {
    this.collection.clear();
    this.collection.set(
      diagnostics.map((diagnostic): [vscode.Uri, vscode.Diagnostic[]] => [
        vscode.Uri.file(resolve(folder, diagnostic.place.file)),
        [toEditorDiagnostic(diagnostic)],
      ]),
    );
  }

  dispose(): void {
    this.listeners.dispose();
    this.collection.dispose();
  }

  /** The language server finds many of the same, before the command or after it. */
  private dropRepeats(uri: vscode.Uri): void {
    const own = this.collection.get(uri) ?? [];
    if (own.length === 0) return;
    const key = ({ code, range }: vscode.Diagnostic): string =>
      `${typeof code === "object" ? code.value : code} ${range.start.line}`;
    const others = vscode.languages.getDiagnostics(uri).filter((listed) => !own.includes(listed));
    const listed = new Set(others.map(key));
    const kept = own.filter((diagnostic) => !listed.has(key(diagnostic)));
    if (kept.length < own.length) this.collection.set(uri, kept);
  }
}
