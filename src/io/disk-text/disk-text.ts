/** The text of a file too big for VS Code's own documents. Only a few chunks of it are in memory at a time. */
import { type Chunk, ChunkedText } from "../../core/document/chunked-text";
import type { EncodingChoice } from "../../core/encoding/choose";
import type { Decoded } from "../../core/encoding/codec";
import { codecFor } from "../../core/encoding/codecs";
import { Decoder } from "../../core/encoding/decoder";
import { Encoder, encodeText } from "../../core/encoding/encoder";
import { CsvError } from "../../core/errors";
import type { Work } from "../../core/table/work";
import { isAscii, readUtf8Fast } from "../fast-utf8";
import { type ByteRange, type ChunkStore, DiskChunk } from "./disk-chunk";
import { diskScratch } from "./disk-scratch";
import type { ByteSource, FileVersion, WorkFile } from "./file-version";
import { Snapshot, type StoredChunk } from "./snapshot";

/** Below the size at which V8 gives a string a page of its own, which is slow to make and to free. */
const CHUNK_BYTES = 60 * 1024;
/** Few, or the texts of a pass over the file would live long enough to await a full garbage collection. */
const CACHED_CHUNKS = 4;
/** Each write waits for a turn of the event loop, so chunks are written several at a time. */
const WRITE_BYTES = 2 * 1024 * 1024;

/** A file's text, of any size: read from disk when it is needed, with edits held in memory until it is saved. */
export class DiskText implements ChunkStore {
  readonly text = new ChunkedText(this.readChunks(), () => diskScratch(this.openWorkFile?.()));
  private readonly detector: Decoder;
  /** Most recently used last. A `Map` would keep dropped texts alive until a full garbage collection. */
  private readonly cache: { readonly chunk: DiskChunk; readonly text: string }[] = [];
  private readonly buffer = new Uint8Array(2 * CHUNK_BYTES);
  private unread = 0;
  private restored: { readonly snapshot: Snapshot; readonly chunks: readonly Chunk[] } | undefined;

  /** Reads only the top of the file. Throws if that is no text. */
  constructor(
    public file: FileVersion,
    encoding?: string,
    private readonly openWorkFile?: () => WorkFile,
  ) {
    this.detector = new Decoder({ encoding, name: this.file.name, utf8Reader: readUtf8Fast });
    try {
      this.text.read(0, 1);
    } catch (error) {
      this.file.close();
      throw error;
    }
  }

  /** UTF-8 for as long as all that is read is ASCII. */
  get encoding(): EncodingChoice {
    return this.detector.encoding;
  }

  /** Whether `encoding` will stay as it is. */
  get isEncodingKnown(): boolean {
    return this.detector.settled || this.unread === Infinity;
  }

  /** Until all is read this counts bytes for characters, which is close enough for a progress bar. */
  get estimatedLength(): number {
    return this.text.knownLength + Math.max(0, this.file.size - this.unread);
  }

  /** The snapshot that holds just this text, if it has not been edited since it came from one. */
  get snapshot(): Snapshot | undefined {
    const { snapshot, chunks = [] } = this.restored ?? {};
    if (!snapshot) return undefined;
    const now = [...this.text.chunks()];
    return now.length === chunks.length && now.every((chunk, nth) => chunk === chunks[nth]) ? snapshot : undefined;
  }

  /** Makes the snapshot's text this one's. The encoding must be known. */
  restore(snapshot: Snapshot): void {
    if (snapshot.encoding !== this.encoding.name) throw new CsvError("That change was made in another encoding.");
    const chunks = snapshot.chunks.map((stored) => this.chunkOf(stored, snapshot.file));
    this.restored = { snapshot, chunks };
    this.unread = Infinity;
    this.text.setChunks(chunks);
  }

  /** Reads a file of a snapshot's bytes, in this text's encoding. */
  *readSnapshot(file: ByteSource): Work<Snapshot> {
    const chunks: StoredChunk[] = [];
    for (let start = 0; start < file.size; yield start / file.size) {
      const { stored } = this.measure(file, start, file.read(start, CHUNK_BYTES, this.buffer));
      chunks.push(stored);
      start += stored.byteLength;
    }
    return new Snapshot(file, this.encoding.name, chunks);
  }

  /** Writes the text to its file. It must not be edited meanwhile. */
  async save(signal?: AbortSignal): Promise<void> {
    const places: [DiskChunk, ByteRange][] = [];
    this.file = await this.file.replace(this.bytes(places), signal);
    for (const [chunk, range] of places) chunk.savedAt(range);
  }

  /** What `save` would write. A chunk is valid only until the next is taken. */
  copy(): Iterable<Uint8Array> {
    return this.bytes([]);
  }

  bytesOf({ start, length, source = this.file }: ByteRange): Uint8Array {
    return source.read(start, length, this.buffer);
  }

  decode(bytes: Uint8Array, final = true): Decoded {
    return codecFor(this.encoding, readUtf8Fast).decode(bytes, final);
  }

  encode(text: string): Uint8Array {
    return encodeText(text, this.encoding.name);
  }

  cached(chunk: DiskChunk, load: () => string): string {
    const { cache } = this;
    const nth = cache.findLastIndex((entry) => entry.chunk === chunk);
    const [entry = { chunk, text: load() }] = nth < 0 ? [] : cache.splice(nth, 1);
    if (cache.push(entry) > CACHED_CHUNKS) cache.shift();
    return entry.text;
  }

  /** Not a generator: one would stay finished after a failed read, and so cut the text short. */
  private readChunks(): Iterator<Chunk> {
    return { next: () => (this.unread < this.file.size ? { value: this.readChunk() } : this.endReading()) };
  }

  private endReading(): IteratorReturnResult<undefined> {
    this.unread = Infinity;
    return { done: true, value: undefined };
  }

  private readChunk(): DiskChunk {
    const start = this.unread;
    const bytes = this.file.read(start, CHUNK_BYTES, this.buffer);
    if (!this.detector.settled && (start === 0 || !isAscii(bytes))) this.findEncoding(start, bytes);
    const { text, stored } = this.measure(this.file, start, bytes);
    const chunk = this.chunkOf(stored);
    this.cached(chunk, () => text);
    this.unread += stored.byteLength;
    return chunk;
  }

  /** The chunk that the whole characters among these bytes make. */
  private measure({ size }: ByteSource, start: number, bytes: Uint8Array): { text: string; stored: StoredChunk } {
    const { text, used, irreversibleAt } = this.decode(bytes, start + bytes.length === size);
    return {
      text,
      stored: { start, byteLength: used, length: text.length, isReversible: irreversibleAt === undefined },
    };
  }

  private chunkOf({ start, byteLength, length, isReversible }: StoredChunk, source?: ByteSource): DiskChunk {
    return new DiskChunk(this, length, { start, length: byteLength, source }, [], isReversible);
  }

  /** ASCII reads the same in UTF-8 and in every code page, so the choice can wait for the first other byte. */
  private findEncoding(start: number, first: Uint8Array): void {
    const { detector, file } = this;
    detector.write(first);
    let at = start + first.length;
    for (; !detector.settled && !isAscii(first) && at < file.size; at += CHUNK_BYTES)
      detector.write(file.read(at, CHUNK_BYTES));
    if (!detector.settled && at >= file.size) detector.end();
  }

  private *bytes(places: [DiskChunk, ByteRange][]): Generator<Uint8Array> {
    // Text that was typed into an empty file is in ordinary chunks.
    const encoder = new Encoder(this.encoding.name);
    // Two buffers take turns, one filled while the other is written. A gigabyte of new ones would pile up.
    let [batch, other] = [new Uint8Array(WRITE_BYTES), new Uint8Array(WRITE_BYTES)];
    let [filled, start] = [0, 0];
    for (const chunk of this.text.chunks()) {
      let bytes = chunk instanceof DiskChunk ? chunk.bytes() : encoder.write(chunk.read());
      if (chunk instanceof DiskChunk) places.push([chunk, { start, length: bytes.length }]);
      start += bytes.length;
      // A copy, since the table may read other chunks into the same buffer during the write.
      if (filled + bytes.length > WRITE_BYTES) bytes = new Uint8Array(bytes);
      while (filled + bytes.length > WRITE_BYTES) {
        batch.set(bytes.subarray(0, WRITE_BYTES - filled), filled);
        bytes = bytes.subarray(WRITE_BYTES - filled);
        yield batch;
        [batch, other, filled] = [other, batch, 0];
      }
      batch.set(bytes, filled);
      filled += bytes.length;
    }
    yield batch.subarray(0, filled);
  }
}
