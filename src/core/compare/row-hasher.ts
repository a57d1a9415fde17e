/**
 * Hashes the rows that a scanner has found, in place. Rows with the same cells get the same hashes, however they are written.
 *
 * A hash is two 32-bit halves, mixed with different constants so that a clash in one says nothing of the other. Among a
 * million rows on either side, the chance that any two different ones share all 64 bits is below one in ten million.
 *
 * The hash of a row's content is a sum with a term for each filled cell. So the hashes of two rows differ by just the
 * terms of their changed cells, which lets `ChangedCells` prove that it has found them all.
 */
import { ESCAPED, QUOTE_FAULT, QUOTED, TAIL } from "../syntax/cell-flags";
import { escapeOf } from "../syntax/flavor";
import { CELL_WORDS, CELLS, END, FLAGS, MAX_ROWS, START } from "../syntax/row-block";
import type { Scanner } from "../syntax/scanner";
import { CR, isEdgeSpace, LF, trimEdges } from "../text/characters";
import { addressOf, BYTES, codeAt, hasWide, LONGEST_STRETCH, SPARE, WORDS, writeSpare } from "../text/stretch";
import { withPlainBreaks } from "./column-pairs";
import {
  CONTENT,
  EMPTY_KEY,
  FEW_COLUMNS,
  FLAGS as PRINT_FLAGS,
  KEY,
  SKETCH,
  SKETCH_BYTES,
  WORDS as PRINT_WORDS,
} from "./fingerprint-parts";

const NOT_AS_WRITTEN = ESCAPED | TAIL | QUOTE_FAULT;

/**
 * The fingerprints of the rows that were last hashed, by anyone. Only their hashes, sketches and `EMPTY_KEY` are filled
 * in. It is a constant for the reason that the stretch is.
 */
export const PRINTS = new Int32Array(PRINT_WORDS * MAX_ROWS);
const PRINT_BYTES = new Uint8Array(PRINTS.buffer);

/** The two halves of the last term that was made. An empty cell's are 0. */
export const TERM = new Int32Array(2);

export class RowHasher {
  /** `columns` and `keyColumns` are indexes in one file, in an order that both files share. */
  constructor(
    readonly columns: readonly number[],
    readonly keyColumns: readonly number[],
    readonly width: number,
  ) {}

  /** Fills `PRINTS` for so many rows from the scanner's on. If they are several, they must be as wide, and of one line. */
  hashRows(scanner: Scanner, count: number): void {
    const { columns, width } = this;
    PRINTS.fill(0, 0, PRINT_WORDS * count);
    this.hashKeys(scanner, count);
    this.addColumns(scanner, count);
    for (let index = width; index < scanner.count; index++) {
      termOfText(withPlainBreaks(scanner.cellText(index)), columns.length + index - width);
      addTerm(CONTENT);
    }
  }

  /** As `hashRows`, for the key and its flag alone. */
  hashKeys(scanner: Scanner, count: number): void {
    const cells = CELLS;
    const prints = PRINTS;
    const { keyColumns } = this;
    const isLoaded = scanner.block.load(scanner.nth, scanner.nth + count);
    const { offset } = scanner.block;
    const unusual = flagsToRewrite(scanner);
    for (let row = 0, print = 0; row < count; row++, print += PRINT_WORDS) {
      let length = 0;
      prints[print + KEY] = prints[print + KEY + 1] = 0;
      for (let nth = 0; nth < keyColumns.length; nth++) {
        const index = keyColumns[nth] ?? 0;
        if (index >= scanner.count) continue;
        const cell = scanner.first + CELL_WORDS * (row * scanner.count + index);
        if (isLoaded && ((cells[cell + FLAGS] ?? 0) & unusual) === 0) {
          length += termOfTrimmed((cells[cell + START] ?? 0) - offset, (cells[cell + END] ?? 0) - offset, nth);
        } else {
          const text = keyText(scanner.cellTextAhead(row, index));
          termOfText(text, nth);
          length += text.length;
        }
        addTerm(print + KEY);
      }
      prints[print + PRINT_FLAGS] = length > 0 ? 0 : EMPTY_KEY;
    }
  }

  /** One column after another, since its cells are of like lengths, and so the processor guesses the branches. */
  private addColumns(scanner: Scanner, count: number): void {
    const cells = CELLS;
    const sketches = PRINT_BYTES;
    const term = TERM;
    const { columns } = this;
    const isLoaded = scanner.block.load(scanner.nth, scanner.nth + count);
    const { offset } = scanner.block;
    const unusual = flagsToRewrite(scanner);
    const rowWords = CELL_WORDS * scanner.count;
    const hasTwoBytes = columns.length <= FEW_COLUMNS;
    for (let nth = 0; nth < columns.length; nth++) {
      const index = columns[nth] ?? 0;
      const isThere = index < scanner.count;
      let cell = scanner.first + CELL_WORDS * index;
      for (let row = 0, print = 0; row < count; row++, print += PRINT_WORDS, cell += rowWords) {
        if (!isThere) term[0] = term[1] = 0;
        else if (!isLoaded || ((cells[cell + FLAGS] ?? 0) & unusual) !== 0) termOfRewritten(scanner, row, index, nth);
        else termOfSpan((cells[cell + START] ?? 0) - offset, (cells[cell + END] ?? 0) - offset, nth);
        addTerm(print + CONTENT);
        const byte = ((print + SKETCH) << 2) + (nth & (SKETCH_BYTES - 1));
        const high = term[0] ?? 0;
        sketches[byte] = 31 * (sketches[byte] ?? 0) + (high >>> 24);
        if (hasTwoBytes) sketches[byte + FEW_COLUMNS] = high >>> 16;
      }
    }
  }
}

/** Adds the last term to the hash at that place of `PRINTS`. */
function addTerm(at: number): void {
  PRINTS[at] = ((PRINTS[at] ?? 0) + (TERM[0] ?? 0)) | 0;
  PRINTS[at + 1] = ((PRINTS[at + 1] ?? 0) + (TERM[1] ?? 0)) | 0;
}

/** Of the `keyText` of a span of the stretch, whose length it gives. */
function termOfTrimmed(from: number, to: number, nth: number): number {
  const bytes = BYTES;
  while (from < to && isEdgeSpace(bytes[from] ?? 0)) from++;
  while (from < to && isEdgeSpace(bytes[to - 1] ?? 0)) to--;
  termOfSpan(from, to, nth);
  return to - from;
}

/** Of a cell of any kind, so many rows below the scanner's. The usual one, with doubled quotes or CRs, needs no string. */
function termOfRewritten(scanner: Scanner, row: number, index: number, nth: number): void {
  const { flavor, block } = scanner;
  const cell = scanner.first + CELL_WORDS * (row * scanner.count + index);
  const isUsual = ((block.cells[cell + FLAGS] ?? 0) | ESCAPED) === (QUOTED | ESCAPED) && !escapeOf(flavor);
  if (!isUsual || !scanner.loadRow()) {
    termOfText(withPlainBreaks(scanner.cellTextAhead(row, index)), nth);
    return;
  }
  const from = (CELLS[cell + START] ?? 0) - block.offset;
  const to = (CELLS[cell + END] ?? 0) - block.offset;
  const shift = Number(hasWide(from, to));
  termOfBytes(SPARE, copyUnquoted(from, to, flavor.quote.charCodeAt(0), shift), shift, nth);
}

/**
 * Of a cell whose line breaks are plain. `nth` is its column's place among the shared ones. A text that no stretch could
 * hold is taken in pieces, each as if it had a column of its own.
 */
export function termOfText(text: string, nth: number): void {
  let high = 0;
  let low = 0;
  for (let start = 0; start < text.length; start += LONGEST_STRETCH) {
    const piece = text.slice(start, start + LONGEST_STRETCH);
    const shift = Number(writeSpare(piece));
    termOfBytes(SPARE, piece.length << shift, shift, nth + start);
    high = (high + (TERM[0] ?? 0)) | 0;
    low = (low + (TERM[1] ?? 0)) | 0;
  }
  TERM[0] = high;
  TERM[1] = low;
}

/** The span is of the stretch. Only the cell's own characters may decide whether it is read as UTF-16. */
function termOfSpan(from: number, to: number, nth: number): void {
  const shift = hasWide(from, to) ? 1 : 0;
  termOfBytes(addressOf(from, shift), (to - from) << shift, shift, nth);
}

/** Of the `nth` cell. `shift` is 1 for UTF-16, or 0. */
function termOfBytes(from: number, length: number, shift: number, nth: number): void {
  const words = WORDS;
  const term = TERM;
  if (length === 0) {
    term[0] = term[1] = 0;
    return;
  }
  // The column goes into the term, so that cells which swap places change the sum.
  const size = (length << 1) | shift;
  let high = Math.imul(nth + 1, 0x2545f491) ^ Math.imul(size, 0x27d4eb2f);
  let low = (Math.imul(nth + 1, 0x165667b1) + Math.imul(size, 0xc2b2ae35)) | 0;
  const lastWord = (from + (length & ~3)) | 0;
  for (let byte = from | 0; byte < lastWord; byte += 4) {
    const word = words.getInt32(byte, true);
    high = mixHigh(high, word);
    low = mixLow(low, word);
  }
  // The bytes that are left over, if any. A branch here would often be guessed wrong.
  const last = words.getInt32(lastWord, true) & ~(-1 << (8 * (length & 3)));
  term[0] = mixHigh(mixHigh(high, last), 0);
  term[1] = mixLow(mixLow(low, last), 0);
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
