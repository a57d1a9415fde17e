/** Reads a file by its path. It is all that the readers of bytes, text and workbooks need of Node. */
import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

export function pathOf(location: string | URL): string {
  return typeof location === "string" ? location : fileURLToPath(location);
}

/** Undefined for a pipe or a device, which can be read only once. */
export function fileSize(path: string | URL): number | undefined {
  const stats = statSync(path);
  return stats.isFile() ? stats.size : undefined;
}

/** Synchronous reads into one buffer: a trip through the thread pool costs more than the read itself. */
export function* readChunks(path: string | URL, chunkLength: number): Generator<Uint8Array, void> {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafeSlow(chunkLength);
    for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** For a pipe, which may keep a read waiting. That must not block the process. */
export function openStream(path: string | URL): AsyncIterable<Uint8Array> {
  return createReadStream(path);
}

/** Opens the file for this one read, so that nobody has to close it. */
export function readAt(path: string | URL, offset: number, length: number): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
  } finally {
    closeSync(descriptor);
  }
}
