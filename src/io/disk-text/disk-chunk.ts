/** One chunk of a `DiskText`. A chunk that was not edited is saved as the very bytes that it was read from. */
import type { Chunk } from "../../core/document/chunked-text";
import { applyEdits, type Edit } from "../../core/edits/edit";
import type { Decoded } from "../../core/encoding/codec";
import { CsvError } from "../../core/errors";
import { PackedEdits } from "./packed-edits";

/** A stretch of the file's bytes, of whole characters. */
export interface ByteRange {
  readonly start: number;
  readonly length: number;
}

export interface ChunkStore {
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
    private readonly isReversible = true,
  ) {}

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

  edit(edits: readonly Edit[]): Chunk[] {
    const length = edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), this.length);
    if (length === 0) return [];
    if (!this.isReversible) {
      throw new CsvError("A character near this place would be saved as other bytes. Convert the file to UTF-8 first.");
    }
    const isPatched = this.patches.length < MAX_PATCHES;
    const patch = new PackedEdits(isPatched ? edits : [{ start: 0, end: 0, text: applyEdits(this.read(), edits) }]);
    return [
      new DiskChunk(
        this.store,
        length,
        isPatched ? this.range : NO_BYTES,
        isPatched ? [...this.patches, patch] : [patch],
      ),
    ];
  }

  /** What a save writes: the very bytes of the file, unless it was edited. */
  bytes(): Uint8Array {
    return this.patches.length === 0 ? this.store.bytesOf(this.range) : this.store.encode(this.read());
  }

  /** Points the chunk at the bytes that a save has written for it, which include its edits. */
  savedAt(range: ByteRange): void {
    this.range = range;
    this.patches = [];
  }
}
