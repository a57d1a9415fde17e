/**
 * Stores a disk table's unsaved edits for hot exit. A backup holds the edits alone, so it applies only to the file that
 * they were made to.
 */
import * as vscode from "vscode";
import type { Edit } from "../../core/edits/edit";
import { folderOf } from "../support/uris";

/** Unsaved edits, kept for when the window opens again. */
export interface Backup {
  /** The version of the file that they were made to, and how it was read. */
  readonly stamp: string;
  readonly encoding: string | undefined;
  readonly steps: readonly (readonly Edit[])[];
}

export async function writeBackup(backup: Backup, place: vscode.Uri): Promise<vscode.CustomDocumentBackup> {
  const { fs } = vscode.workspace;
  await fs.createDirectory(folderOf(place));
  await fs.writeFile(place, new TextEncoder().encode(JSON.stringify(backup)));
  // A backup that is already gone is no error.
  return { id: place.toString(), delete: () => void fs.delete(place).then(undefined, () => undefined) };
}

export async function readBackup(id: string): Promise<Backup> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.parse(id));
  return JSON.parse(new TextDecoder().decode(bytes)) as Backup;
}
