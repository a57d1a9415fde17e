/** Lines the columns up with space that is drawn, never written to the file. */
import stringWidth from "string-width";
import * as vscode from "vscode";
import type { ScannedRow } from "../../core/syntax/scanned-row";
import type { OpenFiles } from "../files/open-files";
import { rangeIn } from "../support/ranges";
import { registerCommand } from "../support/report";
import { drawnCells, keepDecorated } from "./visible-rows";

const SETTING = "alignColumns";
/** A longer cell pushes only its own row aside. */
const WIDEST_COLUMN = 60;
const GAP = 1;

export function registerAlignment(files: OpenFiles): vscode.Disposable {
  const type = vscode.window.createTextEditorDecorationType({});
  /** The widths only grow while the text stays the same, so that scrolling does not shake the columns. */
  const known = new WeakMap<vscode.TextEditor, { version: number; widths: number[] }>();

  const painting = keepDecorated(files, {
    isOn: (document) => vscode.workspace.getConfiguration("csvDrawer", document).get(SETTING, false),

    *decorate(editor, rows) {
      const { version } = editor.document;
      const last = known.get(editor);
      const widths = last?.version === version && rows.length > 0 ? last.widths : [];
      known.set(editor, { version, widths });
      const measured = new Map<ScannedRow, number[]>();
      for (const row of rows) {
        const own = measure(row, Number(editor.options.tabSize));
        own.forEach((width, index) => (widths[index] = Math.max(widths[index] ?? 0, Math.min(width, WIDEST_COLUMN))));
        measured.set(row, own);
        yield;
      }
      const paddings = [...measured].flatMap(([row, own]) => pad(row, own, widths));
      yield;
      editor.setDecorations(type, paddings);
    },

    dispose: () => type.dispose(),
  });
  return vscode.Disposable.from(painting, registerCommand("toggleAlignment", toggle));
}

async function toggle(): Promise<void> {
  const settings = vscode.workspace.getConfiguration("csvDrawer", vscode.window.activeTextEditor?.document);
  const isGlobal = settings.inspect(SETTING)?.workspaceValue === undefined;
  await settings.update(SETTING, !settings.get(SETTING, false), isGlobal);
}

/** The width of each cell with its delimiter, up to the last cell or the first that has several lines. */
function measure(row: ScannedRow, tabSize: number): number[] {
  const widths: number[] = [];
  let column = 0;
  for (const { start, end } of drawnCells(row).slice(0, -1)) {
    const written = row.slice({ start, end: end + 1 });
    if (written.includes("\n")) break;
    const from = column;
    for (const part of written.split(/(\t)/)) {
      column += part === "\t" ? tabSize - (column % tabSize) : stringWidth(part);
    }
    widths.push(column - from);
  }
  return widths;
}

function pad(row: ScannedRow, own: readonly number[], widths: readonly number[]): vscode.DecorationOptions[] {
  let owed = 0;
  return own.flatMap((width, index) => {
    owed += (widths[index] ?? 0) + GAP - width;
    if (owed <= 0) return [];
    const { end } = row.cellAt(index);
    const after = { contentText: "", margin: `0 0 0 ${owed}ch` };
    owed = 0;
    return [{ range: rangeIn(row, { start: end, end: end + 1 }), renderOptions: { after } }];
  });
}
