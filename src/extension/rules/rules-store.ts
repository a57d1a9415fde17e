import * as vscode from "vscode";
import { type LoadedRules, RulesLoader } from "../../core/rules/load/rules-loader";
import { NO_RULES } from "../../core/rules/model";
import { FolderWatcher, watchGlob } from "../support/folder-watcher";
import { RepeatedJob } from "../support/repeated-job";
import { reportOnce } from "../support/report";
import { isStored } from "../support/uris";
import { workspaceHost } from "./workspace-host";

/** The files that can come to hold another file's rules. */
const RULES_GLOB = "**/{*.csvrules.json,*.schema.json,datapackage.json}";
const RULES_NAME = /(\.csvrules|\.schema|\/datapackage)\.json$/;
const TYPING_PAUSE_MS = 200;

const NONE: LoadedRules = { file: undefined, rules: NO_RULES, faults: [], dependencies: [], locate: () => undefined };

interface Follower {
  readonly uri: vscode.Uri;
  readonly load: (loader: RulesLoader) => Promise<LoadedRules>;
  readonly notify?: (loaded: LoadedRules) => void;
  loaded: LoadedRules;
}

/** Loads each file's rules, and loads them again when they, or a file that they name, change. */
export class RulesStore implements vscode.Disposable {
  private readonly updated = new vscode.EventEmitter<readonly LoadedRules[]>();
  /** Gives all the rules that are followed. */
  readonly onDidChange = this.updated.event;

  private readonly followers = new Set<Follower>();
  private readonly folders = new FolderWatcher((uri) => this.noteChange(uri));
  private readonly changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private refreshing = Promise.resolve();
  private readonly update = new RepeatedJob(() => {
    const followers = [...this.followers];
    this.folders.watchAround(followers.flatMap(({ uri, loaded }) => [uri.toString(), ...filesOf(loaded)]));
    this.updated.fire(followers.map(({ loaded }) => loaded));
  }, 0);

  private readonly subscription = vscode.Disposable.from(
    this.update,
    this.folders,
    watchGlob(RULES_GLOB, (uri) => this.noteChange(uri)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => this.noteChange(document.uri)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.noteChange(uri)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => {
      this.refresh([...this.followers].flatMap(({ loaded }) => loaded.dependencies)).catch(reportOnce);
    }),
  );

  /** The rules of a CSV file, as they are now. Files that are given the same loader share their dictionaries. */
  async find(uri: vscode.Uri, loader = new RulesLoader(workspaceHost)): Promise<LoadedRules> {
    return mayHaveRules(uri) ? loader.find(uri.toString()) : NONE;
  }

  /** Calls back whenever a CSV file has other rules than those that `find` gave. */
  follow(uri: vscode.Uri, loaded: LoadedRules, notify: Follower["notify"]): vscode.Disposable {
    if (!isStored(uri)) return vscode.Disposable.from();
    return this.add({ uri, loaded, notify, load: (loader) => this.find(uri, loader) });
  }

  /** Keeps a rules file loaded for its own sake, so that its faults are known. */
  followRulesFile(uri: vscode.Uri): vscode.Disposable {
    const load: Follower["load"] = async (loader) => (mayHaveRules(uri) ? loader.load(uri.toString()) : NONE);
    const following = this.add({ uri, loaded: NONE, load });
    this.refresh([]).catch(reportOnce);
    return following;
  }

  /** Takes in a change to these files at once. */
  refresh(locations: Iterable<string>): Promise<void> {
    const changed = new Set(locations);
    const reload = (): Promise<void> => this.reload(changed);
    return (this.refreshing = this.refreshing.then(reload, reload));
  }

  dispose(): void {
    clearTimeout(this.timer);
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

  private async reload(changed: ReadonlySet<string>): Promise<void> {
    const loader = new RulesLoader(workspaceHost);
    for (const follower of this.followers) {
      const loaded = await follower.load(loader);
      const isTouched = [loaded, follower.loaded].some((rules) => filesOf(rules).some((file) => changed.has(file)));
      // New rules, even equal ones, would have the whole file checked again.
      if (!this.followers.has(follower) || (loaded.file === follower.loaded.file && !isTouched)) continue;
      follower.loaded = loaded;
      follower.notify?.(loaded);
    }
    this.update.request();
  }

  private noteChange(uri: vscode.Uri): void {
    const location = uri.toString();
    const isUsed = [...this.followers].some(({ loaded }) => filesOf(loaded).includes(location));
    if (!isUsed && !RULES_NAME.test(uri.path)) return;
    this.changed.add(location);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.refresh(this.changed).catch(reportOnce);
      this.changed.clear();
    }, TYPING_PAUSE_MS);
  }
}

function mayHaveRules(uri: vscode.Uri): boolean {
  return isStored(uri) && (vscode.workspace.isTrusted || vscode.workspace.getWorkspaceFolder(uri) !== undefined);
}

function filesOf({ file, dependencies }: LoadedRules): readonly string[] {
  return file === undefined ? dependencies : [file, ...dependencies];
}
