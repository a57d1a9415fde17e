/** The command "Open Example". It opens a fresh copy of the example feed, so that it can be fixed again and again. */
import * as vscode from "vscode";
import { registerCommand } from "./support/report";

export function registerOpenExample({ extensionUri, globalStorageUri }: vscode.ExtensionContext): vscode.Disposable {
  return registerCommand("openExample", async () => {
    const copy = vscode.Uri.joinPath(globalStorageUri, "example");
    await vscode.workspace.fs.createDirectory(globalStorageUri);
    await vscode.workspace.fs.copy(vscode.Uri.joinPath(extensionUri, "examples", "feed"), copy, { overwrite: true });
    await vscode.window.showTextDocument(vscode.Uri.joinPath(copy, "products.csv"), { preview: false });
    await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
  });
}
