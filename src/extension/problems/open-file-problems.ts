/**
 * Keeps the Problems panel up to date for every open file. It publishes only when the list has changed, so that
 * squiggles do not flicker.
 */
import * as vscode from "vscode";
import type { Edit } from "../../core/edits/edit";
import { CsvError } from "../../core/errors";
import type { Span } from "../../core/text/span";
import type { CsvFile } from "../files/csv-file";
import type { OpenFiles } from "../files/open-files";
import { TextFile } from "../files/text-file";
import { DebouncedJob } from "../support/debounced-job";
import { runInSlices } from "../support/slices";
import { areSame, diagnostic, FILE_START } from "./diagnostic";
import { chooseProblems, DiagnosticList, type Entry, type Rows } from "./diagnostic-list";

const DELAY_MS = 30;
/** With no more problems than this, VS Code underlines them all, and the viewport does not matter. */
const MAX_UNDERLINED = 500;
/** The rows in view are rounded outward to this, so that scrolling a little publishes nothing. */
const VIEW_STEP = 20;

class FileProblems implements vscode.Disposable {
  private readonly job = new DebouncedJob(() => this.update(), DELAY_MS);
  private readonly subscription: vscode.Disposable;
  private published: readonly vscode.Diagnostic[] | undefined;
  private spans: readonly Span[] = [];
  private followsView = false;
  /** The list is full of errors. Checking further changes only the count of the rest, which is published at the end. */
  private isFull = false;
  private isDisposed = false;

  constructor(
    readonly file: CsvFile,
    private readonly collection: vscode.DiagnosticCollection,
  ) {
    const onScroll = (): void => {
      if (this.followsView) this.job.request();
    };
    this.subscription = vscode.Disposable.from(
      this.job,
      file.onDidChange(({ edits }) => this.noteChange(edits)),
      file.onDidProgress(() => {
        if (!this.isFull || file.document.isDone || file.failure !== undefined) this.job.request();
      }),
      file.onDidSelect(onScroll),
      vscode.window.onDidChangeVisibleTextEditors(onScroll),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        if (this.editors.includes(textEditor)) onScroll();
      }),
    );
    this.job.request();
  }

  dispose(): void {
    this.isDisposed = true;
    this.subscription.dispose();
    this.collection.delete(this.file.uri);
  }

  private get editors(): vscode.TextEditor[] {
    const { file } = this;
    return vscode.window.visibleTextEditors.filter(
      ({ document }) => file instanceof TextFile && document === file.textDocument,
    );
  }

  /** After an edit we wait for the check's progress: publishing now would drop the problems below it for a moment. */
  private noteChange(edits: readonly Edit[]): void {
    this.isFull = false;
    if (edits.length === 0) this.job.request();
    const [start, end] = [edits[0]?.start ?? Infinity, edits.at(-1)?.end ?? 0];
    // VS Code stretches a squiggle over an edit, so even an equal diagnostic must be drawn again.
    if (this.spans.some((span) => span.start <= end && span.end >= start)) this.published = undefined;
  }

  private async update(): Promise<void> {
    const diagnostics = await this.find();
    if (this.isDisposed || (this.published && areSame(this.published, diagnostics))) return;
    this.published = diagnostics;
    this.collection.set(this.file.uri, diagnostics);
  }

  private async find(): Promise<vscode.Diagnostic[]> {
    const { file } = this;
    if (file instanceof TextFile) await file.inspected;
    if (file.notTable !== undefined) {
      const isBinary = file instanceof TextFile && file.notText !== undefined;
      return [diagnostic(FILE_START, file.notTable, "error", isBinary ? "encoding" : undefined)];
    }
    const { document, untilChanged } = file;
    const list = new DiagnosticList(file.uri);
    try {
      for (const diagnosis of file.fileDiagnoses) list.add(diagnosis, true);
      const views = await this.rowsInView();
      const { errors, warnings, infos } = document.totals;
      this.followsView = errors + warnings + infos > MAX_UNDERLINED;
      await runInSlices(chooseProblems(document, this.followsView ? views : [], list), untilChanged);
      await runInSlices(this.relate(list.entries), untilChanged);
    } catch (error) {
      untilChanged.throwIfAborted();
      if (!(error instanceof CsvError)) throw error;
      return [diagnostic(FILE_START, error.message, "error"), ...list.entries.map((entry) => entry.diagnostic)];
    }
    this.spans = list.entries.map(({ span }) => span);
    this.isFull = !list.hasRoomFor("error");
    const failure = file.failure === undefined ? [] : [diagnostic(FILE_START, file.failure, "error")];
    return [...failure, ...list.toDiagnostics(document.totals)];
  }

  private async rowsInView(): Promise<Rows[]> {
    const { file } = this;
    const around = (first: number, last: number): Rows => ({
      first: Math.max(1, (Math.floor(first / VIEW_STEP) - 1) * VIEW_STEP),
      last: (Math.ceil(last / VIEW_STEP) + 1) * VIEW_STEP,
    });
    const rowOn = (line: number): number => file.document.rowAt("line", line + 1)?.row.number ?? 1;
    const views = file.tableCell ? [around(file.tableCell.row, file.tableCell.row)] : [];
    for (const { start, end } of this.editors.flatMap((editor) => editor.visibleRanges)) {
      await file.reach("line", end.line + 1);
      views.unshift(around(rowOn(start.line), rowOn(end.line)));
    }
    await file.reach("row", Math.max(1, ...views.map(({ last }) => last)));
    return views;
  }

  /** Links a repeated key to its first occurrence. */
  private *relate(entries: readonly Entry[]): Generator<undefined> {
    for (const entry of entries) {
      const { relatedRow, index } = entry;
      const row = relatedRow === undefined ? undefined : this.file.document.row(relatedRow)?.row;
      if (!row) continue;
      const { line, character } = row.positionAt(row.cells[index]?.contentStart ?? row.start);
      const location = new vscode.Location(this.file.uri, new vscode.Position(line - 1, character - 1));
      entry.diagnostic.relatedInformation = [new vscode.DiagnosticRelatedInformation(location, `Row ${row.number}`)];
      yield;
    }
  }
}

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
