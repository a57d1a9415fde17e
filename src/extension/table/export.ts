/** Asks for an export's format and place, and writes it there. An export never replaces its own source. */
import * as vscode from "vscode";
import { describeRowsLeftOut } from "../../core/checking/summary";
import { Encoder } from "../../core/encoding/encoder";
import { CsvError } from "../../core/errors";
import { EXPORT_FORMATS } from "../../core/export/formats";
import { cancelled } from "../../core/table/refused";
import type { ExportSource } from "../../core/table/table-host";
import { writeAtomically } from "../../io/atomic-write";
import type { CsvFile } from "../files/csv-file";
import { pick } from "../support/pick";
import { withProgressNotification } from "../support/progress";
import { withoutLinks } from "../support/report";
import type { Abortable } from "../support/slices";
import { baseName, folderOf, isStored } from "../support/uris";

const OPEN = "Open";

export async function exportTo(file: CsvFile, source: ExportSource): Promise<void> {
  const { uri } = file;
  const choices = EXPORT_FORMATS.map((value) => ({ label: value.title, description: `.${value.extension}`, value }));
  const format = await pick("Export", choices);
  const name = `${baseName(uri).replace(/\.[^.]*$/, "")}-export.${format.extension}`;
  const defaultUri = isStored(uri) ? vscode.Uri.joinPath(folderOf(uri), name) : undefined;
  const target = await vscode.window.showSaveDialog({ defaultUri, title: `Export as ${format.title}` });
  if (!target) throw cancelled();
  if (target.toString() === uri.toString())
    throw new CsvError("An export cannot replace its own file. Choose another name.");

  // Excel reads UTF-8 only after a byte order mark.
  const pieces = source({ format: format.name, bom: format.name.startsWith("excel") });
  await withProgressNotification("Exporting", (task) => write(target, encode(pieces, task)));
  const message = [`Exported ${baseName(target)}`, ...describeRowsLeftOut(file.document.totals)].join("; ");
  void vscode.window.showInformationMessage(withoutLinks(`${message}.`), OPEN).then((choice) => {
    if (choice) void vscode.commands.executeCommand("vscode.open", target);
  });
}

async function* encode(pieces: AsyncIterable<string>, stop: Abortable): AsyncGenerator<Uint8Array> {
  const encoder = new Encoder("utf-8");
  for await (const piece of pieces) {
    stop.throwIfAborted();
    yield encoder.write(piece);
  }
  yield encoder.end();
}

/** Only a local file can be written as a stream. VS Code's file systems take the whole content. */
async function write(target: vscode.Uri, pieces: AsyncIterable<Uint8Array>): Promise<void> {
  if (target.scheme === "file") return writeAtomically(target.fsPath, pieces);
  const all: Uint8Array[] = [];
  for await (const piece of pieces) all.push(piece);
  await vscode.workspace.fs.writeFile(target, Buffer.concat(all));
}
