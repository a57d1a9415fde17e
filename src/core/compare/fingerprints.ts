/**
 * What a comparison keeps of each data row in place of its text: 40 bytes, in one typed array.
 *
 * The hashes of a row's key and of its content have 64 bits each. Among a million rows on either side, the chance that
 * any two different ones share a hash is below one in ten million. The sketch has only a byte for each column, so it may
 * choose between candidates, but never decides whether rows are equal.
 */
import { ESCAPED, QUOTE_FAULT, TAIL } from "../syntax/cell-flags";
import type { RowCursor } from "../syntax/row-cursor";
import type { Scanner } from "../syntax/scanner";
import { trimEdges } from "../text/characters";
import { withPlainBreaks } from "./column-pairs";

/** Where the parts of a fingerprint start, in 32-bit words. */
const ROW = 0;
const FLAGS = 1;
export const KEY = 2;
export const CONTENT = 4;
const SKETCH = 6;
const WORDS = 10;

export type HashKind = typeof KEY | typeof CONTENT;

/** Later columns share the bytes of the earlier ones. */
const SKETCH_BYTES = 16;

const EMPTY_KEY = 1;
const MALFORMED = 2;

/** Two 32-bit hashes side by side, with different constants, so that a clash in one says nothing of the other. */
class Hash64 {
  high = 0;
  low = 0;

  reset(): void {
    this.high = 0x243f6a88;
    this.low = 0x13198a2e;
  }

  /** The length goes in too, so that `ab`, `c` differs from `a`, `bc`. */
  addText(text: string, start: number, end: number): void {
    let { high, low } = this;
    for (let at = start; at < end; at += 2) {
      const word = text.charCodeAt(at) | (at + 1 < end ? text.charCodeAt(at + 1) << 16 : 0);
      high = mixHigh(high, word);
      low = mixLow(low, word);
    }
    this.high = mixHigh(high, end - start);
    this.low = mixLow(low, end - start);
  }

  addHash(other: Hash64): void {
    this.high = mixHigh(this.high, other.high);
    this.low = mixLow(this.low, other.low);
  }
}

function mixHigh(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function mixLow(state: number, word: number): number {
  const product = Math.imul((state + word) | 0, 0x85ebca6b);
  return product ^ (product >>> 13);
}

/** The data rows of one file, numbered from 0 in their order. */
export class Fingerprints {
  count = 0;
  private words = new Int32Array(256 * WORDS);
  private bytes = new Uint8Array(this.words.buffer);
  private readonly cell = new Hash64();
  private readonly whole = new Hash64();

  /** `columns` and `keyColumns` are indexes in this file, in an order that both files share. */
  constructor(
    private readonly columns: readonly number[],
    private readonly keyColumns: readonly number[],
    private readonly width: number,
  ) {}

  /** The `similarity` from which two rows count as one that changed, if no key says so: half of the other cells. */
  get likelySame(): number {
    return Math.ceil((this.sketchLength + Math.min(this.keyColumns.length, this.sketchLength)) / 2);
  }

  private get sketchLength(): number {
    return Math.min(SKETCH_BYTES, this.columns.length);
  }

  add({ scanner, row }: RowCursor): void {
    if (this.count * WORDS === this.words.length) this.grow();
    const at = this.count++ * WORDS;
    const isMalformed = scanner.count !== this.width || (scanner.rowFlags & QUOTE_FAULT) !== 0;
    this.words[at + ROW] = row;
    this.words[at + FLAGS] = (this.hashKey(scanner, at) ? 0 : EMPTY_KEY) | (isMalformed ? MALFORMED : 0);
    this.hashContent(scanner, at);
  }

  /** Its number in the file. 0 past the last row. */
  rowOf(nth: number): number {
    return this.words[nth * WORDS + ROW] ?? 0;
  }

  hasEmptyKey(nth: number): boolean {
    return ((this.words[nth * WORDS + FLAGS] ?? 0) & EMPTY_KEY) !== 0;
  }

  /** It has the wrong width, or a fault in its quotes. */
  isMalformed(nth: number): boolean {
    return ((this.words[nth * WORDS + FLAGS] ?? 0) & MALFORMED) !== 0;
  }

  /** Half of a hash, to find a slot by. */
  shortHash(kind: HashKind, nth: number): number {
    return this.words[nth * WORDS + kind] ?? 0;
  }

  equals(kind: HashKind, nth: number, other: Fingerprints, otherNth: number): boolean {
    const here = nth * WORDS + kind;
    const there = otherNth * WORDS + kind;
    return this.words[here] === other.words[there] && this.words[here + 1] === other.words[there + 1];
  }

  /** Roughly how many cells two rows have in common. */
  similarity(nth: number, other: Fingerprints, otherNth: number): number {
    const here = 4 * (nth * WORDS + SKETCH);
    const there = 4 * (otherNth * WORDS + SKETCH);
    let same = 0;
    for (let byte = this.sketchLength - 1; byte >= 0; byte--) {
      if (this.bytes[here + byte] === other.bytes[there + byte]) same++;
    }
    return same;
  }

  /** False if every cell of the key is empty. */
  private hashKey(scanner: Scanner, at: number): boolean {
    const { whole } = this;
    let length = 0;
    whole.reset();
    for (const index of this.keyColumns) {
      const text = keyText(scanner.cellText(index));
      whole.addText(text, 0, text.length);
      length += text.length;
    }
    this.store(at + KEY);
    return length > 0;
  }

  private hashContent(scanner: Scanner, at: number): void {
    const { columns, whole, cell, bytes } = this;
    whole.reset();
    for (let nth = 0; nth < columns.length; nth++) {
      this.addCell(scanner, columns[nth] ?? 0);
      const byte = 4 * (at + SKETCH) + (nth % SKETCH_BYTES);
      bytes[byte] = (bytes[byte] ?? 0) * 31 + (cell.high >>> 24);
    }
    // Cells past the last column count too, but for empty ones at the end.
    let end = scanner.count;
    while (end > this.width && scanner.cellText(end - 1) === "") end--;
    for (let index = this.width; index < end; index++) this.addCell(scanner, index);
    this.store(at + CONTENT);
  }

  /** Hashes the cell in place, unless its text is not as it is written. */
  private addCell(scanner: Scanner, index: number): void {
    const { cell } = this;
    const isPlain = ((scanner.flags[index] ?? 0) & (ESCAPED | TAIL | QUOTE_FAULT)) === 0 && scanner.innerBreaks === 0;
    cell.reset();
    if (isPlain && index < scanner.count) {
      cell.addText(scanner.text, scanner.starts[index] ?? 0, scanner.ends[index] ?? 0);
    } else {
      const text = withPlainBreaks(scanner.cellText(index));
      cell.addText(text, 0, text.length);
    }
    this.whole.addHash(cell);
  }

  private store(at: number): void {
    this.words[at] = this.whole.high;
    this.words[at + 1] = this.whole.low;
  }

  private grow(): void {
    const words = new Int32Array(2 * this.words.length);
    words.set(this.words);
    this.words = words;
    this.bytes = new Uint8Array(words.buffer);
  }
}

/** A cell as a part of a key. A space that crept in changes the cell, but does not make it another row. */
export function keyText(cell: string): string {
  return withPlainBreaks(trimEdges(cell));
}

export const NONE = -1;

/** The rows of one file that share a hash, each group in the order of the file. */
export class RowGroups {
  /** The first row of a group, plus one. */
  private readonly slots: Int32Array;
  private readonly following: Int32Array;

  constructor(
    private readonly rows: Fingerprints,
    private readonly kind: HashKind,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * rows.count + 2)));
    this.following = new Int32Array(rows.count);
  }

  /** Rows must come from the last to the first. False if the group had a row already. */
  prepend(nth: number): boolean {
    const slot = this.slotOf(this.rows, nth);
    const first = (this.slots[slot] ?? 0) - 1;
    this.following[nth] = first;
    this.slots[slot] = nth + 1;
    return first === NONE;
  }

  /** The first row with the hash that this row of either file has, or `NONE`. */
  firstLike(rows: Fingerprints, nth: number): number {
    return (this.slots[this.slotOf(rows, nth)] ?? 0) - 1;
  }

  /** The next row of its group, or `NONE`. */
  after(nth: number): number {
    return this.following[nth] ?? NONE;
  }

  private slotOf(rows: Fingerprints, nth: number): number {
    const { slots, kind } = this;
    const mask = slots.length - 1;
    for (let slot = rows.shortHash(kind, nth) & mask; ; slot = (slot + 1) & mask) {
      const first = (slots[slot] ?? 0) - 1;
      if (first === NONE || this.rows.equals(kind, first, rows, nth)) return slot;
    }
  }
}
