/** The command "Open Example". It opens a fresh copy of the example feed, so that it can be fixed again and again. */
import * as vscode from "vscode";
import { registerCommand } from "./support/report";

/** By name, since on the web the extension's own folders cannot be listed. */
const FILES = ["products.csv", "products.csvrules.json", "dictionaries/colors.json", "dictionaries/materials.csv"];

export function registerOpenExample({ extensionUri, globalStorageUri }: vscode.ExtensionContext): vscode.Disposable {
  return registerCommand("openExample", async () => {
    const copy = vscode.Uri.joinPath(globalStorageUri, "example");
    for (const name of FILES) {
      const content = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, "examples", "feed", name));
      await vscode.workspace.fs.writeFile(vscode.Uri.joinPath(copy, name), content);
    }
    await vscode.window.showTextDocument(vscode.Uri.joinPath(copy, "products.csv"), { preview: false });
    await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
  });
}
