/** Reads a file, bytes, a stream or a response in chunks. A source that breaks off throws, and never just ends. */
import { CsvError } from "../core/errors";
import { fileError } from "./file-errors";
import { onNextTurn } from "./next-turn";
import { fileSize, openStream, pathOf, readChunks } from "./read-file";

/** Node streams and web streams are both async iterables. One that yields strings is text already. */
export type ByteSource = { readonly path: string | URL } | Uint8Array | AsyncIterable<Uint8Array | string> | Response;

export interface ReadBytesOptions {
  /** Reading stops with its reason, also while it waits for a stream. */
  readonly signal?: AbortSignal | undefined;
  /** What errors call the source. The default is its path or address. */
  readonly name?: string | undefined;
}

/** A chunk's text stays under V8's size limit for short-lived objects. Larger chunks read slower. */
const CHUNK_LENGTH = 60 * 1024;
/** Timers, signals and other work get their turn after this many chunks. */
const CHUNKS_PER_TURN = 8;

export function sourceName(source: ByteSource): string | undefined {
  if (Symbol.asyncIterator in source || source instanceof Uint8Array) return undefined;
  if ("path" in source) return pathOf(source.path);
  // A query may hold a secret.
  return source.url.replace(/[?#].*/s, "") || undefined;
}

/** Text that is at hand, as a source. */
export function textSource(pieces: Iterable<string>): ByteSource {
  const iterator = pieces[Symbol.iterator]();
  return { [Symbol.asyncIterator]: () => ({ next: () => Promise.resolve().then(() => iterator.next()) }) };
}

/** The source in chunks of a bounded size. A chunk is valid only until the next is asked for. */
export async function* readBytes(
  source: ByteSource,
  { signal, name = sourceName(source) ?? "the input" }: ReadBytesOptions = {},
): AsyncGenerator<Uint8Array | string, void> {
  try {
    signal?.throwIfAborted();
    let count = 0;
    for await (const piece of piecesOf(source, signal)) {
      for (let at = 0; at < piece.length; at += CHUNK_LENGTH) {
        if (++count % CHUNKS_PER_TURN === 0) await new Promise<void>(onNextTurn);
        signal?.throwIfAborted();
        yield typeof piece === "string" ? piece.slice(at, at + CHUNK_LENGTH) : piece.subarray(at, at + CHUNK_LENGTH);
      }
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw fileError("read", name, error);
  }
}

type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array | string>;

function piecesOf(source: ByteSource, signal: AbortSignal | undefined): Pieces {
  if (source instanceof Uint8Array) return [source];
  if (Symbol.asyncIterator in source) return readStream(source, signal);
  if ("path" in source) {
    const { path } = source;
    return fileSize(path) === undefined ? readStream(openStream(path), signal) : readChunks(path, CHUNK_LENGTH);
  }
  return readResponse(source, signal);
}

async function* readResponse(response: Response, signal?: AbortSignal): AsyncGenerator<Uint8Array | string, void> {
  if (response.bodyUsed) throw new Error("its body has already been read");
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
  }
  if (response.body) yield* readStream(response.body, signal);
}

async function* readStream(
  stream: AsyncIterable<unknown>,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array | string, void> {
  const { next, close } = openPuller(stream);
  let interrupt: (reason: unknown) => void = () => undefined;
  const onAbort = (): void => interrupt(signal?.reason);
  signal?.addEventListener("abort", onAbort);
  try {
    for (let started = false; ; started = true) {
      signal?.throwIfAborted();
      const { done, value } = await new Promise<{ done?: boolean; value?: unknown }>((resolve, reject) => {
        interrupt = reject;
        next().then(resolve, (error: unknown) => interrupt(started ? brokenOff(error) : error));
      });
      if (done) return;
      if (typeof value !== "string" && !(value instanceof Uint8Array)) {
        throw new CsvError("A stream must give bytes or text, and this one gives other values.");
      }
      yield value;
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    // Not awaited: a stalled source may never answer.
    close().catch(() => undefined);
  }
}

interface Pull {
  readonly next: () => Promise<{ done?: boolean; value?: unknown }>;
  readonly close: () => Promise<unknown>;
}

/** An iterator's `return` waits for a pending read. Streams have ways to stop at once. */
function openPuller(stream: AsyncIterable<unknown>): Pull {
  if ("getReader" in stream) {
    const reader = (stream as ReadableStream<unknown>).getReader();
    return { next: () => reader.read(), close: () => reader.cancel() };
  }
  const iterator = stream[Symbol.asyncIterator]();
  return {
    next: () => iterator.next(),
    async close() {
      (stream as { destroy?: () => void }).destroy?.();
      await iterator.return?.();
    },
  };
}

function brokenOff(cause: unknown): unknown {
  if (cause instanceof CsvError || !(cause instanceof Error)) return cause;
  return new Error(`it broke off before its end (${cause.message})`, { cause });
}
