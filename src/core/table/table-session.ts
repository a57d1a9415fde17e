/**
 * Schedules the work of one table on one file. Edits and view updates run one at a time, and work that a change
 * interrupts starts again.
 */
import type { Edit } from "../edits/edit";
import type { TextStep, UndoDirection } from "../edits/undo-groups";
import { CsvError } from "../errors";
import type { TableChange } from "./changes/change";
import { FieldTracker } from "./field-tracker";
import type { TableState, ViewOptions } from "./protocol";
import { changedCells } from "./queries/changed-cells";
import { cancelled, stale, Stopped } from "./refused";
import type { Banner, StagedChange, TableFile, TableWindow } from "./table-host";
import { bannersOf, tableState } from "./table-state";
import { LiveView, type Shift } from "./view/live-view";
import { View } from "./view/view";
import { countRows, type Work } from "./work";

/** Work that ends sooner shows no progress. */
const PROGRESS_MS = 200;

/** The document changed under some work, which has done nothing yet and can start again. */
export class Interrupted extends Error {}

export interface Job {
  /** Shown with its progress. */
  readonly title?: string;
  /** A newer job of the same kind cancels it. */
  readonly kind?: string;
  /** It ends in a change of the text or the view, after which all other work must start again. */
  readonly outdatesOthers?: boolean;
  /** Nobody waits for it, so it gives way to a job that would outdate it. */
  readonly givesWay?: boolean;
}

export class TableSession {
  readonly live: LiveView;
  private readonly fieldTracker = new FieldTracker(() => this.file.rulesSource().rulesFile);
  private readonly latest = new Map<string, Job>();
  private queue: Promise<unknown> = Promise.resolve();
  /** The ends of the running jobs that outdate others. */
  private readonly outdating = new Set<Promise<unknown>>();
  private isOpen = false;
  private isDisposed = false;
  private isRefreshDue = false;
  /** How often the user has pressed Cancel. */
  private stops = 0;

  constructor(
    readonly file: TableFile,
    readonly window: TableWindow,
  ) {
    this.live = new LiveView(file);
  }

  get state(): TableState {
    return tableState(this.file, this.live, this.fieldTracker.in(this.file.document.layout));
  }

  get banners(): Banner[] {
    return bannersOf(this.file, this.fieldTracker.in(this.file.document.layout));
  }

  /** From now on the table hears of changes. */
  open(): void {
    this.isOpen = true;
  }

  dispose(): void {
    this.isDisposed = true;
  }

  /** Ends all work that shows its progress. */
  stop(): void {
    this.stops++;
  }

  /** Must be called at once after any change to the document, and may be at any other time. */
  changed(edits: readonly Edit[]): void {
    this.live.noteChange(edits);
    if (this.isRefreshDue) return;
    this.isRefreshDue = true;
    this.enqueue(() => {
      this.isRefreshDue = false;
      return this.catchUp();
    }).catch((error: unknown) => this.isDisposed || this.window.logError(error));
  }

  /** `change` is what an undo or redo has just changed. */
  showUndone(direction: UndoDirection, change: TextStep): void {
    const { version } = this.file;
    this.enqueue(async () => {
      if (this.live.isBehind) await this.catchUp();
      if (!this.isOpen || version !== this.file.version) return;
      // The next key may lead to the last row, so the table must know where that is now.
      if (this.live.wasEverCounted) await this.run(countRows(this.file.document));
      const cells = await this.run(changedCells(this.file.document, change));
      this.publish();
      this.window.send({ type: "undone", direction, ...cells });
    }).catch((error: unknown) => this.isDisposed || error instanceof Interrupted || this.window.logError(error));
  }

  /** Resolves once the view, and the table, know of every change so far. */
  settle(): Promise<void> {
    return this.enqueue(async () => {
      if (this.live.isBehind) await this.catchUp();
    });
  }

  /** Starts `attempt` again for as long as changes interrupt it. */
  async retryOnChange<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
    for (;;) {
      do await this.settle();
      while (this.live.isBehind);
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof Interrupted)) throw error;
      }
    }
  }

  /** Throws `Interrupted` if the document or the view changes before the work is done. */
  async run<Result>(work: Work<Result>, job: Job = {}): Promise<Result> {
    const { file, window, stops } = this;
    const { document } = file;
    const { version } = document;
    const { view } = this.live;
    const { kind, title } = job;
    if (kind) this.latest.set(kind, job);
    const assertWanted = (): void => {
      if (this.isDisposed || (kind && this.latest.get(kind) !== job)) throw cancelled();
      if (title && stops !== this.stops) throw new Stopped();
      if (file.document !== document || document.version !== version) throw new Interrupted();
    };
    const progress = { due: performance.now() + PROGRESS_MS, wasShown: false };
    const next = (): IteratorResult<number | undefined, Result> => {
      assertWanted();
      if (this.live.view !== view || (job.givesWay && this.outdating.size > 0)) throw new Interrupted();
      const step = work.next();
      if (title && !step.done && performance.now() > progress.due) {
        window.send({ type: "progress", task: { title, fraction: step.value ?? null } });
        Object.assign(progress, { due: performance.now() + PROGRESS_MS, wasShown: true });
      }
      return step;
    };
    while (job.givesWay && this.outdating.size > 0) await Promise.allSettled(this.outdating);
    const running = window.slice({ next });
    if (job.outdatesOthers) this.outdating.add(running);
    try {
      const result = await running;
      assertWanted();
      return result;
    } finally {
      this.outdating.delete(running);
      // Dropped work may have a file to close.
      work.return(undefined as Result);
      if (progress.wasShown) window.send({ type: "progress", task: null });
    }
  }

  /** Ends the job of that kind at its next pause, if one is running. */
  cancel(kind: string): void {
    this.latest.delete(kind);
  }

  async show(options: ViewOptions): Promise<void> {
    const title = options.sort ? "Sorting" : "Filtering";
    this.live.show(await this.run(View.of(this.file.document, options), { kind: "view", title, outdatesOthers: true }));
    this.publish();
  }

  /** Makes a change that was planned at `version`, and gives the version that it leads to. */
  commit(change: TableChange, version: number, staged?: StagedChange): Promise<number> {
    if (change.edits.length === 0 && !change.endsSort && !staged) return Promise.resolve(version);
    return this.enqueue(async () => {
      if (version !== this.live.version) throw stale();
      const before = this.file.document.layout;
      await (staged ? staged.make() : this.file.edit(change.edits, change.group));
      this.live.followHeader();
      this.fieldTracker.note(before, this.file.document.layout, change.columns);
      await this.catchUp(change);
      return version + 1;
    });
  }

  private async catchUp(own?: TableChange): Promise<void> {
    let shift: Shift | undefined;
    for (; own || this.live.isBehind; own = undefined) {
      try {
        this.live.followHeader();
        shift = await this.run(this.live.catchUp(own), { title: "Updating" });
      } catch (error) {
        // A `CsvError`, such as a row past a limit, already has its own banner.
        if (!(error instanceof Interrupted)) this.live.reset();
        if (!(error instanceof Interrupted || error instanceof CsvError)) throw error;
      }
    }
    this.publish(shift);
  }

  private publish(shift?: Shift): void {
    if (!this.isOpen || this.isDisposed) return;
    try {
      this.window.send({ type: "table", state: this.state, ...(shift && { shift }) });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      this.window.send({ type: "failure", message: error.message });
    }
  }

  private enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
