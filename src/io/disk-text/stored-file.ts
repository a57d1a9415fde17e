/** Reads a file at any offset for `DiskText`. It throws if the file changes, and never mixes two versions. */
import * as fs from "node:fs";
import { basename } from "node:path";
import { CsvError } from "../../core/errors";
import { makeVisible } from "../../core/text/wording";
import { AtomicFile } from "../atomic-write";
import { fileError } from "../file-errors";
import { stampIn } from "../file-stamp";
import { changedOnDisk, type FileVersion } from "./file-version";

/** One version of a file, read at any offset. While it is open it stays readable, even if its path is given to another. */
export class StoredFile implements FileVersion {
  readonly name: string;
  readonly size: number;
  readonly stamp: string;
  private descriptor: number | undefined;

  constructor(readonly path: string) {
    this.name = makeVisible(basename(path));
    const stats = this.attempt(() => fs.statSync(path, { bigint: true }));
    if (!stats.isFile()) throw new CsvError(`Cannot read ${this.name}: it is not a regular file.`);
    this.size = Number(stats.size);
    this.stamp = stampIn(stats);
  }

  isCurrent(): Promise<boolean> {
    return Promise.resolve().then(() => this.isAtPath());
  }

  /** Throws if the file has been written to, rather than give bytes of two versions. */
  read(start: number, length: number, buffer?: Uint8Array): Uint8Array {
    return this.attempt(() => {
      const descriptor = (this.descriptor ??= fs.openSync(this.path, "r"));
      const bytes = readExactly(descriptor, start, Math.min(length, this.size - start), buffer);
      if (!bytes || stampIn(fs.fstatSync(descriptor, { bigint: true })) !== this.stamp) throw changedOnDisk(this);
      return bytes;
    });
  }

  /** The path holds the old file or the whole new one, whatever happens. */
  async replace(chunks: Iterable<Uint8Array>, signal?: AbortSignal): Promise<StoredFile> {
    const assertCurrent = (): void => {
      if (!this.isAtPath()) throw changedOnDisk(this);
    };
    assertCurrent();
    const file = await AtomicFile.create(this.path);
    try {
      await writeOverlapping(file, chunks, signal);
      await file.commit(() => {
        assertCurrent();
        signal?.throwIfAborted();
        this.release();
      });
    } finally {
      file.discard();
    }
    // The last close frees the old version's room on the disk, which takes a while for a big one.
    if (this.descriptor !== undefined) fs.close(this.descriptor, () => undefined);
    this.descriptor = undefined;
    return new StoredFile(this.path);
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  /** Windows cannot replace a file that is open. */
  release(): void {
    if (process.platform === "win32") this.close();
  }

  private isAtPath(): boolean {
    const stats = this.attempt(() => fs.statSync(this.path, { bigint: true, throwIfNoEntry: false }));
    return stats !== undefined && stampIn(stats) === this.stamp;
  }

  private attempt<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      throw fileError("read", this.name, error);
    }
  }
}

/** Takes each chunk while the system writes the one before. */
async function writeOverlapping(file: AtomicFile, chunks: Iterable<Uint8Array>, signal?: AbortSignal): Promise<void> {
  let writing: Promise<void> | undefined;
  try {
    for (const chunk of chunks) {
      await writing;
      signal?.throwIfAborted();
      writing = file.write(chunk);
    }
  } finally {
    await writing;
  }
}

/** Undefined if the file ends too soon. It reads into `buffer` if that has the room. */
export function readExactly(
  descriptor: number,
  start: number,
  length: number,
  buffer?: Uint8Array,
): Uint8Array | undefined {
  const bytes = buffer && buffer.length >= length ? buffer.subarray(0, length) : Buffer.allocUnsafeSlow(length);
  let filled = 0;
  for (let count = 1; count > 0 && filled < length; filled += count) {
    count = fs.readSync(descriptor, bytes, filled, length - filled, start + filled);
  }
  return filled < length ? undefined : bytes;
}
