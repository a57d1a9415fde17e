/** Holds each open file's rules, and loads them again when they, or a file that they name, change. */
import * as vscode from "vscode";
import type { ResolvedRules } from "../../core/rules/load/rules-loader";
import type { StatedFlavor } from "../../core/syntax/flavor";
import { DebouncedJob } from "../support/debounced-job";
import { FolderWatcher, watchGlob } from "../support/folder-watcher";
import { openText } from "../support/stored-text";
import { fileKey, isStored, savedAddress, statIfExists, unsavedDocument } from "../support/uris";
import { NOTHING_LOADED, RulesReader, type StampedRules } from "./rules-reader";

/** The files that can come to hold another file's rules. */
const RULES_GLOB = "**/{*.csvrules.json,*.schema.json,datapackage.json}";
const RULES_NAME = /(\.csvrules|\.schema|\/datapackage)\.json$/i;
const RELOAD_DELAY_MS = 200;

interface Follower {
  readonly uri: vscode.Uri;
  readonly read: (reader: RulesReader) => Promise<StampedRules>;
  readonly notify?: (loaded: ResolvedRules) => void;
  loaded: ResolvedRules & { readonly stamp?: string };
}

export class RulesStore implements vscode.Disposable {
  private readonly updated = new vscode.EventEmitter<readonly ResolvedRules[]>();
  /** Gives all the rules that are followed. */
  readonly onDidChange = this.updated.event;

  private dependencyKeys = new Set<string>();
  private readonly followers = new Set<Follower>();
  private readonly editedTexts = new Set<{ readonly key: string; readonly read: () => string | undefined }>();
  private readonly folders = new FolderWatcher((uri) => this.noteChange(uri));
  private readonly refreshSoon = new DebouncedJob(() => this.refresh(), RELOAD_DELAY_MS);
  private readonly update = new DebouncedJob(() => {
    const followers = [...this.followers];
    this.folders.watchAround(followers.flatMap(({ uri, loaded }) => [uri.toString(), ...loaded.dependencies]));
    const dependencies = followers.flatMap(({ loaded }) => loaded.dependencies);
    this.dependencyKeys = new Set(dependencies.map((file) => fileKey(vscode.Uri.parse(file))));
    this.updated.fire(followers.map(({ loaded }) => loaded));
  }, 0);
  private refreshing = Promise.resolve();

  private readonly subscription = vscode.Disposable.from(
    this.refreshSoon,
    this.update,
    this.folders,
    watchGlob(RULES_GLOB, (uri) => this.noteChange(uri)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => this.noteChange(document.uri)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.noteChange(uri)),
    vscode.workspace.onDidGrantWorkspaceTrust(this.refreshSoon.request),
  );

  /** `flavorOf` gives what the user has stated about a file. */
  constructor(private readonly flavorOf: (uri: vscode.Uri) => StatedFlavor) {}

  /** The rules of a CSV file, as they are now. */
  find(uri: vscode.Uri): Promise<ResolvedRules> {
    return this.reader().find(savedAddress(uri));
  }

  /** For many files at one time. */
  reader(): RulesReader {
    return new RulesReader((uri) => ({ flavor: this.flavorOf(uri), read: (encoding) => this.textOf(uri, encoding) }));
  }

  /** Has a file's headers read from the start of its edited text, whenever `read` gives that. */
  useText(uri: vscode.Uri, read: () => string | undefined): vscode.Disposable {
    const text = { key: savedAddress(uri).toString(), read };
    this.editedTexts.add(text);
    return new vscode.Disposable(() => this.editedTexts.delete(text));
  }

  /** Calls back whenever a CSV file has other rules than those that were found for it. */
  follow(document: vscode.Uri, loaded: ResolvedRules, notify: Follower["notify"]): vscode.Disposable {
    const uri = savedAddress(document);
    if (!isStored(uri)) return vscode.Disposable.from();
    return this.add({ uri, loaded, notify, read: (reader) => reader.find(uri) });
  }

  /** Keeps a rules file loaded for its own sake, so that its faults are known. */
  followRulesFile(uri: vscode.Uri): vscode.Disposable {
    this.refreshSoon.request();
    return this.add({ uri, loaded: NOTHING_LOADED, read: (reader) => reader.load(uri) });
  }

  /** Loads all changed rules now, without the usual delay; or only those of one CSV file. */
  refresh(only?: vscode.Uri): Promise<void> {
    const reload = (): Promise<void> => this.reload(only && savedAddress(only).toString());
    return (this.refreshing = this.refreshing.then(reload, reload));
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private add(follower: Follower): vscode.Disposable {
    this.followers.add(follower);
    this.update.request();
    return new vscode.Disposable(() => {
      this.followers.delete(follower);
      this.update.request();
    });
  }

  private async *textOf(uri: vscode.Uri, encoding: string | undefined): AsyncGenerator<string> {
    const open = [...this.editedTexts].filter(({ key }) => key === uri.toString());
    const [edited = (unsavedDocument(uri) ?? unsavedDocument(uri.with({ scheme: "untitled" })))?.getText()] =
      open.flatMap(({ read }) => read() ?? []);
    if (edited !== undefined) yield edited;
    else if (await statIfExists(uri)) yield* (await openText(uri, encoding)).pieces;
  }

  private async reload(only: string | undefined): Promise<void> {
    const reader = this.reader();
    for (const follower of this.followers) {
      if (only !== undefined && follower.uri.toString() !== only) continue;
      const loaded = await follower.read(reader);
      // New rules, even equal ones, would have the whole file checked again.
      if (!this.followers.has(follower) || loaded.stamp === follower.loaded.stamp) continue;
      follower.loaded = loaded;
      follower.notify?.(loaded);
      this.update.request();
    }
  }

  private noteChange(uri: vscode.Uri): void {
    if (this.dependencyKeys.has(fileKey(uri)) || RULES_NAME.test(uri.path)) this.refreshSoon.request();
  }
}
