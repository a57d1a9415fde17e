/** Adapts files and Node streams to the one interface that the writer sends bytes to. */
import { open } from "node:fs/promises";
import { finished, type Writable } from "node:stream";
import { fileError } from "../io/file-errors";
import type { Sink } from "./sink";

/** An HTTP response has all this, though it is no `Writable`. */
export type NodeStream = NodeJS.WritableStream &
  Pick<Writable, "destroyed" | "errored"> & { destroy(error?: Error): void };

const BUFFER_LENGTH = 64 * 1024;

/** Gathers small writes, since each one to a file is a trip through the thread pool. */
export function buffered(sink: Sink): Sink {
  let parts: Uint8Array[] = [];
  let length = 0;
  const flush = (): Promise<void> => {
    const bytes = Buffer.concat(parts, length);
    [parts, length] = [[], 0];
    return sink.write(bytes);
  };
  return {
    async write(bytes) {
      parts.push(bytes);
      if ((length += bytes.length) >= BUFFER_LENGTH) await flush();
    },
    commit: () => flush().then(() => sink.commit()),
    discard: () => sink.discard(),
  };
}

export async function appendingSink(path: string): Promise<Sink> {
  const named = (error: unknown): never => {
    throw fileError("write", path, error);
  };
  const file = await open(path, "a").catch(named);
  const { size } = await file.stat();
  let mostAdded = 0;
  let writing: Promise<unknown> | undefined;
  return {
    write(bytes) {
      mostAdded += bytes.length;
      return (writing = file.appendFile(bytes).catch(named));
    },
    commit: () => file.close().catch(named),
    async discard() {
      await writing?.catch(() => undefined);
      try {
        // If another process has appended meanwhile, cutting would take its rows too.
        if (mostAdded > 0 && (await file.stat()).size <= size + mostAdded) await file.truncate(size);
      } finally {
        await file.close();
      }
    },
  };
}

/** Discarding destroys the stream, so that whoever reads it sees a break, not a short file. */
export function nodeStreamSink(stream: NodeStream, keepOpen: boolean): Sink {
  let failure: Error | undefined;
  let settle: ((error?: Error | null) => void) | undefined;
  // A write's callback is never called once a socket is gone, so the stream's end must settle it too.
  const stopWatching = finished(stream, { readable: false }, (error) => {
    failure = error ?? new Error("it has ended");
    settle?.(error);
  });
  const wait = (start: (done: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      settle = (error) => (error ? reject(fileError("write", "the stream", error)) : resolve());
      if (failure) settle(failure);
      else start(settle);
    });
  return {
    write: (bytes) => wait((done) => stream.write(bytes, done)),
    async commit() {
      await wait((done) => (keepOpen ? done() : stream.end()));
      stopWatching();
    },
    discard(reason) {
      if (!keepOpen) stream.destroy(reason as Error | undefined);
      // A stream that failed may emit its error yet, which would crash the process without a listener.
      else if (!stream.destroyed && !stream.errored) stopWatching();
    },
  };
}
