import * as vscode from "vscode";
import { isStored, statOf } from "../support/uris";

/** VS Code lets an extension edit a read-only document, so we must ask ourselves. */
export async function isReadOnly(document: vscode.TextDocument): Promise<boolean> {
  const { uri } = document;
  if (document.isUntitled) return false;
  if (!vscode.workspace.fs.isWritableFileSystem(uri.scheme)) return true;
  if (matches(document, "readonlyInclude") && !matches(document, "readonlyExclude")) return true;
  const stat = isStored(uri) ? await statOf(uri) : undefined;
  return ((stat?.permissions ?? 0) & vscode.FilePermission.Readonly) !== 0;
}

function matches(document: vscode.TextDocument, setting: string): boolean {
  const globs = vscode.workspace.getConfiguration("files", document.uri).get<Record<string, boolean>>(setting, {});
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  const selectors = Object.keys(globs)
    .filter((glob) => globs[glob])
    .flatMap((glob) => (folder ? [glob, new vscode.RelativePattern(folder, glob)] : [glob]))
    .map((pattern) => ({ pattern }));
  return vscode.languages.match(selectors, document) > 0;
}
