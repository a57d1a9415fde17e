/** What `DiskText` needs of a file, be it on a disk or held in memory. */
import { CsvError } from "../../core/errors";

export interface ByteSource {
  readonly size: number;
  /** The result may lie in `buffer`. Reusing one matters: a gigabyte of new ones would pile up before they are freed. */
  read(start: number, length: number, buffer?: Uint8Array): Uint8Array;
  close(): void;
}

/** A file of our own, which is gone once it is closed. */
export interface WorkFile extends ByteSource {
  append(bytes: Uint8Array): void;
}

/** One version of a file, read at any offset. It never mixes its bytes with those of another version. */
export interface FileVersion extends ByteSource {
  readonly name: string;
  /** Differs for any other version of the file. */
  readonly stamp: string;
  /** Whether the file is still this version. */
  isCurrent(): Promise<boolean>;
  /**
   * Writes the next version, unless another program has written one. A chunk must stay valid while the next is taken,
   * and no longer.
   */
  replace(chunks: Iterable<Uint8Array>, signal?: AbortSignal): Promise<FileVersion>;
  /** The next `read` opens it again. */
  close(): void;
  /** Closes it if other programs could not replace it otherwise. */
  release?(): void;
}

export function changedOnDisk({ name }: FileVersion): CsvError {
  return new CsvError(`${name} has changed on disk since it was opened.`);
}
