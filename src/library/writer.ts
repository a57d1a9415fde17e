/** `createWriter` and `writeCsv`. After any failure a file is as it was, and a stream is destroyed. */
import { Encoder } from "../core/encoding/encoder";
import { CsvError } from "../core/errors";
import { checkOptions } from "./arguments";
import { statedFlavor } from "./flavor";
import { RecordReader } from "./reader";
import { FORMAT_OPTIONS, type FormatOptions, RowFormatter, type RowInput } from "./row-formatter";
import type { Sink } from "./sink";
import { openTarget, type Target } from "./target";

export interface WriteOptions extends FormatOptions {
  /** Add to a file, in its own flavor and encoding and under its own header; leave a stream open. */
  readonly append?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Each call resolves when the target is ready for more. After any failure the writer has aborted. */
export interface Writer {
  /** Gives the number of bytes. */
  write(row: RowInput): Promise<number>;
  /** Gives the number of rows, the header not counted. */
  writeAll(rows: Iterable<RowInput> | AsyncIterable<RowInput>): Promise<number>;
  /** Puts the new file in the old one's place, or ends the stream. */
  close(): Promise<void>;
  /** Leaves a file as it was, and destroys a stream. Does nothing after `close`. */
  abort(reason?: unknown): Promise<void>;
}

export async function createWriter(target: Target, options: WriteOptions = {}): Promise<Writer> {
  checkOptions("option", options, { ...FORMAT_OPTIONS, append: ["a boolean"], signal: ["a signal"] });
  const { append = false, signal } = options;
  const flavor = statedFlavor(options.flavor);
  signal?.throwIfAborted();
  const { sink, existing } = await openTarget(target, flavor, append);
  try {
    signal?.throwIfAborted();
    return new SinkWriter(sink, new RowFormatter(flavor, options, existing), signal);
  } catch (error) {
    await sink.discard(error);
    throw error;
  }
}

/** Writes all the rows and closes the target. Gives the number of rows, the header not counted. */
export async function writeCsv(
  target: Target,
  rows: Iterable<RowInput> | AsyncIterable<RowInput>,
  options: WriteOptions = {},
): Promise<number> {
  const writer = await createWriter(target, options);
  const count = await writer.writeAll(rows);
  await writer.close();
  return count;
}

const BATCH_LENGTH = 64 * 1024;

class SinkWriter implements Writer {
  readonly #sink: Sink;
  readonly #formatter: RowFormatter;
  readonly #encoder: Encoder;
  readonly #signal: AbortSignal | undefined;
  /** Keeps the order of calls that nobody awaited. */
  #queue: Promise<unknown> = Promise.resolve();
  #interrupt: ((reason: unknown) => void) | undefined;
  #closing: Promise<void> | undefined;
  #isCommitted = false;
  #aborted: { readonly reason: unknown; readonly discarding: Promise<void> } | undefined;

  constructor(sink: Sink, formatter: RowFormatter, signal: AbortSignal | undefined) {
    this.#sink = sink;
    this.#formatter = formatter;
    this.#encoder = new Encoder(formatter.flavor.encoding);
    this.#signal = signal;
    signal?.addEventListener("abort", this.#onAbort);
  }

  write(row: RowInput): Promise<number> {
    return this.#enqueue(() => this.#send(this.#formatter.format(row)));
  }

  writeAll(rows: Iterable<RowInput> | AsyncIterable<RowInput>): Promise<number> {
    return this.#enqueue(async () => {
      let count = 0;
      let batch = "";
      const add = (row: RowInput): Promise<number> | undefined => {
        this.#throwIfAborted();
        count++;
        if ((batch += this.#formatter.format(row)).length < BATCH_LENGTH) return undefined;
        const full = batch;
        batch = "";
        return this.#send(full);
      };
      if (rows instanceof RecordReader) {
        await RecordReader.each(rows as RecordReader<RowInput>, add);
        if (count === 0) batch = this.#formatter.finish(await RecordReader.headersOf(rows));
      } else if (Symbol.asyncIterator in Object(rows)) {
        for await (const row of rows) await add(row);
      } else if (Symbol.iterator in Object(rows)) {
        for (const row of rows as Iterable<RowInput>) {
          const sending = add(row);
          if (sending) await sending;
        }
      } else {
        throw new CsvError("The rows must be a list, a reader or another iterable.");
      }
      await this.#send(batch);
      return count;
    });
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#enqueue(async () => {
      await this.#send(this.#formatter.finish());
      await this.#wait(() => this.#sink.commit());
      this.#isCommitted = true;
      this.#signal?.removeEventListener("abort", this.#onAbort);
    }));
  }

  async abort(reason: unknown = new CsvError("The writer was aborted.")): Promise<void> {
    if (this.#isCommitted) return;
    this.#signal?.removeEventListener("abort", this.#onAbort);
    this.#aborted ??= { reason, discarding: Promise.resolve(this.#sink.discard(reason)) };
    this.#interrupt?.(reason);
    await this.#aborted.discarding;
  }

  readonly #onAbort = (): void => void this.abort(this.#signal?.reason).catch(() => undefined);

  #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const attempt = async (): Promise<Result> => {
      if (this.#isCommitted) throw new CsvError("The writer is closed.");
      try {
        this.#throwIfAborted();
        return await work();
      } catch (error) {
        await this.abort(error);
        throw error;
      }
    };
    return (this.#queue = this.#queue.then(attempt, attempt));
  }

  #throwIfAborted(): void {
    if (this.#aborted) throw this.#aborted.reason;
  }

  async #send(text: string): Promise<number> {
    const bytes = this.#encoder.write(text);
    if (bytes.length > 0) await this.#wait(() => this.#sink.write(bytes));
    return bytes.length;
  }

  /** Aborting ends the wait, even for a stream that nobody reads. */
  #wait(step: () => Promise<void>): Promise<void> {
    this.#throwIfAborted();
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      step().then(resolve, reject);
    });
  }
}
