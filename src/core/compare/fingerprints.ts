/**
 * What a comparison keeps of each data row in place of its text: 48 bytes, in one typed array. Those are its place, the
 * hashes of its key and of its content, and a sketch of its cells. The sketch has only a byte or two for each column,
 * so it may choose between candidates, but never decides whether rows are equal.
 */
import type { GroupingCursor } from "../checking/grouping-cursor";
import { MAX_ROWS } from "../syntax/row-block";
import type { RowCursor } from "../syntax/row-cursor";
import type { Scanner } from "../syntax/scanner";
import {
  CONTENT,
  EMPTY_KEY,
  FEW_COLUMNS,
  FLAGS,
  type HashKind,
  KEY,
  LINE,
  NONE,
  OFFSET,
  RESUMABLE,
  ROW,
  SKETCH,
  SKETCH_BYTES,
  WORDS,
} from "./fingerprint-parts";
import { PRINTS, type RowHasher } from "./row-hasher";

/** The first so many rows tell how many a file has, but may be unlike the rest. */
const ROWS_TO_JUDGE = 4096;
const MAX_GROWTH = 400;

/** Makes memory that is all zeros. */
export type Allocator = (byteLength: number) => ArrayBufferLike;

/** All that `Fingerprints` hold, in a form that can pass between threads. */
export type FingerprintData = Pick<Fingerprints, "count" | "length" | "emptyKeys" | "hasRepeatedKeys"> & {
  readonly words: Int32Array;
};

/** The data rows of one file, numbered from 0 in their order. */
export class Fingerprints {
  count = 0;
  /** Of all rows as they are written, in characters. */
  length = 0;
  /** How many rows have `EMPTY_KEY`. */
  emptyKeys = 0;
  hasRepeatedKeys = false;
  private words: Int32Array = new Int32Array();
  private readonly sketchLength: number;

  constructor(
    readonly hasher: RowHasher,
    readonly allocate: Allocator = (byteLength) => new ArrayBuffer(byteLength),
  ) {
    this.sketchLength = Math.min(SKETCH_BYTES, hasher.columns.length);
  }

  /** The `similarity` from which two rows count as one that changed, if no key says so: half of the other cells. */
  get likelySame(): number {
    return Math.ceil((this.sketchLength + Math.min(this.hasher.keyColumns.length, this.sketchLength)) / 2);
  }

  get data(): FingerprintData {
    const { count, length, emptyKeys, hasRepeatedKeys, words } = this;
    return { count, length, emptyKeys, hasRepeatedKeys, words };
  }

  /** Takes the rows that another thread has read. */
  adopt({ count, length, emptyKeys, hasRepeatedKeys, words }: FingerprintData): this {
    this.words = words;
    this.count = count;
    this.length = length;
    this.emptyKeys = emptyKeys;
    this.hasRepeatedKeys = hasRepeatedKeys;
    return this;
  }

  /**
   * Makes room for a file of this size, if its rows are like those so far. Room that stays unused takes no memory,
   * whereas an array that is outgrown does for a while.
   */
  expect(byteLength: number | undefined): void {
    if (byteLength === undefined || 2 * this.count * WORDS < this.words.length || this.count < ROWS_TO_JUDGE) return;
    const expected = (this.count * byteLength) / this.length;
    if (expected * WORDS > this.words.length)
      this.reserve(Math.ceil(Math.min(1.5 * expected, MAX_GROWTH * this.count)));
  }

  /** Adds so many rows from the cursor's on, with these flags. If they are several, they must be plain. */
  add(cursor: GroupingCursor, count: number, flags: number): void {
    const prints = PRINTS;
    const { scanner, base, row, line } = cursor;
    const { block, nth } = scanner;
    const isResumable = cursor.above === "table" && cursor.group === undefined;
    const shared = flags | (isResumable ? RESUMABLE : 0);
    this.hasher.hashRows(scanner, count);
    for (let distance = 0, at = 0; distance < count; distance++, at += WORDS) {
      if (prints[at + FLAGS] === EMPTY_KEY) this.emptyKeys++;
      prints[at + FLAGS] = (prints[at + FLAGS] ?? 0) | shared;
      prints[at + ROW] = row + distance;
      prints[at + LINE] = line + distance;
      prints[at + OFFSET] = base + (distance === 0 ? cursor.start : block.nextOf(nth + distance - 1));
    }
    if ((this.count + count) * WORDS > this.words.length) this.reserve(Math.max(MAX_ROWS, 2 * (this.count + count)));
    this.words.set(prints.subarray(0, count * WORDS), this.count * WORDS);
    this.count += count;
    this.length += (count === 1 ? scanner.next : block.nextOf(nth + count - 1)) - cursor.start;
  }

  /** Its number in the file. 0 for `NONE`, and past the last row. */
  rowOf(nth: number): number {
    return nth === NONE ? 0 : this.word(nth, ROW);
  }

  /** Whether it has any of the flags. */
  has(nth: number, flags: number): boolean {
    return (this.word(nth, FLAGS) & flags) !== 0;
  }

  mark(nth: number, flags: number): void {
    this.words[nth * WORDS + FLAGS] = this.word(nth, FLAGS) | flags;
  }

  /** Half of a hash, to find a slot by. */
  shortHash(kind: HashKind, nth: number): number {
    return this.word(nth, kind);
  }

  equals(kind: HashKind, nth: number, other: Fingerprints, otherNth: number): boolean {
    return (
      this.word(nth, kind) === other.word(otherNth, kind) && this.word(nth, kind + 1) === other.word(otherNth, kind + 1)
    );
  }

  /** Roughly how many cells two rows have in common. */
  similarity(nth: number, other: Fingerprints, otherNth: number): number {
    let same = this.sketchLength;
    for (let bits = this.differingBytes(nth, other, otherNth); bits !== 0; bits &= bits - 1) same--;
    return same;
  }

  /** A bit for each column's first byte, set if the sketches of two rows differ in that column. */
  differingBytes(nth: number, other: Fingerprints, otherNth: number): number {
    let bits = 0;
    for (let part = 0; 4 * part < SKETCH_BYTES; part++) {
      let differences = this.word(nth, SKETCH + part) ^ other.word(otherNth, SKETCH + part);
      for (let byte = 4 * part; differences !== 0; byte++, differences >>>= 8)
        if (differences & 0xff) bits |= 1 << byte;
    }
    return this.sketchLength > FEW_COLUMNS ? bits : (bits | (bits >> FEW_COLUMNS)) & 0xff;
  }

  /** Whether the hash of a row's content is that of another plus these two halves. */
  differsBy(high: number, low: number, nth: number, other: Fingerprints, otherNth: number): boolean {
    return (
      this.word(nth, CONTENT) === ((other.word(otherNth, CONTENT) + high) | 0) &&
      this.word(nth, CONTENT + 1) === ((other.word(otherNth, CONTENT + 1) + low) | 0)
    );
  }

  /** Whether the scanner, on a later reading of the file, has the cells that this row had. */
  isReadAgainBy(scanner: Scanner, nth: number): boolean {
    this.hasher.hashRows(scanner, 1);
    return this.wasJustHashed(CONTENT, nth);
  }

  /** Likewise for the cells of the key alone. */
  hasKeyOf(scanner: Scanner, nth: number): boolean {
    this.hasher.hashKeys(scanner, 1);
    return this.wasJustHashed(KEY, nth);
  }

  /** Brings the fingerprints of the first `count` of these rows into the processor's cache. The result means nothing. */
  touch(nths: Int32Array, count: number): number {
    const { words } = this;
    let read = 0;
    for (let at = 0; at < count; at++) {
      const first = WORDS * (nths[at] ?? 0);
      read ^= (words[first] ?? 0) ^ (words[first + WORDS - 1] ?? 0);
    }
    return read;
  }

  /** Whether the row starts in the text that the cursor has at hand. It must lie ahead of the cursor. */
  isAtHand({ base, scanner }: RowCursor, nth: number): boolean {
    return (this.word(nth, OFFSET) - base) >>> 0 < scanner.text.length;
  }

  /** The row as it is written, if the next row `isAtHand`. Empty unless that stands right below it. */
  sourceAtHand({ base, scanner }: RowCursor, nth: number): string {
    if (this.word(nth + 1, ROW) !== this.word(nth, ROW) + 1) return "";
    return scanner.text.slice((this.word(nth, OFFSET) - base) >>> 0, (this.word(nth + 1, OFFSET) - base) >>> 0);
  }

  /** Makes a row that `isAtHand` the cursor's next one, if reading can start there. */
  skipTo(cursor: RowCursor, nth: number): boolean {
    if (!this.has(nth, RESUMABLE)) return false;
    const offset = cursor.base + ((this.word(nth, OFFSET) - cursor.base) >>> 0);
    cursor.skipTo({ offset, row: this.word(nth, ROW), line: this.word(nth, LINE) });
    return true;
  }

  private wasJustHashed(kind: HashKind, nth: number): boolean {
    return PRINTS[kind] === this.word(nth, kind) && PRINTS[kind + 1] === this.word(nth, kind + 1);
  }

  private reserve(count: number): void {
    const words = new Int32Array(this.allocate(4 * WORDS * count));
    words.set(this.words.subarray(0, this.count * WORDS));
    this.words = words;
  }

  private word(nth: number, part: number): number {
    return this.words[nth * WORDS + part] ?? 0;
  }
}
