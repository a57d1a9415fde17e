/**
 * Where a command's output goes: a terminal, a pipe or a file. A file is replaced whole or not at all, and a report
 * never replaces the data that it is about.
 */
import { type BigIntStats, fstatSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { Encoder } from "../../core/encoding/encoder";
import { CsvError } from "../../core/errors";
import { AtomicFile } from "../../io/atomic-write";
import { errorCode } from "../../io/file-errors";
import { clearProgress } from "./progress";
import { escapeForTerminal, type Paint, paintFor, plain, type StreamName, terminalOf } from "./terminal";
import { WriteQueue } from "./write-queue";

export interface Destination {
  /** Replaced as a whole, or not at all. Left out, or `-`, it is `stream`. */
  readonly path?: string | undefined;
  readonly stream?: StreamName;
  /** A terminal gets its own encoding whatever this is. */
  readonly encoding?: string | undefined;
  /** Throw to keep the old file. */
  readonly beforeReplace?: (() => void) | undefined;
  /** If set, a closed pipe does not stop the command. */
  readonly isIncidental?: boolean;
}

const BATCH_LENGTH = 48 * 1024;

/** Gathers text into batches. A row loop writes without waiting, and calls `flush` when it `isFull`. */
export class Output {
  readonly paint: Paint;
  private readonly encoder: Encoder;
  private readonly queue = new WriteQueue((bytes) => this.writeBytes(bytes));
  private batch = "";
  private isPipeClosed = false;

  private constructor(
    private readonly sink: AtomicFile | NodeJS.WriteStream,
    private readonly destination: Destination,
  ) {
    this.encoder = new Encoder(destination.encoding ?? "utf-8");
    this.paint = isFile(destination.path) ? plain : paintFor(this.terminal);
  }

  /** End with `commit` or `discard`. */
  static async open(destination: Destination): Promise<Output> {
    const { path, stream = "stdout" } = destination;
    const terminal = isFile(path) ? undefined : terminalOf(stream);
    return new Output(terminal ?? (await AtomicFile.create(isFile(path) ? path : `/dev/${stream}`)), destination);
  }

  get terminal(): NodeJS.WriteStream | undefined {
    return this.sink instanceof AtomicFile ? undefined : this.sink;
  }

  get isFull(): boolean {
    return this.batch.length >= BATCH_LENGTH;
  }

  /** Whatever in it came from the user must have been made visible, since it may reach a terminal. */
  write(text: string): void {
    this.batch += text;
  }

  flush(): Promise<void> {
    const { batch } = this;
    this.batch = "";
    return this.send(batch);
  }

  /** Sends the user's own text at once: exactly to a file or a pipe, and harmlessly to a terminal. */
  sendData(text: string): Promise<void> {
    return this.send(this.terminal ? escapeForTerminal(text) : text);
  }

  /** Goes out ahead of any text that is not yet flushed. */
  async send(data: Uint8Array | string): Promise<void> {
    const { sink } = this;
    if (data.length === 0 || this.isPipeClosed) return;
    if (!(sink instanceof AtomicFile)) {
      clearProgress();
      return new Promise((resume) => sink.write(data, () => resume()));
    }
    await this.queue.add(typeof data === "string" ? this.encoder.write(data) : data);
  }

  async commit(): Promise<void> {
    await this.flush();
    await this.queue.drain();
    if (this.sink instanceof AtomicFile && !this.isPipeClosed) await this.sink.commit(this.destination.beforeReplace);
  }

  /** A file at the destination stays as it was. Does nothing after `commit`. */
  async discard(): Promise<void> {
    // A descriptor that is closed under a write may be given to the next file.
    await this.queue.writing;
    if (this.sink instanceof AtomicFile) this.sink.discard();
  }

  private async writeBytes(bytes: Uint8Array): Promise<void> {
    try {
      if (this.sink instanceof AtomicFile && !this.isPipeClosed) await this.sink.write(bytes);
    } catch (error) {
      if (!this.destination.isIncidental || !isClosedPipe(error)) throw error;
      this.isPipeClosed = true;
    }
  }
}

export function isFile(path: string | undefined): path is string {
  return path !== undefined && path !== "-";
}

/** A pipe that its reader has closed, as `head` does, is no failure. Windows may report it as EOF. */
export function isClosedPipe(error: unknown): boolean {
  return error instanceof Error && ["EPIPE", "EOF"].includes(errorCode(error.cause) ?? "");
}

/** If `produce` throws, a file at the destination stays as it was. */
export async function writeOutput(
  destination: Destination,
  produce: (output: Output) => void | Promise<void>,
): Promise<void> {
  const output = await Output.open(destination);
  try {
    await produce(output);
    await output.commit();
  } finally {
    await output.discard();
  }
}

export function writeData(destination: Destination, chunks: Iterable<string> | AsyncIterable<string>): Promise<void> {
  return writeOutput(destination, async (output) => {
    for await (const chunk of chunks) await output.sendData(chunk);
  });
}

/** Whether writing to `output` would replace `input`, under whatever name. `-` is the standard stream. */
export function isSameFile(output: string, input: string): boolean {
  const [target, source] = [identify(output, 1), identify(input, 0)];
  if (!target?.isFile() || target.ino !== source?.ino || target.dev !== source.dev) return false;
  // Some network drives give all files the number 0.
  return target.ino !== 0n || resolve(output).toLowerCase() === resolve(input).toLowerCase();
}

/** Windows' file numbers are too large for a `number`, which would take two files for one. */
function identify(path: string, descriptor: number): BigIntStats | undefined {
  try {
    return path === "-" ? fstatSync(descriptor, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/**
 * A report or a diff must never take the place of the data that it is about. Without `output`, this is about standard
 * output: with `>` the data is gone already, and with `>>` it would be read again without end.
 */
export function assertNotInput(output: string | undefined, inputs: readonly string[]): void {
  if (!inputs.some((input) => isSameFile(output ?? "-", input))) return;
  throw new CsvError(`${isFile(output) ? `The output ${output}` : "Standard output"} is the input. Name another file.`);
}
