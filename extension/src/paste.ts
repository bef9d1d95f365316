/** A picture that is pasted or dropped is saved in `media/`, and gets a figure title. */
import * as vscode from "vscode";
import { EXTENSIONS, figureSnippet, newPicturePath } from "./figure.js";
import { SOURCES } from "./language.js";
import { folderOf, specificationOf } from "./specification.js";

const KIND = vscode.DocumentDropOrPasteEditKind.Empty.append("etsi", "figure");
const TYPES = Object.keys(EXTENSIONS);

async function figureEdit(
  document: vscode.TextDocument,
  { start, end }: vscode.Range,
  transfer: vscode.DataTransfer,
): Promise<vscode.DocumentPasteEdit | undefined> {
  const type = TYPES.find((known) => transfer.get(known)?.asFile());
  if (!type) return undefined;
  const source = document.uri.fsPath;
  const path = newPicturePath(folderOf(specificationOf(source) ?? source), EXTENSIONS[type]!);
  const snippet = figureSnippet(source, path, {
    before: document.getText(
      new vscode.Range(new vscode.Position(Math.max(0, start.line - 1), 0), start),
    ),
    after: document.getText(new vscode.Range(end, new vscode.Position(end.line + 2, 0))),
  });
  const edit = new vscode.DocumentPasteEdit(
    new vscode.SnippetString(snippet),
    "Insert as a figure",
    KIND,
  );
  edit.additionalEdit = new vscode.WorkspaceEdit();
  edit.additionalEdit.createFile(vscode.Uri.file(path), { contents: transfer.get(type)!.asFile() });
  // Word and Excel put a picture of copied text on the clipboard beside the text itself.
  const isText =
    !transfer.get("text/uri-list") && (await transfer.get("text/plain")?.asString())?.trim();
  if (isText) edit.yieldTo = [vscode.DocumentDropOrPasteEditKind.Text];
  return edit;
}

export function offerPictures(): vscode.Disposable[] {
  return [
    vscode.languages.registerDocumentPasteEditProvider(
      SOURCES,
      {
        provideDocumentPasteEdits: async (document, [range], transfer) => {
          const edit = await figureEdit(document, range!, transfer);
          return edit && [edit];
        },
      },
      { providedPasteEditKinds: [KIND], pasteMimeTypes: TYPES },
    ),
    vscode.languages.registerDocumentDropEditProvider(
      SOURCES,
      {
        provideDocumentDropEdits: (document, at, transfer) =>
          figureEdit(document, new vscode.Range(at, at), transfer),
      },
      { providedDropEditKinds: [KIND], dropMimeTypes: TYPES },
    ),
  ];
}
