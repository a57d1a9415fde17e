/**
 * The status bar's three items for the active file: the result of its check, the cell under the cursor, and how it is
 * read.
 */
import * as vscode from "vscode";
import { formatCount, makeVisible } from "../../core/text/wording";
import type { CsvFile } from "../files/csv-file";
import type { OpenFiles } from "../files/open-files";
import { summaryOf } from "../problems/summary";
import { DebouncedJob } from "../support/debounced-job";
import { cellAtPosition } from "../text-editor/cell-at";
import { describeFlavor } from "./describe";

const DELAY_MS = 30;
/** A longer one would push the flavor out of a laptop's status bar. The tooltip has it whole. */
const MAX_SUMMARY_LENGTH = 60;
const LONGEST_LABEL = 30;
/** Just left of VS Code's own line and column. */
const PRIORITY = 101;

const ICONS = { error: "error", warning: "warning", info: "info", valid: "pass", unchecked: "circle-large-outline" };

export function registerStatusBar(files: OpenFiles): vscode.Disposable {
  // VS Code hides the leftmost first when room runs out, and the flavor is the more useful.
  const cell = createItem("cell", "CSV Row and Column", PRIORITY + 1);
  const flavor = createItem("flavor", "CSV Flavor", PRIORITY);
  const summary = vscode.window.createStatusBarItem("summary", vscode.StatusBarAlignment.Left);
  summary.name = "CSV Check";
  summary.command = "workbench.panel.markers.view.focus";
  const job = new DebouncedJob(async () => {
    const file = files.active;
    display(summary, file && describeCheck(file));
    summary.tooltip = file && summaryOf(file)?.text;
    const table = file?.notTable === undefined ? file : undefined;
    display(flavor, table && describeFlavor(table.document.flavor));
    display(cell, table && (await describeCell(files, table)));
  }, DELAY_MS);

  return vscode.Disposable.from(
    summary,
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
  item.tooltip = "Change how this file is read";
  return item;
}

function display(item: vscode.StatusBarItem, text: string | undefined): void {
  item.text = text ?? "";
  if (text === undefined) item.hide();
  else item.show();
}

function describeCheck(file: CsvFile): string {
  const summary = summaryOf(file);
  if (!summary) return `$(sync~spin) Checking ${Math.min(99, Math.floor(100 * file.progress))}%`;
  return `$(${ICONS[summary.level]}) ${escapeIcons(shorten(summary.text))}`;
}

/** Drops clauses from the end, but never the second, which tells of passed-over rows or of having no rules. */
function shorten(summary: string): string {
  const clauses = summary.split("; ");
  const kept = clauses.filter((_, nth) => nth < 2 || clauses.slice(0, nth + 1).join("; ").length <= MAX_SUMMARY_LENGTH);
  return kept.join("; ") + (kept.length < clauses.length ? "; …" : "");
}

/** In the status bar, "$(" would start an icon. */
function escapeIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}

async function describeCell(files: OpenFiles, file: CsvFile): Promise<string | undefined> {
  const editor = vscode.window.activeTextEditor;
  const at = editor && (await cellAtPosition(files, editor.document, editor.selection.active));
  const place = editor ? at && { row: at.checked.row.number, column: at.index + 1 } : file.tableCell;
  if (!place) return undefined;
  const { layout } = file.document;
  const index = place.column - 1;
  const label = (layout.fields[index] ?? layout.headers[index]) ? makeVisible(layout.labelOf(index)) : "";
  const short = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
  return `Row ${formatCount(place.row)}, Column ${place.column}${short && `: ${escapeIcons(short)}`}`;
}
