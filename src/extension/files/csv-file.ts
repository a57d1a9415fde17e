/**
 * An open CSV file, checked in the background under the rules, flavor and settings that apply to it now. `TextFile` and
 * `DiskFile` say where its text comes from and where its edits go.
 */
import * as vscode from "vscode";
import type { CheckOptions } from "../../core/checking/row-checker";
import type { ChunkedText } from "../../core/document/chunked-text";
import { CsvDocument } from "../../core/document/csv-document";
import type { Edit } from "../../core/edits/edit";
import type { UndoDirection } from "../../core/edits/undo-groups";
import { CsvError, NotATableError } from "../../core/errors";
import type { Diagnosis } from "../../core/problems/diagnosis";
import type { ResolvedRules } from "../../core/rules/load/rules-loader";
import type { FileFlavor, StatedFlavor } from "../../core/syntax/flavor";
import type { RowStart } from "../../core/syntax/scanned-row";
import { cancelled, stale } from "../../core/table/refused";
import type { Work } from "../../core/table/work";
import type { Task } from "../support/progress";
import { reportOnce } from "../support/report";
import { type Abortable, inTurns, nextTurn, stepUntil } from "../support/slices";
import { optionsFor, type OptionSources } from "./check-options";
import { EditHistory } from "./edit-history";

const PROGRESS_MS = 250;

/** How the file's bytes became its text. */
export interface Decoding {
  readonly encoding: string;
  readonly lostBytes?: boolean;
  /** The text was read in the wrong encoding. Suspects are then off, or they would bury the problem that says so. */
  readonly isMisread?: boolean;
}

export interface Change {
  /** Their offsets refer to the text before them. None if only the rules, the flavor or a notice changed. */
  readonly edits: readonly Edit[];
}

export abstract class CsvFile implements vscode.Disposable {
  document: CsvDocument;
  /** Grows when the text changes, and only then. */
  version = 0;
  /** Why the check could not go on, such as a row past a limit. */
  failure: string | undefined;
  /** The current cell of its table, from 1. */
  tableCell: { readonly row: number; readonly column: number } | undefined;
  readonly history: EditHistory;

  private readonly changed = new vscode.EventEmitter<Change>();
  private readonly progressed = new vscode.EventEmitter<void>();
  private readonly selected = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  /** A few times a second while the check runs, and when it ends. */
  readonly onDidProgress = this.progressed.event;
  readonly onDidSelect = this.selected.event;

  protected readonly subscriptions: { dispose(): void }[] = [this.changed, this.progressed, this.selected];
  private current = new AbortController();
  private heldFlavor: StatedFlavor | undefined;
  private checkPause: Promise<void> | undefined;

  protected constructor(
    readonly uri: vscode.Uri,
    readonly sources: OptionSources,
    text: ChunkedText,
    public rules: ResolvedRules,
    protected decoding: Decoding,
  ) {
    this.document = new CsvDocument(text, this.options);
    this.history = new EditHistory(uri);
    this.subscriptions.push(
      this.history,
      sources.rules.follow(uri, rules, (loaded) => {
        this.rules = loaded;
        this.reconfigure();
      }),
      sources.flavors.onDidChange((changed) => {
        if (changed.toString() === uri.toString()) this.reconfigure();
      }),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("csvDrawer", uri)) this.reconfigure();
      }),
    );
    this.check().catch(reportOnce);
  }

  /** Makes the edits as one undo step. Throws `RequestRefused` if `version` is not the current one, or if it may not. */
  abstract edit(edits: readonly Edit[], version: number): Promise<void>;

  /** Reads the file again in another encoding, and remembers that. */
  abstract reopen(encoding: string): Promise<void>;

  /** Stops work that reads `document` at its next change, after which no cursor or generator of it may go on. */
  get untilChanged(): Abortable {
    return this.current.signal;
  }

  /** What the file is, as a sentence, if it is no table. That is then its only problem, and no edit is made. */
  get notTable(): string | undefined {
    const flavor: FileFlavor = this.document.flavor;
    const format = flavor.guesses?.otherFormat;
    return format === undefined ? undefined : new NotATableError(format).message;
  }

  /** The problems that belong to no row. */
  get fileDiagnoses(): readonly Diagnosis[] {
    return this.document.fileDiagnoses;
  }

  /** How much is checked, from 0 to 1. */
  get progress(): number {
    const { frontier, text, isIndexed } = this.document;
    return isIndexed ? 1 : frontier.offset / Math.max(1, text.knownLength);
  }

  /** Waits until that row, line or offset can be read without a stall. */
  reach(key: keyof RowStart, value: number, ...stops: Abortable[]): Promise<void> {
    const { document } = this;
    const hasReached = (): boolean => document.hasReached(key, value);
    return stepUntil(hasReached, () => document.advance(), this.untilChanged, ...stops);
  }

  select(row: number, column: number): void {
    this.tableCell = { row, column };
    this.selected.fire();
  }

  /** Keeps these parts of the flavor from being guessed. What the user states still wins. Undefined lets go. */
  holdFlavor(flavor: StatedFlavor | undefined): void {
    if (flavor === this.heldFlavor) return;
    this.heldFlavor = flavor;
    this.reconfigure();
  }

  dispose(): void {
    this.current.abort(cancelled());
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  /** Takes in a change of the text, whoever made it. Each of the `lists` refers to the text after those before it. */
  protected takeEdits(lists: readonly Edit[][], direction?: UndoDirection): void {
    this.history.record(this.document.text, lists, direction, () => {
      for (const edits of lists) {
        this.document.update(edits);
        this.version++;
        this.announce(edits);
      }
    });
  }

  /**
   * Takes in a change that was made all over the text. The history is not told of an undo or redo of it, which is of no
   * group: showing the changed cells would hold up the table until the whole file is checked again.
   */
  protected takeRewrite(direction?: UndoDirection): void {
    const take = (): void => {
      this.document.takeRewrite();
      this.version++;
      this.announce([]);
    };
    if (direction) take();
    else this.history.record(this.document.text, [[{ start: 0, end: 0, text: "" }]], undefined, take);
  }

  /** Does work that will make the check start again, and leaves it the time that the check would take meanwhile. */
  protected *withCheckPaused<Result>(work: Work<Result>): Work<Result> {
    let resume = (): void => undefined;
    this.checkPause = new Promise((resolve) => (resume = resolve));
    try {
      return yield* work;
    } finally {
      resume();
    }
  }

  /** Starts afresh on a text that was read again. */
  protected takeText(text: ChunkedText, decoding: Decoding): void {
    this.decoding = decoding;
    this.heldFlavor = undefined;
    this.document = new CsvDocument(text, this.options);
    this.version++;
    this.announce([]);
  }

  /** Sniffs the flavor again, under the options as they are now. */
  protected reconfigure(): void {
    if (this.document.configure(this.options)) this.announce([]);
    else this.changed.fire({ edits: [] });
  }

  private get options(): CheckOptions {
    const options = optionsFor(this.uri, this.rules, this.sources);
    const { encoding, lostBytes = false, isMisread } = this.decoding;
    return {
      ...options,
      flavor: { ...this.unstated(options), ...options.flavor, encoding },
      lostBytes,
      suspects: options.suspects && !isMisread,
    };
  }

  /** The held parts of the flavor that the rules leave open. */
  private unstated({ rules }: CheckOptions): StatedFlavor {
    const held = Object.entries(this.heldFlavor ?? {});
    return Object.fromEntries(held.filter(([key]) => rules?.flavor[key as keyof StatedFlavor] === undefined));
  }

  private announce(edits: readonly Edit[]): void {
    this.current.abort(stale());
    this.current = new AbortController();
    this.failure = undefined;
    this.check().catch(reportOnce);
    this.changed.fire({ edits });
  }

  private async check(): Promise<void> {
    const { document, untilChanged } = this;
    do {
      await this.checkPause;
      await nextTurn(untilChanged);
      const due = performance.now() + PROGRESS_MS;
      try {
        const isDue = (): boolean => document.isDone || performance.now() > due;
        await stepUntil(isDue, () => document.step(), untilChanged);
      } catch (error) {
        untilChanged.throwIfAborted();
        if (!(error instanceof CsvError)) throw error;
        this.failure = error.message;
      }
      this.progressed.fire();
    } while (this.failure === undefined && !document.isDone);
  }
}

/** A file's text for work that reads all of it. It reports its progress, and throws if the file changes. */
export function wholeText({ document: { text }, untilChanged }: CsvFile, task: Task): AsyncIterable<string> {
  function* pieces(): Generator<string> {
    let read = 0;
    for (const chunk of text.chunks()) {
      yield chunk.read();
      task.fraction = (read += chunk.length) / text.knownLength;
    }
  }
  return inTurns(pieces(), untilChanged, task);
}
