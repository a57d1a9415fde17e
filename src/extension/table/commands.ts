/**
 * The commands that lead between the text and the table, and Export. They keep the current cell, and choose the disk
 * table above 50 MB.
 */
import * as vscode from "vscode";
import { CsvError } from "../../core/errors";
import type { CellAddress, HostMessage } from "../../core/table/protocol";
import { Refused } from "../../core/table/refused";
import { columnsUpTo } from "../../core/table/row-view";
import { MAX_TEXT_BYTES, ONLY_FROM_DISK } from "../big-file/size-limits";
import type { CsvFile } from "../files/csv-file";
import type { OpenFiles } from "../files/open-files";
import { localFile } from "../support/local-file";
import { registerCommand, reportError } from "../support/report";
import { isStored, statIfExists, unsavedDocument } from "../support/uris";
import { connect } from "./connect";
import { DISK_TABLE, type Tables, TEXT_TABLE } from "./tables";

const { Active, Beside } = vscode.ViewColumn;

export function registerTableCommands(files: OpenFiles, tables: Tables): vscode.Disposable[] {
  const open = async (uri: vscode.Uri, column: vscode.ViewColumn, cell?: CellAddress): Promise<void> => {
    const { active } = tables;
    const viewType = active?.file.uri.toString() === uri.toString() ? active.panel.viewType : await viewTypeFor(uri);
    await tables.open(uri, viewType, column, cell ?? (await cellAtCursor(files, uri)));
  };
  return [
    registerCommand("openTable", (uri?: unknown) => open(addressOf(uri), Active)),
    registerCommand("openTableToSide", (uri?: unknown) => open(addressOf(uri), Beside)),
    registerCommand("showInTable", (uri: vscode.Uri, row: number, column: number) =>
      open(uri, Active, { row, column }),
    ),
    registerCommand("openDiskTable", async (given?: unknown) => {
      const uri = addressOf(given);
      await tables.open(uri, DISK_TABLE, Active, tables.active?.file.tableCell ?? (await cellAtCursor(files, uri)));
    }),
    registerCommand("openText", async (uri?: unknown) => openText(await files.target(uri))),
    registerCommand("export", async (uri?: unknown) => {
      const file = await files.target(uri);
      if (tables.active?.file === file) tables.active.send({ type: "export" });
      else await exportWhole(file);
    }),
  ];
}

/** A menu passes the address. For a document that is too big for extensions, only its tab tells it. */
export function addressOf(given: unknown): vscode.Uri {
  if (given instanceof vscode.Uri) return given;
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  if (input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom) return input.uri;
  if (input instanceof vscode.TabInputTextDiff) return input.modified;
  throw new CsvError("Open a CSV file first.");
}

async function viewTypeFor(uri: vscode.Uri): Promise<string> {
  const size = isStored(uri) && !unsavedDocument(uri) ? (await statIfExists(uri))?.size : undefined;
  if ((size ?? 0) <= MAX_TEXT_BYTES) return TEXT_TABLE;
  if (localFile(uri)) return DISK_TABLE;
  throw new CsvError(ONLY_FROM_DISK);
}

/** Undefined at the very top, where the cursor is before anyone has moved it. */
async function cellAtCursor(files: OpenFiles, uri: vscode.Uri): Promise<CellAddress | undefined> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.toString() !== uri.toString()) return undefined;
  const offset = editor.document.offsetAt(editor.selection.active);
  if (offset === 0) return undefined;
  const file = await files.open(editor.document);
  if (file.notTable !== undefined) return undefined;
  await file.reach("offset", offset);
  const row = file.document.rowAt("offset", offset)?.row;
  return row && { row: row.number, column: row.indexAt(offset) + 1 };
}

async function openText(file: CsvFile): Promise<void> {
  const { row: number = 1, column = 1 } = file.tableCell ?? {};
  const isTable = file.notTable === undefined;
  if (isTable) await file.reach("row", number);
  const row = isTable ? file.document.row(number)?.row : undefined;
  const { line = 1, character = 1 } = row?.positionAt(row.cells[column - 1]?.contentStart ?? row.end) ?? {};
  const position = new vscode.Position(line - 1, character - 1);
  await vscode.commands.executeCommand("vscode.openWith", file.uri, "default", {
    selection: new vscode.Range(position, position),
  });
}

/** Exports from the text editor, by asking a table model that has no filters. */
async function exportWhole(file: CsvFile): Promise<void> {
  const send = (message: HostMessage): void => {
    if (message.type === "reply" && !message.ok) reportError(new Refused(message.reason, message.message));
  };
  const connection = connect(file, { send, flushed: () => undefined });
  await connection.answer({ id: 0, method: "export", params: { columns: columnsUpTo(file.document.layout.width) } });
  connection.dispose();
}
