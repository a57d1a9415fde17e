/** Connects the core's `TableModel` to VS Code, by implementing its `TableFile` and `TableWindow`. */
import * as vscode from "vscode";
import type { Params, Request } from "../../core/table/protocol";
import type { TableFile, TableWindow } from "../../core/table/table-host";
import { TableModel } from "../../core/table/table-model";
import { DiskFile } from "../big-file/disk-file";
import type { CsvFile } from "../files/csv-file";
import { toggleThorough } from "../files/check-options";
import { isActiveEditor } from "../files/edit-history";
import { applySafeFixesTo, replaceTokens, runFix } from "../fixes/run-fix";
import { changeRules, rulesSourceOf } from "../rules/change-rules";
import { logError, reportOnce } from "../support/report";
import { runInSlices } from "../support/slices";
import { exportTo } from "./export";
import { fileStatus } from "./file-status";

/** The parts of a window that belong to whoever sends the requests. */
export type TableEnd = Pick<TableWindow, "send" | "flushed">;

export interface Connection {
  answer(request: Request): Promise<void>;
  dispose(): void;
}

/** Gives a table, or whatever else sends its requests, a model that follows the file. */
export function connect(file: CsvFile, table: TableEnd): Connection {
  const model = new TableModel(tableFileOf(file), windowOf(file, table));
  const subscriptions = vscode.Disposable.from(
    file.onDidChange(({ edits }) => model.changed(edits)),
    file.onDidProgress(() => model.changed()),
    file.history.onDidUndo(({ direction, change }) => model.undone(direction, change)),
    model,
  );
  return { answer: (request) => model.answer(request), dispose: () => void subscriptions.dispose() };
}

export function windowOf(file: CsvFile, table: TableEnd): TableWindow {
  return {
    ...table,
    slice: runInSlices,
    readClipboard: async () => vscode.env.clipboard.readText(),
    writeClipboard: async (text) => vscode.env.clipboard.writeText(text),
    export: (source) => exportTo(file, source),
    async openLink(address) {
      // A `Uri` decodes every percent escape. VS Code also takes a string, which it opens as it is.
      await vscode.env.openExternal(address as unknown as vscode.Uri);
    },
    select: ({ row, column }) => file.select(row, column),
    run: (command) => run(command, file),
    logError,
  };
}

export function tableFileOf(file: CsvFile): TableFile {
  const { flavors } = file.sources;
  return {
    get document() {
      return file.document;
    },
    get version() {
      return file.version;
    },
    status: () => fileStatus(file),
    edit: (edits, group) => file.history.inGroup(group, () => file.edit(edits, file.version)),
    stage: (edits) => (file instanceof DiskFile ? file.stage(edits) : undefined),
    revert: (group) => file.history.revert(group),
    holdFlavor: (flavor) => file.holdFlavor(flavor),
    rulesSource: () => rulesSourceOf(file),
    changeRules: (changes, rulesFile) => changeRules(file, changes, rulesFile),
    runFix: (fix) => runFix(file, fix, file.version),
    fixAll: () => applySafeFixesTo(file),
    replaceTokens: (replacements) => replaceTokens(file, replacements),
    setHeaderRow: (header) => flavors.remember(file.uri, { header }),
    followHeader(header) {
      // First sniff again, by stating nothing. A sniffed header is better: a stated one would outlast a discarded edit.
      flavors.remember(file.uri, {}).catch(reportOnce);
      if (file.document.flavor.header !== header) flavors.remember(file.uri, { header }).catch(reportOnce);
    },
  };
}

async function run(command: Params<"run">["command"], { uri, history }: CsvFile): Promise<void> {
  // The key waited for edits, and the user may have gone to another editor since.
  if (command === "close" && !isActiveEditor(uri)) return;
  if (command === "save") await vscode.commands.executeCommand("workbench.action.files.save");
  else if (command === "toggleThorough") await toggleThorough(uri);
  else if (command === "close") await vscode.commands.executeCommand("workbench.action.closeActiveEditor");
  else if (command === "undo" || command === "redo") await history.step(command);
  else await vscode.commands.executeCommand(`csvDrawer.${command === "openRules" ? "createRules" : command}`, uri);
}
