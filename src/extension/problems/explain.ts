import * as vscode from "vscode";
import { registerCommand } from "../support/report";

/** A diagnostic's code links to its section of the manual, which ships with the extension. */
export function registerExplain(extensionUri: vscode.Uri): vscode.Disposable {
  const page = vscode.Uri.joinPath(extensionUri, "docs", "problems.md");
  return registerCommand("explain", (code: string) =>
    vscode.commands.executeCommand("markdown.showPreviewToSide", page.with({ fragment: code })),
  );
}
