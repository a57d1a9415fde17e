/** What a table says about its file besides the rows: the summary, the banners, and what cannot be done. */
import * as vscode from "vscode";
import type { Banner, FileStatus } from "../../core/table/table-host";
import { counted } from "../../core/text/wording";
import { DiskFile } from "../big-file/disk-file";
import { BIG_FILE_LIMITS } from "../big-file/size-limits";
import { isThorough } from "../files/check-options";
import type { CsvFile } from "../files/csv-file";
import { TextFile } from "../files/text-file";
import { describeFlavor } from "../flavor/describe";
import { rulesNameOf, summaryOf } from "../problems/summary";
import { isStored } from "../support/uris";

export function fileStatus(file: CsvFile): FileStatus {
  return {
    rulesFile: rulesNameOf(file) ?? null,
    thorough: isThorough(file.uri),
    summary: summaryOf(file) ?? null,
    flavor: describeFlavor(file.document.flavor),
    readOnly: (file instanceof TextFile || file instanceof DiskFile ? file.readOnly : undefined) ?? null,
    asksBeforeEdit: file instanceof TextFile && file.asksBeforeEdit,
    diagnoses: file.fileDiagnoses,
    banners: [stoppedCheck(file), lossOnSave(file), changedOnDisk(file), brokenRules(file)].filter(
      (banner) => !!banner,
    ),
    ...(file instanceof DiskFile && file.isBig ? BIG_FILE_LIMITS : { unavailable: {} }),
  };
}

function stoppedCheck({ failure }: CsvFile): Banner | undefined {
  return failure === undefined ? undefined : { severity: "error", message: failure, actions: [] };
}

function lossOnSave(file: CsvFile): Banner | undefined {
  const message = file instanceof TextFile ? file.lossOnSave : undefined;
  const actions = isStored(file.uri) ? [action("Open Table from Disk", "csvDrawer.openDiskTable", file.uri)] : [];
  return message === undefined ? undefined : { severity: "warning", message, actions };
}

function changedOnDisk(file: CsvFile): Banner | undefined {
  if (!(file instanceof DiskFile && file.isOutdated)) return undefined;
  return {
    severity: "warning",
    message: "The file has changed on disk, so this table cannot be saved over it.",
    actions: [action("Save As…", "workbench.action.files.saveAs"), action("Revert", "workbench.action.files.revert")],
  };
}

function brokenRules({ uri, rules }: CsvFile): Banner | undefined {
  const [first, ...more] = rules.faults.filter(({ severity }) => severity === "error");
  if (!first) return undefined;
  const message = `The rules have ${counted(more.length + 1, "error")}, so some checks are off. ${first.message}`;
  return { severity: "error", message, actions: [action("Open Rules", "csvDrawer.createRules", uri)] };
}

function action(title: string, command: string, ...args: unknown[]): Banner["actions"][number] {
  return { title, run: async () => vscode.commands.executeCommand(command, ...args) };
}
