/**
 * What a comparison keeps of each data row in place of its text: 48 bytes, in one typed array. Those are its place, the
 * hashes of its key and of its content, and a sketch of its cells. The sketch has only a byte for each column, so it may
 * choose between candidates, but never decides whether rows are equal.
 */
import type { GroupingCursor } from "../checking/grouping-cursor";
import { QUOTE_FAULT } from "../syntax/cell-flags";
import type { RowCursor } from "../syntax/row-cursor";
import { type RowHasher, SKETCH_BYTES } from "./row-hasher";

/** Where the parts of a fingerprint start, in 32-bit words. */
export const KEY = 0;
export const CONTENT = 2;
const FLAGS = 4;
const ROW = 5;
const LINE = 6;
/** Only its low 32 bits. */
const OFFSET = 7;
const SKETCH = 8;
const WORDS = 12;

export type HashKind = typeof KEY | typeof CONTENT;

export const EMPTY_KEY = 1;
/** Another row of its file has the same key. */
export const REPEATED_KEY = 2;
/** It has the wrong width, or a fault in its quotes. */
export const MALFORMED = 4;
/** A cursor that starts at it reads it as one from the top of the file does. */
const RESUMABLE = 8;
/** The first reading checked it on its own, and found no error or warning. */
export const FAULTLESS = 16;

export const NONE = -1;

/** The data rows of one file, numbered from 0 in their order. */
export class Fingerprints {
  count = 0;
  /** Of all rows as they are written, in characters. */
  length = 0;
  private words = new Int32Array(256 * WORDS);
  private bytes = new Uint8Array(this.words.buffer);
  private readonly sketchLength: number;
  private readonly unusedSketch = new Uint8Array(SKETCH_BYTES);

  constructor(private readonly hasher: RowHasher) {
    this.sketchLength = Math.min(SKETCH_BYTES, hasher.columns.length);
  }

  /** The `similarity` from which two rows count as one that changed, if no key says so: half of the other cells. */
  get likelySame(): number {
    return Math.ceil((this.sketchLength + Math.min(this.hasher.keyColumns.length, this.sketchLength)) / 2);
  }

  /** Makes room for this many rows in all. */
  reserve(count: number): void {
    if (count * WORDS <= this.words.length) return;
    const words = new Int32Array(count * WORDS);
    words.set(this.words);
    this.words = words;
    this.bytes = new Uint8Array(words.buffer);
  }

  add(cursor: GroupingCursor): void {
    if (this.count * WORDS === this.words.length) this.reserve(2 * this.count);
    const { hasher, words } = this;
    const { scanner } = cursor;
    const at = this.count++ * WORDS;
    const isMalformed = scanner.count !== hasher.width || (scanner.rowFlags & QUOTE_FAULT) !== 0;
    const isResumable = cursor.above === "table" && cursor.group === undefined;
    const hasKey = hasher.hashKey(scanner);
    words[at + KEY] = hasher.high;
    words[at + KEY + 1] = hasher.low;
    hasher.hashContent(scanner, this.bytes, 4 * (at + SKETCH));
    words[at + CONTENT] = hasher.high;
    words[at + CONTENT + 1] = hasher.low;
    words[at + FLAGS] = (hasKey ? 0 : EMPTY_KEY) | (isMalformed ? MALFORMED : 0) | (isResumable ? RESUMABLE : 0);
    words[at + ROW] = cursor.row;
    words[at + LINE] = cursor.line;
    words[at + OFFSET] = cursor.base + cursor.start;
    this.length += scanner.next - cursor.start;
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
    const here = 4 * (nth * WORDS + SKETCH);
    const there = 4 * (otherNth * WORDS + SKETCH);
    let same = 0;
    for (let byte = 0; byte < this.sketchLength; byte++)
      if (this.bytes[here + byte] === other.bytes[there + byte]) same++;
    return same;
  }

  /** Whether the cursor, on a later reading of the file, has the cells that this row had. */
  isReadAgainBy({ scanner }: RowCursor, nth: number): boolean {
    const { hasher } = this;
    hasher.hashContent(scanner, this.unusedSketch, 0);
    return hasher.high === this.word(nth, CONTENT) && hasher.low === this.word(nth, CONTENT + 1);
  }

  /** Whether the row starts in the text that the cursor has at hand. It must lie ahead of the cursor. */
  isAtHand({ base, scanner }: RowCursor, nth: number): boolean {
    return (this.word(nth, OFFSET) - base) >>> 0 < scanner.text.length;
  }

  /** Makes a row that `isAtHand` the cursor's next one, if reading can start there. */
  skipTo(cursor: RowCursor, nth: number): boolean {
    if (!this.has(nth, RESUMABLE)) return false;
    const offset = cursor.base + ((this.word(nth, OFFSET) - cursor.base) >>> 0);
    cursor.skipTo({ offset, row: this.word(nth, ROW), line: this.word(nth, LINE) });
    return true;
  }

  private word(nth: number, part: number): number {
    return this.words[nth * WORDS + part] ?? 0;
  }
}
