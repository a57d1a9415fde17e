/** The text of a file too big for VS Code's own documents. Only a few chunks of it are in memory at a time. */
import { type Chunk, ChunkedText } from "../../core/document/chunked-text";
import type { EncodingChoice } from "../../core/encoding/choose";
import type { Decoded } from "../../core/encoding/codec";
import { codecFor } from "../../core/encoding/codecs";
import { Decoder } from "../../core/encoding/decoder";
import { Encoder, encodeText } from "../../core/encoding/encoder";
import { isAscii, readUtf8Fast } from "../fast-utf8";
import { type ByteRange, type ChunkStore, DiskChunk } from "./disk-chunk";
import type { FileVersion } from "./file-version";

/** Below the size at which V8 gives a string a page of its own, which is slow to make and to free. */
const CHUNK_BYTES = 60 * 1024;
const CACHED_CHUNKS = 32;
/** Each write waits for a turn of the event loop, so chunks are written several at a time. */
const WRITE_BYTES = 1024 * 1024;

/** A file's text, of any size: read from disk when it is needed, with edits held in memory until it is saved. */
export class DiskText implements ChunkStore {
  readonly text = new ChunkedText(this.readChunks());
  private readonly detector: Decoder;
  /** Most recently used last. A `Map` would keep dropped texts alive until a full garbage collection. */
  private readonly cache: { readonly chunk: DiskChunk; readonly text: string }[] = [];
  private unread = 0;

  /** Reads only the top of the file. Throws if that is no text. */
  constructor(
    public file: FileVersion,
    encoding?: string,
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

  bytesOf({ start, length }: ByteRange): Uint8Array {
    return this.file.read(start, length);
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
    const bytes = this.file.read(start, CHUNK_BYTES);
    if (!this.detector.settled && (start === 0 || !isAscii(bytes))) this.findEncoding(start, bytes);
    const { text, used, irreversibleAt } = this.decode(bytes, start + bytes.length === this.file.size);
    const chunk = new DiskChunk(this, text.length, { start, length: used }, [], irreversibleAt === undefined);
    this.cached(chunk, () => text);
    this.unread += used;
    return chunk;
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
    // One buffer serves all writes: a gigabyte of new ones would pile up before they are freed.
    const batch = new Uint8Array(WRITE_BYTES);
    let [filled, start] = [0, 0];
    for (const chunk of this.text.chunks()) {
      const bytes = chunk instanceof DiskChunk ? chunk.bytes() : encoder.write(chunk.read());
      if (chunk instanceof DiskChunk) places.push([chunk, { start, length: bytes.length }]);
      start += bytes.length;
      if (filled + bytes.length <= batch.length) {
        batch.set(bytes, filled);
        filled += bytes.length;
      } else {
        yield batch.subarray(0, filled);
        yield bytes;
        filled = 0;
      }
    }
    yield batch.subarray(0, filled);
  }
}
