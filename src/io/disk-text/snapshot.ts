/**
 * A whole text in a file of its own. A change to every row, such as a new column, is too much to hold in memory: the
 * texts before and after it are written out instead, and an undo goes back to the first.
 */
import type { ByteSource, WorkFile } from "./file-version";

/** What must be known of a chunk's bytes without reading them. */
export interface StoredChunk {
  readonly start: number;
  readonly byteLength: number;
  /** Of its text. */
  readonly length: number;
  /** Whether encoding its text gives those bytes again. */
  readonly isReversible: boolean;
}

const COPIED_BYTES = 1024 * 1024;

export class Snapshot {
  constructor(
    readonly file: ByteSource,
    readonly encoding: string,
    readonly chunks: readonly StoredChunk[],
  ) {}

  /** A piece is valid only until the next is taken. */
  *bytes(): Generator<Uint8Array> {
    const buffer = new Uint8Array(COPIED_BYTES);
    for (let at = 0; at < this.file.size; at += COPIED_BYTES) yield this.file.read(at, COPIED_BYTES, buffer);
  }
}

/** One undo step that replaces the whole text. */
export interface Rewrite {
  readonly backward: Snapshot;
  readonly forward: Snapshot;
  /** Frees the disk, if the step is not taken after all. */
  discard(): void;
}

export class SnapshotWriter {
  private readonly chunks: StoredChunk[] = [];
  readonly snapshot: Snapshot;

  constructor(
    private readonly file: WorkFile,
    encoding: string,
  ) {
    this.snapshot = new Snapshot(file, encoding, this.chunks);
  }

  add(bytes: Uint8Array, length: number, isReversible: boolean): void {
    this.chunks.push({ start: this.file.size, byteLength: bytes.length, length, isReversible });
    this.file.append(bytes);
  }
}
