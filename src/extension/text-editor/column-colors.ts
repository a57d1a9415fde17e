/** Gives neighbouring columns different colours, unless Rainbow CSV already does. */
import * as vscode from "vscode";
import type { OpenFiles } from "../files/open-files";
import { rangeIn } from "../support/ranges";
import { drawnCells, keepDecorated } from "./visible-rows";

const RAINBOW_CSV = "mechatroner.rainbow-csv";
/** The first of every seven columns keeps the editor's own colour. */
const ROUND = 7;

export function registerColumnColors(files: OpenFiles): vscode.Disposable {
  const types = Array.from({ length: ROUND - 1 }, (_, nth) =>
    vscode.window.createTextEditorDecorationType({ color: new vscode.ThemeColor(`csvDrawer.column${nth + 2}`) }),
  );
  return keepDecorated(files, {
    isOn(document) {
      const setting = vscode.workspace.getConfiguration("csvDrawer", document).get<string>("columnColors");
      return setting === "on" || (setting !== "off" && !vscode.extensions.getExtension(RAINBOW_CSV));
    },

    *decorate(editor, rows) {
      const ranges = types.map((): vscode.Range[] => []);
      for (const row of rows) {
        drawnCells(row).forEach((cell, index) => {
          if (cell.start < cell.end) ranges[(index % ROUND) - 1]?.push(rangeIn(row, cell));
        });
        yield;
      }
      for (const [nth, type] of types.entries()) {
        editor.setDecorations(type, ranges[nth] ?? []);
        yield;
      }
    },

    dispose: () => types.forEach((type) => type.dispose()),
  });
}
