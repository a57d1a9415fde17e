/** Underlines the mistakes in every rules file and dictionary that is in use or open. */
import * as vscode from "vscode";
import { RULES_SUFFIX } from "../../core/rules/json/descriptor-kind";
import type { ResolvedRules } from "../../core/rules/load/rules-loader";
import type { OpenFiles } from "../files/open-files";
import { rangeBetween } from "../support/ranges";
import { isStored } from "../support/uris";
import { diagnostic } from "./diagnostic";

export function registerRulesProblems({ sources }: OpenFiles): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection("csv-drawer-rules");
  const openRules = new Map<vscode.TextDocument, vscode.Disposable>();
  const notice = (document: vscode.TextDocument): void => {
    const { uri } = document;
    if (!uri.path.toLowerCase().endsWith(RULES_SUFFIX) || !isStored(uri)) return;
    openRules.set(document, sources.rules.followRulesFile(uri));
  };
  vscode.workspace.textDocuments.forEach(notice);

  return vscode.Disposable.from(
    collection,
    vscode.workspace.onDidOpenTextDocument(notice),
    vscode.workspace.onDidCloseTextDocument((document) => {
      openRules.get(document)?.dispose();
      openRules.delete(document);
    }),
    sources.rules.onDidChange((inUse) => {
      collection.clear();
      for (const [file, diagnostics] of faultsByFile(inUse)) {
        collection.set(vscode.Uri.parse(file), [...diagnostics.values()]);
      }
    }),
  );
}

/** Several CSV files may share their rules, and each fault is shown once. */
function faultsByFile(inUse: readonly ResolvedRules[]): Map<string, Map<string, vscode.Diagnostic>> {
  const byFile = new Map<string, Map<string, vscode.Diagnostic>>();
  for (const { file, start, from, to, message, severity } of inUse.flatMap(({ faults }) => faults)) {
    if (file === undefined) continue;
    const diagnostics = byFile.get(file) ?? new Map<string, vscode.Diagnostic>();
    byFile.set(file, diagnostics.set(`${start} ${message}`, diagnostic(rangeBetween(from, to), message, severity)));
  }
  return byFile;
}
