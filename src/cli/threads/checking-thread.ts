/**
 * Shares the check of a big file between two threads. The second checks sections ahead of the first, which then passes
 * over their clean rows. The first never waits: it checks by itself whatever it has not been told of, so a second
 * thread that is slow or fails costs only time.
 */
import type { MessagePort, Worker } from "node:worker_threads";
import { checkAhead } from "../../core/checking/check-ahead";
import type { CleanRun, CleanRunSource } from "../../core/checking/clean-runs";
import { RowStream } from "../../core/checking/row-stream";
import { LF } from "../../core/text/characters";
import type { Span } from "../../core/text/span";
import { stampOf } from "../../io/file-stamp";
import { readAt } from "../../io/read-file";
import { tryStat } from "../input/find-files";
import { Input } from "../input/input";
import type { ReportOptions } from "../report/report";
import { isWorthAThread, ownJob, startThread } from "./thread";

/**
 * The second thread has to load, survey and warm up as the first does. On two cores, only a file that takes as long to
 * check as this many bytes of long lines repays that.
 */
const LEAST_WORK = 280 * 1024 * 1024;
/** What a line costs besides its bytes. */
const BYTES_PER_LINE = 40;
const SMALLEST_FILE = 16 * 1024 * 1024;
const SAMPLE_BYTES = 64 * 1024;
/** A few milliseconds of work. */
const SECTION_LENGTH = 512 * 1024;
/** The first thread has this many sections to do before it comes to one that the second is starting on. */
const LEAD = 2;
/** The second thread waits rather than get further ahead, so that few runs are held. */
const LONGEST_LEAD = 64;

interface Job {
  readonly path: string;
  readonly options: ReportOptions;
  /** Of the file before either thread opened it. */
  readonly stamp: string | undefined;
  /** In shared memory: the section that the first thread is in. */
  readonly position: Int32Array;
  readonly port: MessagePort;
}

export class CheckingThread implements CleanRunSource {
  private constructor(
    private readonly worker: Worker,
    private readonly position: Int32Array,
    private readonly receive: () => CleanRun[] | undefined,
  ) {
    // The first thread meets any fault of the input by itself, and reports it.
    worker.on("error", () => undefined);
  }

  /** Undefined where a thread would not help, or cannot be had. End with `stop`. */
  static async start(path: string, options: ReportOptions): Promise<CheckingThread | undefined> {
    if (!isWorthAThread(path, options, SMALLEST_FILE) || workIn(path) < LEAST_WORK) return undefined;
    const { MessageChannel, receiveMessageOnPort } = await import("node:worker_threads");
    const { port1, port2: port } = new MessageChannel();
    const job: Job = { path, options, stamp: stampOf(path), position: new Int32Array(new SharedArrayBuffer(4)), port };
    const worker = await startThread("check", job, [port]);
    const receive = (): CleanRun[] | undefined => receiveMessageOnPort(port1)?.message as CleanRun[] | undefined;
    return worker && new CheckingThread(worker, job.position, receive);
  }

  take(offset: number): CleanRun[] {
    Atomics.store(this.position, 0, Math.floor(offset / SECTION_LENGTH));
    Atomics.notify(this.position, 0);
    const taken: CleanRun[] = [];
    for (let runs; (runs = this.receive());) taken.push(...runs);
    return taken;
  }

  stop(): void {
    void this.worker.terminate();
  }
}

/** In bytes, going by the file's first lines. */
function workIn(path: string): number {
  try {
    const top = readAt(path, 0, SAMPLE_BYTES);
    const lines = top.reduce((count, byte) => count + Number(byte === LF), 0);
    return (tryStat(path)?.size ?? 0) * (1 + (BYTES_PER_LINE * lines) / SAMPLE_BYTES);
  } catch {
    // The first thread reports a file that cannot be read.
    return 0;
  }
}

/** The second thread's side. */
export async function runCheckingThread(): Promise<void> {
  const { path, options, stamp, position, port } = (await ownJob()).job as Job;
  await Input.use(path, { ...options, isTextOnly: true }, async (input) => {
    const { quiet, thorough } = options;
    const checking = { ...input.options, hasBadBytes: input.hasBadBytes, suspects: !quiet, thorough };
    const stream = await RowStream.open(input.text("Checking"), { ...checking, checksAcrossRows: false });
    for await (const runs of checkAhead(stream, sectionsAhead(position))) {
      // The first thread may have another version of the file.
      if (stampOf(path) !== stamp) return;
      port.postMessage(runs);
    }
  });
}

/** Takes every section that the first thread will not need soon, so that each thread does what its speed allows. */
function* sectionsAhead(position: Int32Array): Generator<Span, never> {
  let left: number[] = [];
  for (let next = 0; ; next++) {
    let current: number;
    while ((current = Atomics.load(position, 0)) + LONGEST_LEAD < next) Atomics.wait(position, 0, current);
    left = left.filter((section) => section > current);
    for (next = Math.max(next, current + 1); left.length < LEAD; next++) left.push(next);
    yield { start: next * SECTION_LENGTH, end: (next + 1) * SECTION_LENGTH };
  }
}
