/** The list of open tables. It opens a table at a given cell, and has typed text written before a save. */
import * as vscode from "vscode";
import { CsvError } from "../../core/errors";
import type { CellAddress } from "../../core/table/protocol";
import type { CsvFile } from "../files/csv-file";
import type { connect } from "./connect";
import { loadPage, TablePanel } from "./table-panel";

export const TEXT_TABLE = "csvDrawer.table";
export const DISK_TABLE = "csvDrawer.diskTable";

export class Tables {
  private readonly all = new Set<TablePanel>();
  /** A cell to show as soon as a table of its file is active and has loaded. */
  private wanted: { readonly uri: vscode.Uri; readonly viewType: string; readonly cell: CellAddress } | undefined;

  constructor(private readonly extensionUri: vscode.Uri) {}

  get active(): TablePanel | undefined {
    return [...this.all].find(({ panel }) => panel.active);
  }

  add(file: CsvFile, panel: vscode.WebviewPanel, connectTo?: typeof connect): void {
    const table = new TablePanel(file, panel, () => this.revealWanted(), connectTo);
    this.all.add(table);
    panel.onDidChangeViewState(() => this.revealWanted());
    panel.onDidDispose(() => this.all.delete(table));
    loadPage(panel.webview, this.extensionUri);
  }

  async open(uri: vscode.Uri, viewType: string, viewColumn: vscode.ViewColumn, cell?: CellAddress): Promise<void> {
    const replaced = viewType === DISK_TABLE ? textTabsOf(uri) : [];
    if (replaced.some(({ isDirty }) => isDirty)) {
      throw new CsvError("Save or revert the file first: this table shows what is on disk.");
    }
    await vscode.commands.executeCommand("vscode.openWith", uri, viewType, { viewColumn, preview: false });
    // VS Code keeps one undo history for a file. A text editor's reload after each save would get in the table's way.
    if (replaced.length > 0) await vscode.window.tabGroups.close(textTabsOf(uri), true);
    this.wanted = cell && { uri, viewType, cell };
    this.revealWanted();
  }

  /** Has the visible tables write what is being typed. A hidden one has done so already. */
  async flush(file: CsvFile): Promise<void> {
    const tables = [...this.all].filter((table) => table.file === file && table.isOpen && table.panel.visible);
    await Promise.all(tables.map((table) => table.flush()));
  }

  private revealWanted(): void {
    const { wanted, active } = this;
    if (!wanted || !active?.isOpen || active.panel.viewType !== wanted.viewType) return;
    if (active.file.uri.toString() !== wanted.uri.toString()) return;
    this.wanted = undefined;
    active.send({ type: "reveal", ...wanted.cell });
  }
}

function textTabsOf(uri: vscode.Uri): vscode.Tab[] {
  const isText = ({ input }: vscode.Tab): boolean =>
    (input instanceof vscode.TabInputText ||
      (input instanceof vscode.TabInputCustom && input.viewType === TEXT_TABLE)) &&
    input.uri.toString() === uri.toString();
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isText));
}
