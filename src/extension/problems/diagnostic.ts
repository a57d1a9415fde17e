/**
 * Turns problems into VS Code diagnostics, at the severity that the settings choose, each with a link to the manual.
 */
import * as vscode from "vscode";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { detach } from "../../core/text/characters";
import { rangeBetween } from "../support/ranges";
import { registerCommand } from "../support/report";

const { DiagnosticSeverity } = vscode;
const SEVERITIES = new Map([
  ["error", DiagnosticSeverity.Error],
  ["warning", DiagnosticSeverity.Warning],
  ["info", DiagnosticSeverity.Information],
  ["hint", DiagnosticSeverity.Hint],
]);

export const FILE_START = new vscode.Range(0, 0, 0, 0);

export function diagnostic(range: vscode.Range, message: string, severity: string, code?: string): vscode.Diagnostic {
  const made = new vscode.Diagnostic(range, detach(message), SEVERITIES.get(severity));
  made.source = "csv-drawer";
  if (code) made.code = { value: code, target: vscode.Uri.parse(`command:csvDrawer.explain?["${code}"]`) };
  return made;
}

/** Shows a file's problems as its settings say. Gives undefined for one that is turned off. */
export function diagnosticMaker(uri: vscode.Uri): (diagnosis: Diagnosis) => vscode.Diagnostic | undefined {
  const chosen = new Map(
    Object.entries<string>(vscode.workspace.getConfiguration("csvDrawer", uri).get("severity", {})),
  );
  return (diagnosis) => {
    const severity = chosen.get(diagnosis.code) ?? diagnosis.severity;
    if (severity === "off") return undefined;
    const { start, end } = diagnosis.range;
    return diagnostic(rangeBetween(start, end), diagnosis.message, severity, diagnosis.code);
  };
}

export function areSame(a: readonly vscode.Diagnostic[], b: readonly vscode.Diagnostic[]): boolean {
  const isSame = ({ range, message, severity }: vscode.Diagnostic, other: vscode.Diagnostic | undefined): boolean =>
    message === other?.message && severity === other.severity && range.isEqual(other.range);
  return a.length === b.length && a.every((each, nth) => isSame(each, b[nth]));
}

/** A diagnostic's code links to its section of the manual, which ships with the extension. */
export function registerExplain(extensionUri: vscode.Uri): vscode.Disposable {
  const page = vscode.Uri.joinPath(extensionUri, "docs", "problems.md");
  return registerCommand("explain", (code: string) =>
    vscode.commands.executeCommand("markdown.showPreviewToSide", page.with({ fragment: code })),
  );
}
