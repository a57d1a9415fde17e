/** Questions about a URI that hold for local, remote and virtual files alike. */
import * as vscode from "vscode";
import { localFile } from "./local-file";

export function baseName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, "..");
}

/** Follows a relative or absolute path, with slashes or backslashes, from a folder. Only the URI's path changes. */
export function resolvePath(folder: vscode.Uri, written: string): vscode.Uri {
  const path = written.replaceAll("\\", "/").replace(/^(?=[a-z]:\/)/i, "/");
  // Under this scheme VS Code joins paths alike on every system.
  const root = vscode.Uri.from({ scheme: "path", path: "/" });
  const joined = vscode.Uri.joinPath(root, path.startsWith("/") ? "" : folder.path, path);
  return folder.with({ path: joined.path.replace(/(?<=.)\/$/, "") });
}

/** The same for all addresses of a file. A path that a user has written may differ from VS Code's in letter case. */
export function fileKey(uri: vscode.Uri): string {
  return localFile(uri)?.key ?? uri.toString();
}

/** Whether it is a file in a folder, unlike an untitled document or a Git revision, whose address has a query. */
export function isStored(uri: vscode.Uri): boolean {
  return uri.query === "" && vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
}

/** Where a new document that is tied to a path will be saved. Any other address stays as it is. */
export function savedAddress(uri: vscode.Uri): vscode.Uri {
  return uri.scheme === "untitled" && uri.path.startsWith("/") ? uri.with({ scheme: "file" }) : uri;
}

/** Undefined if there is no such file. */
export async function statIfExists(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch (error) {
    if (error instanceof vscode.FileSystemError && /^FileNot(Found|ADirectory)$/.test(error.code)) return undefined;
    throw error;
  }
}

/** The file's document, if it has changes that are not on disk. */
export function unsavedDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((open) => open.isDirty && fileKey(open.uri) === fileKey(uri));
}
