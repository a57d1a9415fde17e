/**
 * Shares the comparison of two big files between two threads. The second takes the fingerprints of the old file while the
 * first takes those of the new one. If many rows differ, each then reads every other block of changes. Both run the code
 * that one thread alone would, so no result changes. This is the first thread's side, and `second-thread.ts` the other.
 */
import { on } from "node:events";
import type { Worker } from "node:worker_threads";
import { Totals } from "../../core/checking/check-result";
import type { OpenedPair } from "../../core/compare/compared-file";
import { changedMeanwhile } from "../../core/compare/data-rows";
import type { FingerprintData } from "../../core/compare/fingerprints";
import { fingerprintsFor, type OldReading, type Reading } from "../../core/compare/first-reading";
import { OldFileProblems } from "../../core/compare/new-problems";
import type { Block } from "../../core/compare/reading-plan";
import type { PairData, RowPairs } from "../../core/compare/row-pairs";
import type { TallyData } from "../../core/compare/summary";
import { CsvError } from "../../core/errors";
import { stampOf } from "../../io/file-stamp";
import { inputName } from "../input/input";
import { isWorthAThread, startThread } from "../threads/thread";
import type { ComparedInput, Oddities, PairOptions } from "./compared-input";
import type { Batch } from "./batch";
import type { PrinterName } from "./printers";

/** A smaller file is done before a thread would pay for its start. */
const SMALLEST_FILE = 8 * 1024 * 1024;

export interface Job {
  readonly paths: readonly [old: string, path: string];
  readonly options: PairOptions;
  /** In shared memory: the size of the batches that were sent and not yet taken. */
  readonly lead: Int32Array;
}

/** The one message to the second thread. */
export interface Share {
  readonly rows: FingerprintData;
  readonly oldRows: FingerprintData;
  readonly pairs: PairData;
  readonly blocks: readonly Block[];
  /** Without one, the changes are only counted. */
  readonly printer: PrinterName | undefined;
}

export interface OldFileMessage extends Reading {
  readonly rows: FingerprintData;
  readonly problems: Map<string, number>;
  readonly oddities: Oddities;
}

export interface BatchMessage extends Batch {
  readonly endsBlock: boolean;
}

/** They come in this order. `failure` is the message of a `CsvError`, and may come at any time. */
export type Message = OldFileMessage | BatchMessage | TallyData | { readonly failure: string };

export class ComparingThread {
  private readonly messages: AsyncIterator<unknown[]>;

  private constructor(
    private readonly worker: Worker,
    private readonly job: Job,
    /** Of the files before either thread opened them. */
    private readonly stamps: readonly (string | undefined)[],
  ) {
    this.messages = on(worker, "message");
  }

  /** Undefined where a thread would not help, or cannot be had. End with `stop`. */
  static async start(paths: Job["paths"], options: PairOptions): Promise<ComparingThread | undefined> {
    if (!paths.every((path) => isWorthAThread(path, options, SMALLEST_FILE))) return undefined;
    const stamps = paths.map(stampOf);
    const job: Job = { paths, options, lead: new Int32Array(new SharedArrayBuffer(4)) };
    const worker = await startThread("diff", job);
    return worker && new ComparingThread(worker, job, stamps);
  }

  async takeOldFile(files: OpenedPair, old: ComparedInput): Promise<OldReading> {
    const { rows, problems, totals, oddities, ...reading } = await this.receive<OldFileMessage>();
    // Each thread has found the columns and the key by itself, and they must be the same.
    const changed = this.job.paths.find((path, nth) => stampOf(path) !== this.stamps[nth]);
    if (changed !== undefined) throw changedMeanwhile(inputName(changed));
    old.oddities = oddities;
    return {
      ...reading,
      totals: Object.assign(new Totals(), totals),
      rows: fingerprintsFor(files, files.oldFile).adopt(rows),
      problems: new OldFileProblems(problems),
    };
  }

  /** Sets the thread to read these blocks. */
  share(pairs: RowPairs, blocks: readonly Block[], printer: PrinterName | undefined): void {
    const share: Share = { rows: pairs.rows.data, oldRows: pairs.oldRows.data, pairs: pairs.data, blocks, printer };
    this.worker.postMessage(share);
  }

  /** Passes on the batches of its next block. */
  async takeBlock(write: (batch: Batch) => Promise<void>): Promise<void> {
    for (let isDone = false; !isDone;) {
      const batch = await this.receive<BatchMessage>();
      Atomics.sub(this.job.lead, 0, sizeOf(batch));
      Atomics.notify(this.job.lead, 0);
      await write(batch);
      isDone = batch.endsBlock;
    }
  }

  /** After its last block. */
  takeTally(): Promise<TallyData> {
    return this.receive();
  }

  stop(): void {
    void this.worker.terminate();
  }

  private async receive<Expected extends Message>(): Promise<Expected> {
    const [message] = (await this.messages.next()).value as [Message];
    // With a cause, the error does not get the input's name a second time.
    if ("failure" in message) throw new CsvError(message.failure, { cause: message });
    return message as Expected;
  }
}

export function sizeOf({ rows, problems }: Batch): number {
  return rows.length + problems.length;
}
