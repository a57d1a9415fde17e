import * as vscode from "vscode";
import { counted } from "../../core/text/wording";
import { CSV_DOCUMENTS } from "../files/csv-documents";
import type { OpenFiles } from "../files/open-files";
import { registerCommand } from "../support/report";
import { fixAll } from "./run-fix";

const KIND = vscode.CodeActionKind.SourceFixAll.append("csvDrawer");

/** "Fix All", as a command and as the source action that can run on save. */
export function registerFixAll(files: OpenFiles): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    provideCodeActions({ uri }, _range, { only }) {
      if (!only?.intersects(KIND)) return [];
      const title = "Apply every safe fix (CSV Drawer)";
      const command = { title, command: "csvDrawer.fixAll", arguments: [uri, { quiet: true }] };
      return [Object.assign(new vscode.CodeAction(title, KIND), { command })];
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(CSV_DOCUMENTS, provider, { providedCodeActionKinds: [KIND] }),
    registerCommand("fixAll", async (uri?: unknown, options?: { quiet?: boolean }) => {
      const file = await files.target(uri);
      // Saving a file that is no table must not raise a warning each time.
      if (options?.quiet && file.notTable !== undefined) return;
      const count = await fixAll(file);
      if (options?.quiet) return;
      const none = "No fix here is safe to make unasked. A problem's light bulb offers the others.";
      void vscode.window.showInformationMessage(count > 0 ? `Made ${counted(count, "safe fix", "safe fixes")}.` : none);
    }),
  );
}
