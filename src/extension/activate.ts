/**
 * The extension's entry point. It only wires the features together, and each of them is disposed with the extension.
 */
import * as vscode from "vscode";
import { setFastText } from "../core/text/text-page";
import { FAST_TEXT } from "../io/fast-text";
import { FlavorMemory } from "./files/check-options";
import { OpenFiles } from "./files/open-files";
import { registerFixAll, registerQuickFixes } from "./fixes/quick-fixes";
import { registerChangeFlavor } from "./flavor/change-flavor";
import { registerConvertFlavor } from "./flavor/convert-flavor";
import { registerStatusBar } from "./flavor/status-bar";
import { registerOpenExample } from "./open-example";
import { WorkspaceCheck } from "./problems/check-all";
import { registerExplain } from "./problems/diagnostic";
import { registerOpenProblems } from "./problems/open-file-problems";
import { registerRulesProblems } from "./problems/rules-problems";
import { registerCreateRules } from "./rules/create-rules";
import { followHeaders } from "./rules/follow-headers";
import { RulesStore } from "./rules/rules-store";
import { registerTable } from "./table/register";
import { registerAlignment } from "./text-editor/alignment";
import { registerColumnColors } from "./text-editor/column-colors";
import { registerCompletion } from "./text-editor/completion";
import { registerDefinition, registerHover } from "./text-editor/hover";
import { registerOpenWorkbook } from "./workbook/open-workbook";

export function activate(context: vscode.ExtensionContext): void {
  setFastText(FAST_TEXT);
  const flavors = new FlavorMemory(context.workspaceState);
  const rules = new RulesStore((uri) => flavors.of(uri));
  const files = new OpenFiles({ rules, flavors });
  const problems = vscode.languages.createDiagnosticCollection("csv-drawer");

  context.subscriptions.push(
    rules,
    files,
    registerOpenProblems(files, problems),
    new WorkspaceCheck(files, problems),
    problems,
    registerRulesProblems(files),
    registerExplain(context.extensionUri),
    registerQuickFixes(files),
    registerFixAll(files),
    registerCreateRules(files),
    followHeaders(files),
    registerStatusBar(files),
    registerChangeFlavor(files),
    registerConvertFlavor(files),
    registerHover(files),
    registerCompletion(files),
    registerDefinition(files),
    registerColumnColors(files),
    registerAlignment(files),
    registerTable(context, files),
    registerOpenWorkbook(files.sources.flavors),
    registerOpenExample(context),
  );
}
