import * as vscode from "vscode";
import { formatCount, makeVisible } from "../../core/text/wording";
import type { CsvFile } from "../files/csv-file";
import type { OpenFiles } from "../files/open-files";
import { RepeatedJob } from "../support/repeated-job";
import { baseName } from "../support/uris";
import { cellAt } from "../text-editor/cell-at";
import { describeFlavor } from "./describe";

const DELAY_MS = 30;
const LONGEST_LABEL = 30;
/** Just left of VS Code's own line and column. */
const PRIORITY = 101;

/** Shows the cell under the cursor, and how the active file is read. */
export function registerStatusBar(files: OpenFiles): vscode.Disposable {
  const cell = createItem("cell", "CSV Row and Column", PRIORITY + 1);
  const flavor = createItem("flavor", "CSV Flavor", PRIORITY);
  const job = new RepeatedJob(async () => {
    const file = files.active;
    display(flavor, file && describeFile(file));
    flavor.tooltip = cell.tooltip = file && `${describeRules(file)} Click to change how this file is read.`;
    display(cell, file && (await describeCell(files, file)));
  }, DELAY_MS);

  return vscode.Disposable.from(
    cell,
    flavor,
    job,
    files.onDidOpen((file) => {
      for (const event of [file.onDidChange, file.onDidProgress, file.onDidSelect]) event(job.request);
      job.request();
    }),
    files.onDidClose(job.request),
    vscode.window.onDidChangeActiveTextEditor(job.request),
    vscode.window.onDidChangeTextEditorSelection(job.request),
    vscode.window.tabGroups.onDidChangeTabs(job.request),
    vscode.window.tabGroups.onDidChangeTabGroups(job.request),
  );
}

function createItem(id: string, name: string, priority: number): vscode.StatusBarItem {
  const item = vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Right, priority);
  item.name = name;
  item.command = "csvDrawer.changeFlavor";
  return item;
}

function display(item: vscode.StatusBarItem, text: string | undefined): void {
  item.text = text ?? "";
  if (text === undefined) item.hide();
  else item.show();
}

function hasBrokenRules({ rules }: CsvFile): boolean {
  return rules.faults.some(({ severity }) => severity === "error");
}

function describeFile(file: CsvFile): string {
  const percent = file.failure === undefined ? Math.floor(100 * file.progress) : 100;
  const progress = percent < 100 ? `$(sync~spin) Checking ${percent}% · ` : "";
  return `${hasBrokenRules(file) ? "$(warning) " : ""}${progress}${describeFlavor(file.document.flavor)}`;
}

function describeRules(file: CsvFile): string {
  if (file.rules.file === undefined) return "No rules.";
  const name = baseName(vscode.Uri.parse(file.rules.file));
  return hasBrokenRules(file) ? `${name} has errors, so some rules are not checked.` : `Rules: ${name}.`;
}

async function describeCell(files: OpenFiles, file: CsvFile): Promise<string | undefined> {
  const editor = vscode.window.activeTextEditor;
  const at = editor && (await cellAt(files, editor.document, editor.selection.active));
  const place = editor ? at && { row: at.checked.row.number, column: at.index + 1 } : file.tableCell;
  if (!place) return undefined;
  const { layout } = file.document;
  const index = place.column - 1;
  const label = (layout.fields[index] ?? layout.headers[index]) ? makeVisible(layout.labelOf(index)) : "";
  const short = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
  // "$(" would start an icon.
  return `Row ${formatCount(place.row)}, Column ${place.column}${short && `: ${short.replaceAll("$(", "\\$(")}`}`;
}
