/** Asks for an export's format and place, and writes it there. An export never replaces its own source. */
import * as vscode from "vscode";
import { describeRowsLeftOut } from "../../core/checking/summary";
import { CsvError } from "../../core/errors";
import { EXPORT_FORMATS, WORKBOOK_FORMAT } from "../../core/export/formats";
import { cancelled } from "../../core/table/refused";
import type { ExportSource } from "../../core/table/table-host";
import type { CsvFile } from "../files/csv-file";
import { pick } from "../support/pick";
import { withProgressNotification } from "../support/progress";
import { withoutLinks } from "../support/report";
import { baseName, fileKey, folderOf, isStored } from "../support/uris";
import { writeFile } from "../support/write-file";

const OPEN = "Open";

export async function exportTo(file: CsvFile, source: ExportSource): Promise<void> {
  const { uri } = file;
  const choices = EXPORT_FORMATS.map((value) => ({ label: value.title, description: `.${value.extension}`, value }));
  const format = await pick("Export", choices);
  const name = `${baseName(uri).replace(/\.[^.]*$/, "")}-export.${format.extension}`;
  const defaultUri = isStored(uri) ? vscode.Uri.joinPath(folderOf(uri), name) : undefined;
  const target = await vscode.window.showSaveDialog({ defaultUri, title: `Export as ${format.title}` });
  if (!target) throw cancelled();
  if (fileKey(target) === fileKey(uri))
    throw new CsvError("An export cannot replace its own file. Choose another name.");

  // Excel reads UTF-8 only after a byte order mark.
  const pieces = source({ format: format.name, bom: format.name.startsWith("excel") });
  await withProgressNotification("Exporting", (task) => writeFile(target, pieces, task));
  const isWorkbook = format.name === WORKBOOK_FORMAT;
  const message = [`Exported ${baseName(target)}`, ...describeRowsLeftOut(file.document.totals)].join("; ");
  // VS Code would show a workbook as a binary file.
  const actions = isWorkbook ? [] : [OPEN];
  void vscode.window.showInformationMessage(withoutLinks(`${message}.`), ...actions).then((choice) => {
    if (choice) void vscode.commands.executeCommand("vscode.open", target);
  });
}
