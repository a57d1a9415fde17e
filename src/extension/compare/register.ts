/**
 * Registers the commands that compare two files, and the editor that shows the result. That is a custom editor on the
 * new file's document, so undo, save and the mark of unsaved changes are VS Code's own.
 */
import * as vscode from "vscode";
import { CsvError } from "../../core/errors";
import { MAX_TEXT_BYTES } from "../big-file/size-limits";
import type { OpenFiles } from "../files/open-files";
import { registerCommand } from "../support/report";
import { baseName, isStored, statIfExists } from "../support/uris";
import { addressOf } from "../table/commands";
import type { Tables } from "../table/tables";
import { askForOld, Choices } from "./choices";
import { connectComparison } from "./connect";
import { headOf, tooBig } from "./old-file";

const COMPARISON = "csvDrawer.comparison";
const WORKBOOK_NAME = /\.xls[xm]$/i;

export function registerCompare(state: vscode.Memento, files: OpenFiles, tables: Tables): vscode.Disposable {
  const choices = new Choices(state);
  const open = async (old: vscode.Uri, uri: vscode.Uri): Promise<void> => {
    if (WORKBOOK_NAME.test(uri.path)) {
      throw new CsvError(
        `Here a workbook can only be the old file. Use "Open Workbook as CSV" on ${baseName(uri)} first.`,
      );
    }
    const size = isStored(uri) ? (await statIfExists(uri))?.size : undefined;
    if ((size ?? 0) > MAX_TEXT_BYTES) throw tooBig(baseName(uri));
    await choices.change(uri, { old: old.toString() });
    await vscode.commands.executeCommand("vscode.openWith", uri, COMPARISON, { preview: false });
  };
  const provider: vscode.CustomTextEditorProvider = {
    async resolveCustomTextEditor(document, panel, token) {
      const file = await files.open(document);
      if (token.isCancellationRequested) return;
      tables.add(file, panel, (_, table) => connectComparison(file, table, { choices, open }));
    },
  };
  const options = { webviewOptions: { retainContextWhenHidden: true }, supportsMultipleEditorsPerDocument: true };
  return vscode.Disposable.from(
    vscode.window.registerCustomEditorProvider(COMPARISON, provider, options),
    registerCommand("compareWith", async (given?: unknown) => {
      const uri = addressOf(given);
      await open(await askForOld(uri), uri);
    }),
    registerCommand("compareWithHead", async (given?: unknown) => {
      const uri = addressOf(given);
      await open(await headOf(uri), uri);
    }),
    // As in VS Code's own "Compare Selected", the file that was selected first is the old one.
    registerCommand("compareSelected", async (_clicked?: unknown, selected: readonly vscode.Uri[] = []) => {
      const [old, uri, third] = selected;
      if (!old || !uri || third) throw new CsvError("Select two files in the Explorer first.");
      await open(old, uri);
    }),
  );
}
