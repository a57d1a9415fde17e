/** The one interface that the writer sends bytes to, and its adapter for web streams. */
import type { ExistingFile } from "./row-formatter";

/** Where a writer's bytes go. Each call is awaited before the next, but for `discard`. */
export interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  commit(): Promise<void>;
  discard(reason?: unknown): void | Promise<void>;
}

export interface OpenedTarget {
  readonly sink: Sink;
  readonly existing?: ExistingFile;
}

export function webStreamSink(stream: WritableStream<Uint8Array>, keepOpen: boolean): Sink {
  const writer = stream.getWriter();
  return {
    write: (bytes) => writer.write(bytes),
    async commit() {
      if (keepOpen) writer.releaseLock();
      else await writer.close();
    },
    // Not awaited: a stalled stream may never answer.
    discard: (reason) => (keepOpen ? writer.releaseLock() : void writer.abort(reason).catch(() => undefined)),
  };
}
