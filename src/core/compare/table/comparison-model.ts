/**
 * The model behind a comparison in the editor: the one `TableModel`, over the merged rows of two files. It compares again
 * whenever either changes, and shows the last result until the next is ready. Only `takeBack` edits the new file.
 */
import type { CheckOptions } from "../../checking/row-checker";
import { ChunkedText } from "../../document/chunked-text";
import { CsvDocument } from "../../document/csv-document";
import { CsvError } from "../../errors";
import type { ChangeFilter } from "../../table/comparison-protocol";
import type { HostMessage, Params, Request } from "../../table/protocol";
import { cancelled, Refused, stale } from "../../table/refused";
import type { TableFile, TableWindow } from "../../table/table-host";
import { TableModel } from "../../table/table-model";
import type { ColumnPairs } from "../column-pairs";
import { findColumn } from "../key";
import { comparisonView } from "./marks";
import { MergedTable } from "./merged-table";
import { comparisonRequests } from "./requests";
import { type HeldFile, type Pacing, Snapshot } from "./snapshot";
import { comparisonStatus, ONLY_IN_TABLE } from "./status";
import type { TakenBack } from "./take-back";

/** What a comparison needs from the editor, beyond what any table does. */
export interface ComparisonHost {
  readOld(): Promise<HeldFile>;
  /** The name and the options of the new file, as they are now. */
  describeNew(): { readonly name: string; readonly options: CheckOptions };
  /** The key that the user chose, if any. */
  key(): readonly string[] | undefined;
  pacing(signal: { throwIfAborted(): void }): Pacing;
  run(command: Params<"runComparison">["command"], snapshot: Snapshot): Promise<void>;
}

/** Work that ends sooner shows no progress. */
const PROGRESS_MS = 200;

export class ComparisonModel {
  private readonly model: TableModel;
  private shown: MergedTable | undefined;
  private version = 0;
  private failure: string | undefined;
  /** Until the user chooses, the changes are shown if there are any. */
  private filter: ChangeFilter | undefined;
  /** The new file as it was when the last comparison began, and that comparison once it has ended. */
  private compared: { readonly document: CsvDocument; readonly version: number; snapshot?: Snapshot } | undefined;
  private job = { isWanted: false };
  private pending = Promise.resolve();

  constructor(
    private readonly file: TableFile,
    private readonly window: TableWindow,
    private readonly host: ComparisonHost,
  ) {
    const control = {
      table: () => this.table(),
      settled: () => this.settled(),
      setFilter: (filter: ChangeFilter) => this.refresh((this.filter = filter)),
      apply: (table: MergedTable, taken: TakenBack) => this.apply(table, taken),
      run: (command: Params<"runComparison">["command"]) => host.run(command, this.table().snapshot),
    };
    this.model = new TableModel(
      this.mergedFile(),
      { ...window, send: (message) => this.send(message) },
      (session, usual) => comparisonRequests(control, session, usual),
    );
    this.compareAgain();
  }

  answer(request: Request): Promise<void> {
    return this.model.answer(request);
  }

  /** Must be called after every change to the new file or to what is known of it. */
  changed(): void {
    if (this.isCurrent) this.model.changed();
    else this.compareAgain();
  }

  /** For when the old file or the key has changed. */
  compareAgain(): void {
    const { document } = this.file;
    this.compared = { document, version: document.version };
    void this.refresh(this.filter);
  }

  dispose(): void {
    this.job.isWanted = false;
    this.model.dispose();
  }

  private get isCurrent(): boolean {
    const { document } = this.file;
    return this.compared?.document === document && this.compared.version === document.version;
  }

  private table(): MergedTable {
    if (this.failure !== undefined || !this.shown) throw new CsvError(this.failure ?? "The files are being compared.");
    return this.shown;
  }

  private async settled(): Promise<void> {
    for (let awaited; awaited !== this.pending;) await (awaited = this.pending);
  }

  private async apply(table: MergedTable, { edits }: TakenBack): Promise<void> {
    if (!this.isCurrent || this.compared?.snapshot !== table.snapshot) throw stale();
    await this.file.edit(edits);
  }

  /** Ends the work before it. Never rejects. */
  private refresh(filter: ChangeFilter | undefined): Promise<void> {
    this.job.isWanted = false;
    const job: { isWanted: boolean } = { isWanted: true };
    this.job = job;
    const signal = {
      throwIfAborted(): void {
        if (!job.isWanted) throw cancelled();
      },
    };
    const progress = (task: { title: string; fraction: null } | null): void =>
      this.window.send({ type: "progress", task });
    const timer = setTimeout(() => job.isWanted && progress({ title: "Comparing", fraction: null }), PROGRESS_MS);
    const end = (shown: MergedTable | undefined, failure?: string): void => {
      if (!job.isWanted) return;
      this.shown = shown;
      this.failure = failure;
      this.version++;
      progress(null);
      this.model.changed();
    };
    return (this.pending = this.build(filter, this.host.pacing(signal))
      .then(
        (table) => end(table),
        (error: unknown) => {
          if (job.isWanted) end(this.shown, this.messageOf(error));
        },
      )
      .finally(() => clearTimeout(timer)));
  }

  private async build(filter: ChangeFilter | undefined, pacing: Pacing): Promise<MergedTable> {
    const { compared, host } = this;
    const snapshot = compared?.snapshot ?? (await this.takeSnapshot(await host.readOld(), pacing));
    if (compared) compared.snapshot = snapshot;
    this.filter ??= { show: snapshot.counts.changes > 0 ? "changes" : "all", column: null };
    return pacing.slice(MergedTable.of(snapshot, filter ?? this.filter));
  }

  private takeSnapshot(old: HeldFile, pacing: Pacing): Promise<Snapshot> {
    const { host, file } = this;
    const inBoth = (columns: ColumnPairs, names: readonly string[] | undefined): readonly string[] | undefined =>
      names?.every((name) => findColumn(columns, name)) ? names : undefined;
    // A guess holds while the user edits, or taking a cell back could pair all rows anew.
    const earlier = this.shown?.snapshot.comparison;
    const guess = earlier?.key.source === "data" && earlier.oldFile.name === old.name ? earlier.key.columns : undefined;
    const options = { key: (columns: ColumnPairs) => inBoth(columns, host.key()), earlierGuess: guess };
    return Snapshot.take(old, { ...host.describeNew(), text: file.document.text }, options, pacing);
  }

  private messageOf(error: unknown): string {
    return error instanceof CsvError ? error.message : this.window.logError(error);
  }

  private send(message: HostMessage): void {
    const { shown, failure, window } = this;
    if (message.type !== "table") window.send(message);
    else if (failure !== undefined) window.send({ type: "failure", message: failure });
    else if (shown) window.send({ ...message, state: { ...message.state, comparison: comparisonView(shown) } });
  }

  /** The merged rows as a file that refuses every change. */
  private mergedFile(): TableFile {
    const empty = new CsvDocument(ChunkedText.of(""));
    const refuse = (): never => {
      throw new Refused("read-only", ONLY_IN_TABLE);
    };
    const current = (): Pick<TableFile, "document" | "version"> => ({
      document: this.shown?.document ?? empty,
      version: this.version,
    });
    return {
      ...this.file,
      get document() {
        return current().document;
      },
      get version() {
        return current().version;
      },
      status: () => comparisonStatus(this.file.status(), this.shown?.snapshot),
      edit: refuse,
      changeRules: refuse,
      runFix: refuse,
      followHeader: () => undefined,
    };
  }
}
