import type * as vscode from "vscode";
import { FlavorMemory } from "./files/flavor-memory";
import { OpenFiles } from "./files/open-files";
import { RulesStore } from "./rules/rules-store";
import { registerTable } from "./table/register";

export function activate(context: vscode.ExtensionContext): void {
  const rules = new RulesStore();
  const files = new OpenFiles({ rules, flavors: new FlavorMemory(context.workspaceState) });
  context.subscriptions.push(rules, files, registerTable(context, files));
}
