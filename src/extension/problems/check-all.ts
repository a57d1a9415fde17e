/**
 * The command "Check All CSV Files". A file that it has checked stays listed, and is checked again when it or its rules
 * change.
 */
import * as vscode from "vscode";
import { hasRulesForRows } from "../../core/checking/summary";
import { counted } from "../../core/text/wording";
import { optionsFor } from "../files/check-options";
import { CSV_GLOB, type OpenFiles } from "../files/open-files";
import type { RulesReader } from "../rules/rules-reader";
import { DebouncedJob } from "../support/debounced-job";
import { FolderWatcher } from "../support/folder-watcher";
import { withProgressNotification } from "../support/progress";
import { registerCommand } from "../support/report";
import type { Abortable } from "../support/slices";
import { statIfExists } from "../support/uris";
import { checkStored } from "./check-stored";

const NOT_OURS = "**/{node_modules,.git}/**";
const RECHECK_DELAY_MS = 300;
const NEVER = new AbortController().signal;

export class WorkspaceCheck implements vscode.Disposable {
  /** Each file's subscription to its rules, by URI. */
  private readonly listed = new Map<string, vscode.Disposable>();
  private readonly outdated = new Set<string>();
  private readonly recheck = new DebouncedJob(() => this.checkOutdated(), RECHECK_DELAY_MS);
  private readonly subscriptions: { dispose(): void }[];
  private readonly folders = new FolderWatcher((uri) => this.noteChange(uri));

  constructor(
    private readonly files: OpenFiles,
    private readonly collection: vscode.DiagnosticCollection,
  ) {
    this.subscriptions = [
      this.recheck,
      this.folders,
      registerCommand("checkAll", () => this.checkAll()),
      files.onDidClose(({ uri }) => this.noteChange(uri)),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions, ...this.listed.values()).dispose();
  }

  private async checkAll(): Promise<void> {
    let withoutRules = 0;
    const uris = await withProgressNotification("Checking all CSV files", async (task) => {
      const found = await vscode.workspace.findFiles(CSV_GLOB, NOT_OURS);
      this.folders.watchAround(found.map(String));
      const reader = this.files.sources.rules.reader();
      for (const uri of found) {
        if (!(await this.check(uri, reader, task))) withoutRules++;
        task.fraction += 1 / found.length;
      }
      return found;
    });
    const faulty = uris.filter((uri) => this.collection.get(uri)?.length).length;
    const result = faulty === 0 ? "No problems." : `${counted(faulty, "has", "have")} problems.`;
    const unchecked = withoutRules > 0 ? ` No rules apply to ${counted(withoutRules, "file")}.` : "";
    const summary = `Checked ${counted(uris.length, "CSV file")}. ${result}${unchecked}`;
    void vscode.window.showInformationMessage(uris.length === 0 ? "This workspace has no CSV files." : summary);
    if (faulty > 0) await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
  }

  /** Gives whether any rule checks the file's rows. */
  private async check(uri: vscode.Uri, reader: RulesReader, stop: Abortable): Promise<boolean> {
    const { sources } = this.files;
    const key = uri.toString();
    const rules = await reader.find(uri);
    const previous = this.listed.get(key);
    this.listed.set(
      key,
      sources.rules.follow(uri, rules, () => this.noteChange(uri)),
    );
    previous?.dispose();

    const [open] = this.files.at(uri);
    if (open) return open.notTable === undefined && open.failure === undefined && hasRulesForRows(open.document.layout);
    const { diagnostics, hasRules } = await checkStored(uri, optionsFor(uri, rules, sources), stop);
    if (this.files.at(uri).length === 0) this.collection.set(uri, diagnostics);
    return hasRules;
  }

  private noteChange(uri: vscode.Uri): void {
    if (!this.listed.has(uri.toString())) return;
    this.outdated.add(uri.toString());
    this.recheck.request();
  }

  private async checkOutdated(): Promise<void> {
    const reader = this.files.sources.rules.reader();
    for (const key of [...this.outdated]) {
      this.outdated.delete(key);
      const uri = vscode.Uri.parse(key);
      if (await statIfExists(uri)) await this.check(uri, reader, NEVER);
      else if (this.files.at(uri).length === 0) this.collection.delete(uri);
    }
  }
}
