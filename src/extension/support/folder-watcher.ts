/** Watches files for changes, also outside the workspace. */
import * as vscode from "vscode";
import { folderOf } from "./uris";

type Listener = (uri: vscode.Uri) => void;

/** Hears of every file that matches and is created, changed or deleted. */
export function watchGlob(pattern: vscode.GlobPattern, listener: Listener): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(pattern);
  for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(listener);
  return watcher;
}

/** Watches the folders of some files. The workspace's own watcher misses what lies outside it, or is excluded. */
export class FolderWatcher implements vscode.Disposable {
  private readonly watchers = new Map<string, vscode.Disposable>();

  constructor(private readonly listener: Listener) {}

  /** Replaces the files, which are given by their URIs. */
  watchAround(files: Iterable<string>): void {
    const folders = new Set(Array.from(files, (file) => folderOf(vscode.Uri.parse(file)).toString()));
    for (const [folder, watcher] of this.watchers) {
      if (folders.delete(folder)) continue;
      watcher.dispose();
      this.watchers.delete(folder);
    }
    for (const folder of folders) {
      this.watchers.set(folder, watchGlob(new vscode.RelativePattern(vscode.Uri.parse(folder), "*"), this.listener));
    }
  }

  dispose(): void {
    this.watchAround([]);
  }
}
