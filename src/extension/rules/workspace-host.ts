/**
 * Gives the core's rules loader its files through VS Code, so that remote and virtual workspaces work and unsaved
 * changes count.
 */
import * as vscode from "vscode";
import { CsvError } from "../../core/errors";
import { type RulesHost, tooLarge } from "../../core/rules/load/rules-files";
import { baseName, fileKey, folderOf, resolvePath, statIfExists, unsavedDocument } from "../support/uris";

const parse = (location: string): vscode.Uri => vscode.Uri.parse(location, true);

export const workspaceHost: RulesHost = {
  async read(file, limit) {
    const uri = parse(file);
    if (!(await mayRead(uri))) throw new CsvError("An untrusted workspace reads no file outside it, and no link.");
    const unsaved = unsavedDocument(uri);
    if (unsaved) return unsaved.getText();
    const stat = await statIfExists(uri);
    if (!stat) return undefined;
    if (!(stat.type & vscode.FileType.File)) throw new CsvError("It is not a file.");
    if (stat.size > limit) throw tooLarge(limit);
    return vscode.workspace.fs.readFile(uri);
  },

  async list(folder) {
    const uri = parse(folder);
    try {
      return (await mayRead(uri)) ? (await vscode.workspace.fs.readDirectory(uri)).map(([name]) => name) : [];
    } catch (error) {
      if (error instanceof vscode.FileSystemError) return [];
      throw error;
    }
  },

  /** Only the path ever changes, so no rules file can name another machine. */
  resolve: (folder, relative) => resolvePath(parse(folder), relative).toString(),

  parentOf(location) {
    const parent = folderOf(parse(location)).toString();
    return parent === location ? undefined : parent;
  },

  nameOf: (location) => baseName(parse(location)),
  keyOf: (location) => fileKey(parse(location)),
};

/** In an untrusted workspace a link could lead outside, so none is followed. */
async function mayRead(uri: vscode.Uri): Promise<boolean> {
  if (vscode.workspace.isTrusted) return true;
  const root = vscode.workspace.getWorkspaceFolder(uri)?.uri;
  if (!root) return false;
  for (let at = uri; at.path.length > root.path.length; at = folderOf(at)) {
    if (((await statIfExists(at))?.type ?? 0) & vscode.FileType.SymbolicLink) return false;
  }
  return true;
}
