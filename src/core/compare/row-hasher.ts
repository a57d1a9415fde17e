/**
 * Hashes the row that a scanner is on, in place. Rows with the same cells get the same hashes, however they are written.
 *
 * A hash is two 32-bit halves, mixed with different constants so that a clash in one says nothing of the other. Among a
 * million rows on either side, the chance that any two different ones share all 64 bits is below one in ten million.
 *
 * The hash of a row's content is a sum with a term for each filled cell. So the hashes of two rows differ by just the
 * terms of their changed cells, which lets `ChangedCells` prove that it has found them all.
 */
import { ESCAPED, QUOTE_FAULT, QUOTED, TAIL } from "../syntax/cell-flags";
import { escapeOf } from "../syntax/flavor";
import { CELL_WORDS, CELLS, END, FLAGS, START } from "../syntax/row-block";
import type { Scanner } from "../syntax/scanner";
import { CR, isEdgeSpace, LF, trimEdges } from "../text/characters";
import { addressOf, BYTES, codeAt, hasWide, LONGEST_STRETCH, SPARE, WORDS, writeSpare } from "../text/stretch";
import { withPlainBreaks } from "./column-pairs";
import { FEW_COLUMNS, SKETCH_BYTES } from "./fingerprint-parts";

const EMPTY_HIGH = 0;
const NOT_AS_WRITTEN = ESCAPED | TAIL | QUOTE_FAULT;

export class RowHasher {
  /** The last hash that was made. */
  high = 0;
  low = 0;

  /** `columns` and `keyColumns` are indexes in one file, in an order that both files share. */
  constructor(
    readonly columns: readonly number[],
    readonly keyColumns: readonly number[],
    readonly width: number,
  ) {}

  /** False if every cell of the key is empty. */
  hashKey(scanner: Scanner): boolean {
    const { keyColumns } = this;
    let length = 0;
    this.high = this.low = 0;
    for (let nth = 0; nth < keyColumns.length; nth++) length += this.addKeyCell(scanner, keyColumns[nth] ?? 0, nth);
    return length > 0;
  }

  /** Also adds each cell to the sketch that starts at `at`. */
  hashContent(scanner: Scanner, sketches: Uint8Array, at: number): void {
    const cells = CELLS;
    const { columns, width } = this;
    const { count, first } = scanner;
    const isLoaded = scanner.loadRow();
    const { offset } = scanner.block;
    const unusual = flagsToRewrite(scanner);
    this.high = this.low = 0;
    for (let nth = 0; nth < columns.length; nth++) {
      const index = columns[nth] ?? 0;
      const cell = first + CELL_WORDS * index;
      let hash = EMPTY_HIGH;
      if (index < count) {
        if (!isLoaded || ((cells[cell + FLAGS] ?? 0) & unusual) !== 0) hash = this.addRewritten(scanner, index, nth);
        else hash = this.addSpan((cells[cell + START] ?? 0) - offset, (cells[cell + END] ?? 0) - offset, nth);
      }
      const byte = at + (nth & (SKETCH_BYTES - 1));
      sketches[byte] = 31 * (sketches[byte] ?? 0) + (hash >>> 24);
      if (columns.length <= FEW_COLUMNS) sketches[byte + FEW_COLUMNS] = hash >>> 16;
    }
    for (let index = width; index < count; index++) this.addRewritten(scanner, index, columns.length + index - width);
  }

  /** Makes the term of one cell, whose line breaks must be plain. `nth` is its column's place among `columns`. */
  hashCell(text: string, nth: number): void {
    this.high = this.low = 0;
    this.addText(text, nth);
  }

  /** Adds the cell's `keyText`, and gives its length. */
  private addKeyCell(scanner: Scanner, index: number, nth: number): number {
    const bytes = BYTES;
    if (index >= scanner.count || (scanner.flagsOf(index) & flagsToRewrite(scanner)) !== 0 || !scanner.loadRow()) {
      const text = keyText(scanner.cellText(index));
      this.addText(text, nth);
      return text.length;
    }
    let from = scanner.startOf(index) - scanner.block.offset;
    let to = scanner.endOf(index) - scanner.block.offset;
    while (from < to && isEdgeSpace(bytes[from] ?? 0)) from++;
    while (from < to && isEdgeSpace(bytes[to - 1] ?? 0)) to--;
    this.addSpan(from, to, nth);
    return to - from;
  }

  /** Adds a cell of any kind. The usual one, with doubled quotes or CRs in it, needs no string. */
  private addRewritten(scanner: Scanner, index: number, nth: number): number {
    const { flavor, block } = scanner;
    const isUsual = (scanner.flagsOf(index) | ESCAPED) === (QUOTED | ESCAPED) && !escapeOf(flavor);
    if (!isUsual || !scanner.loadRow()) return this.addText(withPlainBreaks(scanner.cellText(index)), nth);
    const from = scanner.startOf(index) - block.offset;
    const to = scanner.endOf(index) - block.offset;
    const shift = Number(hasWide(from, to));
    return this.addBytes(SPARE, copyUnquoted(from, to, flavor.quote.charCodeAt(0), shift), shift, nth);
  }

  /** A text that no stretch could hold is added in pieces, each as if it had a column of its own. */
  private addText(text: string, nth: number): number {
    let hash = EMPTY_HIGH;
    for (let start = 0; start < text.length; start += LONGEST_STRETCH) {
      const piece = text.slice(start, start + LONGEST_STRETCH);
      const shift = Number(writeSpare(piece));
      hash = this.addBytes(SPARE, piece.length << shift, shift, nth + start);
    }
    return hash;
  }

  /** The span is of the stretch. Only the cell's own characters may decide whether it is read as UTF-16. */
  private addSpan(from: number, to: number, nth: number): number {
    const shift = hasWide(from, to) ? 1 : 0;
    return this.addBytes(addressOf(from, shift), (to - from) << shift, shift, nth);
  }

  /** Adds the term of the `nth` cell, and gives its high half. `shift` is 1 for UTF-16, or 0. */
  private addBytes(from: number, length: number, shift: number, nth: number): number {
    const words = WORDS;
    if (length === 0) return EMPTY_HIGH;
    // The column goes into the term, so that cells which swap places change the sum.
    const size = (length << 1) | shift;
    let high = Math.imul(nth + 1, 0x2545f491) ^ Math.imul(size, 0x27d4eb2f);
    let low = (Math.imul(nth + 1, 0x165667b1) + Math.imul(size, 0xc2b2ae35)) | 0;
    const lastWord = from + (length & ~3);
    for (let byte = from; byte < lastWord; byte += 4) {
      const word = words.getInt32(byte, true);
      high = mixHigh(high, word);
      low = mixLow(low, word);
    }
    // The bytes that are left over, if any. A branch here would often be guessed wrong.
    const last = words.getInt32(lastWord, true) & ~(-1 << (8 * (length & 3)));
    high = mixHigh(mixHigh(high, last), 0);
    this.high = (this.high + high) | 0;
    this.low = (this.low + mixLow(mixLow(low, last), 0)) | 0;
    return high;
  }
}

/** Copies a quoted cell's content to `SPARE`, with one quote for each two and LF for each line break. Gives its bytes. */
function copyUnquoted(from: number, to: number, quote: number, shift: number): number {
  const words = WORDS;
  const bytes = BYTES;
  let written = 0;
  for (let at = from; at < to; at++, written += 1 << shift) {
    let code = codeAt(at);
    if (code === quote) at++;
    else if (code === CR) {
      code = LF;
      if (at + 1 < to && bytes[at + 1] === LF) at++;
    }
    // Of one byte a character, the next overwrites the high one.
    words.setUint16(SPARE + written, code, true);
  }
  return written;
}

/** A cell with none of these flags can be hashed as it is written. */
function flagsToRewrite(scanner: Scanner): number {
  return scanner.hasInnerCr() ? NOT_AS_WRITTEN | QUOTED : NOT_AS_WRITTEN;
}

function mixHigh(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function mixLow(state: number, word: number): number {
  const product = Math.imul((state + word) | 0, 0x85ebca6b);
  return product ^ (product >>> 13);
}

/** A cell as a part of a key. A space that crept in changes the cell, but does not make it another row. */
export function keyText(cell: string): string {
  return withPlainBreaks(trimEdges(cell));
}
