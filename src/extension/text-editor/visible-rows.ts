/**
 * Decorates only the rows near each editor's viewport, for column colours and alignment, so that the cost does not grow
 * with the file.
 */
import * as vscode from "vscode";
import type { CsvDocument } from "../../core/document/csv-document";
import type { ScannedCell, ScannedRow } from "../../core/syntax/scanned-row";
import { isCsv, type OpenFiles } from "../files/open-files";
import { DebouncedJob } from "../support/debounced-job";
import { runInSlices } from "../support/slices";

const DELAY_MS = 15;
/** Lines above and below the viewport are decorated too, so that scrolling finds them ready, up to so many cells. */
const MARGIN = { lines: 100, cells: 1500 };
/** VS Code draws no more of a line. */
const DRAWN_LENGTH = 10_000;

/** Decorates the rows near the viewport of an editor. */
export interface RowDecorator {
  isOn(document: vscode.TextDocument): boolean;
  /** Yields where it may be paused. With no rows, it clears what it decorated. */
  decorate(editor: vscode.TextEditor, rows: readonly ScannedRow[]): Generator<undefined>;
  dispose(): void;
}

/** Has the decorator follow scrolling, the text and the settings in every visible CSV editor. */
export function keepDecorated(files: OpenFiles, decorator: RowDecorator): vscode.Disposable {
  const decorated = new WeakSet<vscode.TextEditor>();
  const job = new DebouncedJob(async () => {
    for (const editor of vscode.window.visibleTextEditors) {
      const isOn = isCsv(editor.document) && decorator.isOn(editor.document);
      const file = isOn ? await files.open(editor.document) : undefined;
      if (file && file.notTable === undefined) {
        const { document, untilChanged } = file;
        const first = (editor.visibleRanges[0]?.start.line ?? 0) + 1;
        const last = (editor.visibleRanges.at(-1)?.end.line ?? 0) + 1;
        await file.reach("line", last + MARGIN.lines);
        const rows = await runInSlices(rowsAround(document, first, last), untilChanged);
        decorated.add(editor);
        await runInSlices(decorator.decorate(editor, rows), untilChanged);
      } else if (decorated.delete(editor)) {
        await runInSlices(decorator.decorate(editor, []));
      }
    }
  }, DELAY_MS);
  job.request();

  return vscode.Disposable.from(
    job,
    decorator,
    files.onDidOpen((file) => {
      file.onDidChange(job.request);
      job.request();
    }),
    vscode.window.onDidChangeVisibleTextEditors(job.request),
    vscode.window.onDidChangeTextEditorOptions(job.request),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
      if (decorated.has(textEditor)) job.request();
    }),
    vscode.workspace.onDidChangeConfiguration(job.request),
    vscode.extensions.onDidChange(job.request),
  );
}

export function drawnCells(row: ScannedRow): readonly ScannedCell[] {
  return row.cells.slice(0, row.indexAt(row.start + DRAWN_LENGTH) + 1);
}

function* rowsAround(document: CsvDocument, first: number, last: number): Generator<undefined, ScannedRow[]> {
  const margin = Math.min(MARGIN.lines, Math.floor(MARGIN.cells / Math.max(1, document.layout.width)));
  const cursor = document.cursorAt(document.rowAt("line", Math.max(1, first - margin))?.row.number ?? 1);
  const rows: ScannedRow[] = [];
  while (cursor.next() && cursor.line <= last + margin) {
    if (cursor.kind === "data" || cursor.kind === "header") rows.push(cursor.snapshot());
    yield;
  }
  return rows;
}
