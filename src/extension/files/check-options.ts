/**
 * Gathers the options by which a file is checked: its rules, the settings, and the flavor that the user stated for it.
 */
import * as vscode from "vscode";
import type { CheckOptions } from "../../core/checking/row-checker";
import type { ResolvedRules } from "../../core/rules/load/rules-loader";
import { mergeStated, type StatedFlavor } from "../../core/syntax/flavor";
import type { RulesStore } from "../rules/rules-store";
import { baseName } from "../support/uris";

const keyOf = (uri: vscode.Uri): string => `flavor ${uri.toString()}`;

/** What the user has said about how each file is written. It wins over the rules and over the sniffer. */
export class FlavorMemory {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly state: vscode.Memento) {}

  of(uri: vscode.Uri): StatedFlavor {
    return this.state.get(keyOf(uri), {});
  }

  /** Adds to what is remembered. */
  remember(uri: vscode.Uri, flavor: StatedFlavor): Promise<void> {
    return this.store(uri, mergeStated(this.of(uri), flavor));
  }

  async forget(uri: vscode.Uri): Promise<void> {
    if (this.state.get(keyOf(uri))) await this.store(uri, undefined);
  }

  private async store(uri: vscode.Uri, flavor: StatedFlavor | undefined): Promise<void> {
    const stored = this.state.update(keyOf(uri), flavor);
    this.changed.fire(uri);
    await stored;
  }
}

/** Where a file's options come from, besides the settings. */
export interface OptionSources {
  readonly rules: RulesStore;
  readonly flavors: FlavorMemory;
}

export function isThorough(uri: vscode.Uri): boolean {
  return vscode.workspace.getConfiguration("csvDrawer", uri).get("thorough", false);
}

/** Changes the setting at the level that decides it for this file. */
export async function toggleThorough(uri: vscode.Uri): Promise<void> {
  const settings = vscode.workspace.getConfiguration("csvDrawer", uri);
  const { workspaceValue, workspaceFolderValue } = settings.inspect<boolean>("thorough") ?? {};
  const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
  const target =
    workspaceFolderValue !== undefined ? WorkspaceFolder : workspaceValue !== undefined ? Workspace : Global;
  await settings.update("thorough", !isThorough(uri), target);
}

export function optionsFor(uri: vscode.Uri, { rules }: ResolvedRules, { flavors }: OptionSources): CheckOptions {
  return {
    rules,
    flavor: flavors.of(uri),
    fileName: baseName(uri),
    suspects: vscode.workspace.getConfiguration("csvDrawer", uri).get("suspectValues", true),
    thorough: isThorough(uri),
  };
}
