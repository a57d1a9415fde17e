/** Reads a file at any offset for `DiskText`. It throws if the file changes, and never mixes two versions. */
import * as fs from "node:fs";
import { basename } from "node:path";
import { CsvError } from "../../core/errors";
import { makeVisible } from "../../core/text/wording";
import { fileError } from "../file-errors";

/** One version of a file, read at any offset. While it is open it stays readable, even if its path is given to another. */
export class StoredFile {
  readonly name: string;
  readonly size: number;
  /** Differs for any other version of the file. */
  readonly stamp: string;
  private descriptor: number | undefined;

  constructor(readonly path: string) {
    this.name = makeVisible(basename(path));
    const stats = this.attempt(() => fs.statSync(path, { bigint: true }));
    if (!stats.isFile()) throw new CsvError(`Cannot read ${this.name}: it is not a regular file.`);
    this.size = Number(stats.size);
    this.stamp = stampOf(stats);
  }

  /** Whether the path still leads to this version. */
  get isCurrent(): boolean {
    const stats = this.attempt(() => fs.statSync(this.path, { bigint: true, throwIfNoEntry: false }));
    return stats !== undefined && stampOf(stats) === this.stamp;
  }

  /** Throws if the file has been written to, rather than give bytes of two versions. */
  read(start: number, length: number): Uint8Array {
    return this.attempt(() => {
      const descriptor = (this.descriptor ??= fs.openSync(this.path, "r"));
      const bytes = Buffer.allocUnsafeSlow(Math.min(length, this.size - start));
      let filled = 0;
      for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
        count = fs.readSync(descriptor, bytes, filled, bytes.length - filled, start + filled);
      }
      if (filled < bytes.length || stampOf(fs.fstatSync(descriptor, { bigint: true })) !== this.stamp)
        throw this.changed();
      return bytes;
    });
  }

  changed(): CsvError {
    return new CsvError(`${this.name} has changed on disk since it was opened.`);
  }

  /** The next `read` opens it again. */
  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private attempt<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      throw fileError("read", this.name, error);
    }
  }
}

function stampOf({ ino, size, mtimeNs }: fs.BigIntStats): string {
  return `${ino} ${size} ${mtimeNs}`;
}
