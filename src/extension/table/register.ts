/** Registers the table's two custom editors, one on a text document and one on a file from disk, and their commands. */
import * as vscode from "vscode";
import { DiskTableProvider } from "../big-file/disk-table-provider";
import { registerCompare } from "../compare/register";
import type { OpenFiles } from "../files/open-files";
import { TextFile } from "../files/text-file";
import { registerTableCommands } from "./commands";
import { DISK_TABLE, Tables, TEXT_TABLE } from "./tables";

/** A hidden table keeps its page, so that switching tabs is instant and an edit made on leaving always arrives. */
const OPTIONS = { webviewOptions: { retainContextWhenHidden: true }, supportsMultipleEditorsPerDocument: true };

export function registerTable(context: vscode.ExtensionContext, files: OpenFiles): vscode.Disposable {
  const tables = new Tables(context.extensionUri);
  const textTable: vscode.CustomTextEditorProvider = {
    async resolveCustomTextEditor(document, panel, token) {
      const file = await files.open(document);
      if (!token.isCancellationRequested) tables.add(file, panel);
    },
  };
  return vscode.Disposable.from(
    vscode.window.registerCustomEditorProvider(TEXT_TABLE, textTable, OPTIONS),
    vscode.window.registerCustomEditorProvider(
      DISK_TABLE,
      new DiskTableProvider(files, tables, context.globalStorageUri),
      OPTIONS,
    ),
    vscode.workspace.onWillSaveTextDocument((event) => {
      const file = files.at(event.document.uri).find((open) => open instanceof TextFile);
      if (file && event.reason === vscode.TextDocumentSaveReason.Manual) event.waitUntil(tables.flush(file));
    }),
    ...registerTableCommands(files, tables),
    registerCompare(context.workspaceState, files, tables),
  );
}
