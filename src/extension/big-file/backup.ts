/**
 * Stores a disk table's unsaved edits for hot exit. A backup holds the edits alone, so it applies only to the file that
 * they were made to. After a change of columns it also names a copy of the text that they start from.
 */
import * as vscode from "vscode";
import type { Edit } from "../../core/edits/edit";
import { CsvError } from "../../core/errors";
import type { Snapshot } from "../../io/disk-text/snapshot";
import { localFile, type LocalFile } from "../support/local-file";
import { folderOf } from "../support/uris";
import { writeFile } from "../support/write-file";

interface Edits {
  /** The version of the file that they were made to, and how it was read. */
  readonly stamp: string;
  readonly encoding: string | undefined;
  readonly steps: readonly (readonly Edit[])[];
}

/** Unsaved edits, to be kept for when the window opens again. */
export interface Backup extends Edits {
  readonly base: Snapshot | undefined;
}

export interface StoredBackup extends Edits {
  /** The bytes of its base. */
  readonly copy: LocalFile | undefined;
}

/** It is written once for all the backups that name it, and deleted with the last. */
interface Copy {
  readonly of: Snapshot | undefined;
  readonly path: string;
  users: number;
}

export class BackupWriter {
  private latest: Copy | undefined;
  /** VS Code deletes only the backups that were made since the window opened. */
  private restored: Copy | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** `base` is what was read from the copy of the restored backup. */
  constructor(restored: StoredBackup | undefined, base: Snapshot | undefined) {
    this.latest = this.restored = restored?.copy && { of: base, path: restored.copy.path, users: 1 };
  }

  /** One at a time, since VS Code keeps the backup that was finished last. */
  write(backup: Backup, place: vscode.Uri): Promise<vscode.CustomDocumentBackup> {
    const result = this.queue.then(() => this.writeNow(backup, place));
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Call this once the backup that the table was opened from is of no more use. */
  dropRestored(): void {
    release(this.restored);
    this.restored = undefined;
  }

  private async writeNow({ base, ...edits }: Backup, place: vscode.Uri): Promise<vscode.CustomDocumentBackup> {
    const { fs } = vscode.workspace;
    await fs.createDirectory(folderOf(place));
    const copy = base && (await this.useCopy(base, place));
    try {
      await fs.writeFile(place, new TextEncoder().encode(JSON.stringify({ ...edits, copy: copy?.path })));
    } catch (error) {
      release(copy);
      throw error;
    }
    this.dropRestored();
    return {
      id: place.toString(),
      delete() {
        remove(place);
        release(copy);
      },
    };
  }

  private async useCopy(base: Snapshot, place: vscode.Uri): Promise<Copy> {
    if (this.latest?.of !== base || this.latest.users === 0) {
      // On the desktop the place is on this disk, but may have a scheme of its own.
      const target = place.with({ scheme: "file", path: `${place.path}-${Date.now()}.text` });
      await writeFile(target, base.bytes(), new AbortController().signal);
      this.latest = { of: base, path: target.fsPath, users: 0 };
    }
    this.latest.users++;
    return this.latest;
  }
}

export async function readBackup(id: string): Promise<StoredBackup> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.parse(id));
  const { copy: path, ...edits } = JSON.parse(new TextDecoder().decode(bytes)) as Edits & { copy?: string };
  const copy = path === undefined ? undefined : localFile(vscode.Uri.file(path));
  if (path !== undefined && !copy) throw new CsvError("The unsaved changes to this file are on another machine.");
  return { ...edits, copy };
}

function release(copy: Copy | undefined): void {
  if (copy && --copy.users === 0) remove(vscode.Uri.file(copy.path));
}

/** A file that is already gone is no error. */
function remove(uri: vscode.Uri): void {
  vscode.workspace.fs.delete(uri).then(undefined, () => undefined);
}
