import * as vscode from "vscode";
import type { CsvFile } from "../files/csv-file";
import type { OpenFiles } from "../files/open-files";
import { FileProblems } from "./file-problems";

/** Lists the problems of every open file. Of a file that is open both as text and from disk, the later one's. */
export function registerOpenProblems(files: OpenFiles, collection: vscode.DiagnosticCollection): vscode.Disposable {
  const shown = new Map<string, FileProblems>();
  const update = ({ uri }: CsvFile): void => {
    const key = uri.toString();
    const file = files.at(uri).at(-1);
    if (shown.get(key)?.file === file) return;
    shown.get(key)?.dispose();
    if (file) shown.set(key, new FileProblems(file, collection));
    else shown.delete(key);
  };
  return vscode.Disposable.from(files.onDidOpen(update), files.onDidClose(update), {
    dispose: () => shown.forEach((problems) => problems.dispose()),
  });
}
