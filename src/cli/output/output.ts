import { Encoder } from "../../core/encoding/encoder";
import { AtomicFile } from "../../io/atomic-write";
import { clearProgress } from "./progress";
import { harmless, type Paint, paintFor, plain, type StreamName, terminalOf } from "./terminal";

export interface Destination {
  /** Replaced as a whole, or not at all. Left out, or `-`, it is `stream`. */
  readonly path?: string | undefined;
  readonly stream?: StreamName;
  /** A terminal gets its own encoding whatever this is. */
  readonly encoding?: string | undefined;
  /** Throw to keep the old file. */
  readonly beforeReplace?: (() => void) | undefined;
}

const BATCH_LENGTH = 48 * 1024;

/** Gathers text into batches. A row loop writes without waiting, and calls `flush` when it `isFull`. */
export class Output {
  readonly paint: Paint;
  private readonly encoder: Encoder;
  private batch = "";

  constructor(
    private readonly sink: AtomicFile | NodeJS.WriteStream,
    { path, encoding = "utf-8" }: Destination,
  ) {
    this.encoder = new Encoder(encoding);
    this.paint = isFile(path) ? plain : paintFor(this.terminal);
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

  /** Goes out at once, ahead of any text that is not yet flushed. */
  async send(data: Uint8Array | string): Promise<void> {
    const { sink } = this;
    if (data.length === 0) return;
    clearProgress();
    if (sink instanceof AtomicFile) await sink.write(typeof data === "string" ? this.encoder.write(data) : data);
    else await new Promise((resume) => sink.write(data, resume));
  }

  flush(): Promise<void> {
    const { batch } = this;
    this.batch = "";
    return this.send(batch);
  }
}

export function isFile(path: string | undefined): path is string {
  return path !== undefined && path !== "-";
}

/** If `produce` throws, a file at the destination stays as it was. */
export async function writeOutput<Result>(
  destination: Destination,
  produce: (output: Output) => Result | Promise<Result>,
): Promise<Result> {
  const { path, stream = "stdout", beforeReplace } = destination;
  const sink = isFile(path)
    ? await AtomicFile.create(path)
    : (terminalOf(stream) ?? (await AtomicFile.create(`/dev/${stream}`)));
  const file = sink instanceof AtomicFile ? sink : undefined;
  try {
    const output = new Output(sink, destination);
    const result = await produce(output);
    await output.flush();
    await file?.commit(beforeReplace);
    return result;
  } finally {
    file?.discard();
  }
}

/** Writes the user's own text: exactly to a file or a pipe, and harmlessly to a terminal. */
export function writeData(destination: Destination, chunks: Iterable<string> | AsyncIterable<string>): Promise<void> {
  return writeOutput(destination, async (output) => {
    for await (const chunk of chunks) await output.send(output.terminal ? harmless(chunk) : chunk);
  });
}
