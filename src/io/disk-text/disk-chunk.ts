/** One chunk of a `DiskText`. A chunk that was not edited is saved as the very bytes that it was read from. */
import type { Chunk } from "../../core/document/chunked-text";
import { applyEdits, type Edit } from "../../core/edits/edit";
import type { Decoded } from "../../core/encoding/codec";
import { CsvError } from "../../core/errors";
import type { ByteSource } from "./file-version";
import { PackedEdits } from "./packed-edits";
import { spliceUtf8 } from "./splice-utf8";

/** A stretch of the file's bytes, of whole characters. */
export interface ByteRange {
  readonly start: number;
  readonly length: number;
  /** The file of a snapshot, if they are there instead. */
  readonly source?: ByteSource | undefined;
}

export interface ChunkStore {
  readonly encoding: { readonly name: string };
  /** They are valid only until the next are taken. */
  bytesOf(range: ByteRange): Uint8Array;
  decode(bytes: Uint8Array): Decoded;
  encode(text: string): Uint8Array;
  /** The chunk's text from a small cache, or else from `load`. */
  cached(chunk: DiskChunk, load: () => string): string;
}

/** A chunk that is edited more often than this keeps its whole text, so that reading it stays quick. */
const MAX_PATCHES = 16;
const NO_BYTES: ByteRange = { start: 0, length: 0 };

/** A piece of a file's text: bytes on disk, and the edits that are not saved yet. */
export class DiskChunk implements Chunk {
  constructor(
    private readonly store: ChunkStore,
    readonly length: number,
    private range: ByteRange,
    private patches: readonly PackedEdits[] = [],
    /** Whether encoding the text of its bytes gives those bytes again. */
    readonly isReversible = true,
  ) {}

  /** A chunk whose text is all in memory. */
  static holding(store: ChunkStore, text: string): DiskChunk {
    return new DiskChunk(store, text.length, NO_BYTES, [new PackedEdits([{ start: 0, end: 0, text }])]);
  }

  read(): string {
    const { store } = this;
    return store.cached(this, () => {
      const stored = store.decode(store.bytesOf(this.range)).text;
      const text = this.patches.reduce((patched, patch) => applyEdits(patched, patch.unpack()), stored);
      // Deleting what stood between two undecodable bytes can make a character of them.
      if (text.length !== this.length)
        throw new CsvError("The saved file reads differently. Close it and open it again.");
      return text;
    });
  }

  edit(edits: readonly Edit[]): DiskChunk[] {
    const length = this.lengthWith(edits);
    if (length === 0) return [];
    this.assertReversible();
    if (this.patches.length >= MAX_PATCHES) return [DiskChunk.holding(this.store, applyEdits(this.read(), edits))];
    return [new DiskChunk(this.store, length, this.range, [...this.patches, new PackedEdits(edits)])];
  }

  lengthWith(edits: readonly Edit[]): number {
    return edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), this.length);
  }

  private assertReversible(): void {
    if (this.isReversible) return;
    throw new CsvError("A character near this place would be saved as other bytes. Convert the file to UTF-8 first.");
  }

  /** What a save writes: the very bytes of the file, unless it was edited. Valid until any chunk is read again. */
  bytes(): Uint8Array {
    const { store, patches } = this;
    let bytes = patches.length === 0 || store.encoding.name === "utf-8" ? store.bytesOf(this.range) : undefined;
    for (const patch of patches) bytes &&= spliceUtf8(bytes, patch.unpack());
    return bytes ?? store.encode(this.read());
  }

  /** As `bytes`, with these edits made too. */
  bytesWith(edits: readonly Edit[]): Uint8Array {
    if (edits.length === 0) return this.bytes();
    this.assertReversible();
    const { store } = this;
    const spliced = store.encoding.name === "utf-8" ? spliceUtf8(this.bytes(), edits) : undefined;
    return spliced ?? store.encode(applyEdits(this.read(), edits));
  }

  /** Points the chunk at the bytes that a save has written for it, which include its edits. */
  savedAt(range: ByteRange): void {
    this.range = range;
    this.patches = [];
  }
}
