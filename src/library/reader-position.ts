/** A reader's position in its source. Overlapping calls keep their order, and a failure is never forgotten. */
import { CsvError } from "../core/errors";
import type { Rules } from "../core/rules/model";
import { type PassOptions, ReadPass } from "./read-pass";
import type { StreamedRecord } from "./record";
import { canReadAgain, type Source } from "./source";

/** A position in a source, which a reader shares with those that `map` and `filter` derive from it. */
export class ReaderPosition {
  private pass: ReadPass | undefined;
  /** Shared by all who wait for more text, so that calls which overlap keep their order. */
  private filling: Promise<boolean> | undefined;
  /** Lets `close` end the wait for a source that stalls. */
  private closer = new AbortController();
  private state: "unread" | "reading" | "closed" = "unread";
  /** Thrown again at every later read, so that a broken source never looks like a short one. */
  private failure: { readonly error: unknown } | undefined;

  constructor(
    private readonly source: Source,
    private readonly rules: Rules,
    private readonly options: PassOptions,
  ) {}

  /** The place of the latest record among all of them, from 1. */
  get count(): number {
    return this.pass?.count ?? 0;
  }

  /** The current reading, or the last one if it has ended. It has read at least the header. */
  async opened(): Promise<ReadPass> {
    if (!this.pass && this.state === "closed" && !this.failure) await this.rewind();
    if (!this.pass) await this.fill();
    if (!this.pass) throw new CsvError("The reader was closed before it had read the header.");
    return this.pass;
  }

  /** The next record that needs no waiting. */
  take(): StreamedRecord | undefined {
    if (this.state !== "reading") return undefined;
    this.options.signal?.throwIfAborted();
    return this.pass?.take();
  }

  /** Waits for more text. False at the end. */
  fill(): Promise<boolean> {
    return (this.filling ??= this.readOn().finally(() => (this.filling = undefined)));
  }

  /** A loop goes on from the position, or starts afresh if the last one has ended. */
  async beginLoop(): Promise<void> {
    if (this.state === "closed") await this.rewind();
  }

  async rewind(): Promise<void> {
    if (this.state === "unread") return;
    if (!canReadAgain(this.source)) throw new CsvError("A stream or a response can be read only once.");
    await this.close();
    await this.filling?.catch(() => undefined);
    this.pass = this.failure = undefined;
    this.closer = new AbortController();
    this.state = "unread";
  }

  async close(): Promise<void> {
    this.state = "closed";
    if (this.filling) this.closer.abort();
    await this.pass?.stream.close();
  }

  async fail(error: unknown): Promise<never> {
    this.failure = { error };
    await this.close();
    throw error;
  }

  private async readOn(): Promise<boolean> {
    if (this.failure) throw this.failure.error;
    if (this.state === "closed") return false;
    try {
      const hasMore = this.pass ? await this.pass.stream.fill() : await this.open();
      if (!hasMore) await this.close();
      return hasMore;
    } catch (error) {
      return error === this.closer.signal.reason ? false : this.fail(error);
    }
  }

  private async open(): Promise<boolean> {
    this.state = "reading";
    const signal = AbortSignal.any([this.closer.signal, ...(this.options.signal ? [this.options.signal] : [])]);
    this.pass = await ReadPass.open(this.source, this.rules, { ...this.options, signal });
    return !this.closer.signal.aborted;
  }
}
