/**
 * Fixes a big file on a second thread, while the first checks and writes the result. The thread runs `fixedBatches` on
 * the whole file, just as the first would, so it changes no result. It writes and prints nothing.
 */
import { on, once } from "node:events";
import type { Worker } from "node:worker_threads";
import type { EncodingChoice } from "../../core/encoding/choose";
import { CsvError } from "../../core/errors";
import { type FixedBatch, fixedBatches } from "../fix/fixed-batches";
import { tryStat } from "../input/find-files";
import { Input, inputName, type InputOptions } from "../input/input";
import { clearProgress, drawProgress, showsProgress } from "../output/progress";
import { isWorthAThread, ownJob, startThread } from "./thread";

/** The thread waits while it is this many bytes ahead. */
const LONGEST_LEAD = 4 * 1024 * 1024;

interface Job {
  readonly path: string;
  readonly options: InputOptions & { readonly unsafe?: boolean };
  /** In shared memory: the number of bytes that were sent and not yet taken. */
  readonly lead: Int32Array;
}

/** `failure` is the message of a `CsvError`. Null is the end. */
type Message = FixedBatch | { readonly failure: string } | null;

export class FixingThread {
  private readonly messages: AsyncIterable<unknown[]>;

  private constructor(
    private readonly worker: Worker,
    private readonly job: Job,
  ) {
    this.messages = on(worker, "message");
  }

  /** Undefined where a thread would not help, or cannot be had. End with `stop`. */
  static async start(path: string, options: Job["options"]): Promise<FixingThread | undefined> {
    if (!isWorthAThread(path, options)) return undefined;
    const job: Job = { path, options, lead: new Int32Array(new SharedArrayBuffer(4)) };
    const worker = await startThread("fix", job);
    return worker && new FixingThread(worker, job);
  }

  async *batches(encoding: EncodingChoice): AsyncGenerator<FixedBatch, void> {
    const { path, lead } = this.job;
    const size = tryStat(path)?.size;
    this.worker.postMessage(encoding);
    let done = 0;
    for await (const [message] of this.messages as AsyncIterable<[Message]>) {
      if (message === null) return;
      // With a cause, the error does not get the input's name a second time.
      if ("failure" in message) throw new CsvError(message.failure, { cause: message });
      Atomics.sub(lead, 0, message.bytes.length);
      Atomics.notify(lead, 0);
      if (showsProgress()) drawProgress(`Fixing ${inputName(path)}`, (done += message.bytes.length), size);
      yield message;
    }
  }

  stop(): void {
    clearProgress();
    void this.worker.terminate();
  }
}

/** The thread's side. It loads the rules while the first thread settles the encoding. */
export async function runFixingThread(): Promise<void> {
  const { job, port } = await ownJob();
  const { path, options, lead } = job as Job;
  const send = (message: Message): void => port.postMessage(message);
  try {
    await Input.use(path, options, async (input) => {
      const [encoding] = (await once(port, "message")) as [EncodingChoice];
      await input.settleEncoding(encoding);
      for await (const batch of fixedBatches(input, options.unsafe ?? false)) {
        for (let ahead; (ahead = Atomics.load(lead, 0)) > LONGEST_LEAD;) Atomics.wait(lead, 0, ahead);
        Atomics.add(lead, 0, batch.bytes.length);
        send(batch);
      }
    });
    send(null);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    send({ failure: error.message });
  }
}
