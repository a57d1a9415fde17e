import * as vscode from "vscode";
import type { CheckOptions } from "../../core/checking/options";
import type { LoadedRules } from "../../core/rules/load/rules-loader";
import type { RulesStore } from "../rules/rules-store";
import { baseName } from "../support/uris";
import type { FlavorMemory } from "./flavor-memory";

/** Where a file's options come from, besides the settings. */
export interface Sources {
  readonly rules: RulesStore;
  readonly flavors: FlavorMemory;
}

export function optionsFor(uri: vscode.Uri, { rules }: LoadedRules, { flavors }: Sources): CheckOptions {
  return {
    rules,
    flavor: flavors.of(uri),
    fileName: baseName(uri),
    suspects: vscode.workspace.getConfiguration("csvDrawer", uri).get("suspectValues", true),
  };
}
