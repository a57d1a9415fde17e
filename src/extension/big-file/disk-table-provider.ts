/**
 * The custom editor for a file that VS Code cannot hold, or would alter. It connects VS Code's save, undo and backup to
 * a `DiskFile`.
 */
import * as vscode from "vscode";
import type { OpenFiles } from "../files/open-files";
import { logError, reportError, withoutLinks } from "../support/report";
import { baseName } from "../support/uris";
import type { Tables } from "../table/tables";
import { BackupWriter, readBackup } from "./backup";
import { DiskFile } from "./disk-file";

interface DiskDocument extends vscode.CustomDocument {
  readonly file: DiskFile;
  readonly backups: BackupWriter;
}

export class DiskTableProvider implements vscode.CustomEditorProvider<DiskDocument> {
  private readonly edited = new vscode.EventEmitter<vscode.CustomDocumentEditEvent<DiskDocument>>();
  readonly onDidChangeCustomDocument = this.edited.event;

  constructor(
    private readonly files: OpenFiles,
    private readonly tables: Tables,
    private readonly storage: vscode.Uri,
  ) {}

  async openCustomDocument(uri: vscode.Uri, { backupId }: vscode.CustomDocumentOpenContext): Promise<DiskDocument> {
    const backup = backupId === undefined ? undefined : await readBackup(backupId);
    const file = await explained(DiskFile.open(uri, this.files.sources, this.storage, backup));
    const backups = new BackupWriter(backup, file.base);
    if (backup && (backup.steps.length > 0 || backup.copy) && !file.isDirty) {
      backups.dropRestored();
      const message = `${baseName(uri)} has changed on disk, so your unsaved changes to it could not be restored.`;
      void vscode.window.showWarningMessage(withoutLinks(message));
    }
    const document = { uri, file, backups, dispose: () => this.files.remove(file) };
    file.onDidEdit((step) => {
      // VS Code only counts steps, so after a save, an undo and a new edit it would take the file for saved. An event
      // without a step keeps it unsaved until the next save. It takes either kind, though its types allow only one.
      if (step.losesSavedText) this.edited.fire({ document } as vscode.CustomDocumentEditEvent<DiskDocument>);
      this.edited.fire({
        document,
        undo: () => step.undo().catch(reportError),
        redo: () => step.redo().catch(reportError),
      });
    });
    this.files.add(file);
    return document;
  }

  resolveCustomEditor({ file }: DiskDocument, panel: vscode.WebviewPanel): void {
    this.tables.add(file, panel);
    // Watchers miss changes on network drives.
    panel.onDidChangeViewState(() => file.checkForDiskChange());
  }

  async saveCustomDocument({ file, backups }: DiskDocument, token: vscode.CancellationToken): Promise<void> {
    await this.save(file, undefined, token);
    backups.dropRestored();
  }

  saveCustomDocumentAs({ file }: DiskDocument, target: vscode.Uri, token: vscode.CancellationToken): Promise<void> {
    return this.save(file, target, token);
  }

  async revertCustomDocument({ file, backups }: DiskDocument): Promise<void> {
    await explained(file.revert());
    backups.dropRestored();
  }

  backupCustomDocument(
    { file, backups }: DiskDocument,
    context: vscode.CustomDocumentBackupContext,
  ): Promise<vscode.CustomDocumentBackup> {
    return backups.write(file.backup(), context.destination);
  }

  private async save(file: DiskFile, copy: vscode.Uri | undefined, token: vscode.CancellationToken): Promise<void> {
    const stop = new AbortController();
    token.onCancellationRequested(() => stop.abort(new vscode.CancellationError()));
    await this.tables.flush(file);
    const options = { location: vscode.ProgressLocation.Window, title: `Saving ${baseName(file.uri)}` };
    await vscode.window.withProgress(options, () => explained(file.save(copy, stop.signal)));
  }
}

/** VS Code shows the message of whatever a provider throws. */
async function explained<Result>(work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    throw error instanceof vscode.CancellationError
      ? error
      : new Error(withoutLinks(logError(error)), { cause: error });
  }
}
