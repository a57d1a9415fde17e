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
import type { Scanner } from "../syntax/scanner";
import { trimEdges, trimmedEnd, trimmedStart } from "../text/characters";
import { CodeUnits } from "../text/code-units";
import { withPlainBreaks } from "./column-pairs";
import { SKETCH_BYTES } from "./fingerprint-parts";

const HIGH_SEED = 0x243f6a88;
const LOW_SEED = 0x13198a2e;
const EMPTY_HIGH = mixHigh(mixHigh(HIGH_SEED, 0), 0);
const NOT_AS_WRITTEN = ESCAPED | TAIL | QUOTE_FAULT;

export class RowHasher {
  /** The last hash that was made. */
  high = 0;
  low = 0;
  /** For a cell whose text is not as it is written. */
  private readonly cell = new CodeUnits();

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

  /** Also adds a byte for each cell to the sketch that starts at `at`. */
  hashContent(scanner: Scanner, sketches: Uint8Array, at: number): void {
    const { columns, width } = this;
    const { starts, ends, flags, count } = scanner;
    const row = scanner.rowUnits();
    const unusual = flagsToRewrite(scanner);
    this.high = this.low = 0;
    for (let nth = 0; nth < columns.length; nth++) {
      const index = columns[nth] ?? 0;
      const start = starts[index] ?? 0;
      const end = ends[index] ?? 0;
      let hash = EMPTY_HIGH;
      if (index < count && ((flags[index] ?? 0) & unusual) !== 0) hash = this.addRewritten(scanner, index, nth);
      else if (index < count && start < end) hash = this.addSpan(row, start, end, nth);
      const byte = at + (nth % SKETCH_BYTES);
      sketches[byte] = 31 * (sketches[byte] ?? 0) + (hash >>> 24);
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
    if (index >= scanner.count || ((scanner.flags[index] ?? 0) & flagsToRewrite(scanner)) !== 0) {
      const text = keyText(scanner.cellText(index));
      this.addText(text, nth);
      return text.length;
    }
    const cellEnd = scanner.ends[index] ?? 0;
    const start = trimmedStart(scanner.text, scanner.starts[index] ?? 0, cellEnd);
    const end = trimmedEnd(scanner.text, start, cellEnd);
    if (start < end) this.addSpan(scanner.rowUnits(), start, end, nth);
    return end - start;
  }

  /** Adds a cell of any kind. The usual one, with doubled quotes or CRs in it, needs no string. */
  private addRewritten(scanner: Scanner, index: number, nth: number): number {
    const { flavor, flags, starts, ends } = scanner;
    const isUsual = ((flags[index] ?? 0) | ESCAPED) === (QUOTED | ESCAPED) && !escapeOf(flavor);
    if (!isUsual) return this.addText(withPlainBreaks(scanner.cellText(index)), nth);
    const length = this.cell.loadQuoted(
      scanner.rowUnits(),
      starts[index] ?? 0,
      ends[index] ?? 0,
      flavor.quote.charCodeAt(0),
    );
    return length === 0 ? EMPTY_HIGH : this.addSpan(this.cell, 0, length, nth);
  }

  private addText(text: string, nth: number): number {
    this.cell.load(text, 0, text.length);
    return text === "" ? EMPTY_HIGH : this.addSpan(this.cell, 0, text.length, nth);
  }

  /** Adds the term of the `nth` cell, and gives half of the hash of its text alone. */
  private addSpan({ view, start: first }: CodeUnits, start: number, end: number, nth: number): number {
    let high = mixHigh(HIGH_SEED, end - start);
    let low = mixLow(LOW_SEED, end - start);
    const lastByte = 2 * (end - first - 1);
    let byte = 2 * (start - first);
    for (; byte < lastByte; byte += 4) {
      const word = view.getInt32(byte, true);
      high = mixHigh(high, word);
      low = mixLow(low, word);
    }
    // The last character if it is left over, and else 0. A branch here would be guessed wrong half of the time.
    const last = view.getUint16(lastByte, true) & -((end - start) & 1);
    high = mixHigh(high, last);
    // The column goes into the term, so that cells which swap places change the sum.
    const salt = Math.imul(nth + 1, 0x2545f491);
    this.high = (this.high + mixHigh(mixHigh(high, salt), 0)) | 0;
    this.low = (this.low + mixLow(mixLow(mixLow(low, last), salt), 0)) | 0;
    return high;
  }
}

/** A cell with none of these flags can be hashed as it is written. */
function flagsToRewrite({ text, starts, end, innerBreaks }: Scanner): number {
  return innerBreaks > 0 && text.slice(starts[0], end).includes("\r") ? NOT_AS_WRITTEN | QUOTED : NOT_AS_WRITTEN;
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
