/**
 * Hashes the row that a scanner is on, in place. Rows with the same cells get the same hashes, however they are written.
 *
 * A hash is two 32-bit halves, mixed with different constants so that a clash in one says nothing of the other. Among a
 * million rows on either side, the chance that any two different ones share all 64 bits is below one in ten million.
 */
import { ESCAPED, QUOTE_FAULT, QUOTED, TAIL } from "../syntax/cell-flags";
import type { Scanner } from "../syntax/scanner";
import { trimEdges, trimmedEnd, trimmedStart } from "../text/characters";
import { CodeUnits, type Utf16Writer } from "./code-units";
import { withPlainBreaks } from "./column-pairs";

/** The sketch has a byte for each column. Later columns share the bytes of the earlier ones. */
export const SKETCH_BYTES = 16;

const HIGH_SEED = 0x243f6a88;
const LOW_SEED = 0x13198a2e;
const NOT_AS_WRITTEN = ESCAPED | TAIL | QUOTE_FAULT;

export class RowHasher {
  /** The last hash that was made. */
  high = 0;
  low = 0;
  private readonly row: CodeUnits;
  /** For a cell whose text is not as it is written. */
  private readonly cell = new CodeUnits();

  /** `columns` and `keyColumns` are indexes in one file, in an order that both files share. */
  constructor(
    readonly columns: readonly number[],
    readonly keyColumns: readonly number[],
    readonly width: number,
    utf16Writer?: Utf16Writer,
  ) {
    this.row = new CodeUnits(utf16Writer);
  }

  /** False if every cell of the key is empty. */
  hashKey(scanner: Scanner): boolean {
    let length = 0;
    this.begin(scanner);
    for (const index of this.keyColumns) length += this.addKeyCell(scanner, index);
    return length > 0;
  }

  /** Also adds a byte for each cell to the sketch that starts at `at`. */
  hashContent(scanner: Scanner, sketches: Uint8Array, at: number): void {
    const { columns, width, row } = this;
    const { starts, ends } = scanner;
    const isPlain = scanner.count === width && (scanner.rowFlags & NOT_AS_WRITTEN) === 0 && scanner.innerBreaks === 0;
    this.begin(scanner);
    for (let nth = 0; nth < columns.length; nth++) {
      const index = columns[nth] ?? 0;
      const hash =
        isPlain || isAsWritten(scanner, index)
          ? this.addSpan(row, starts[index] ?? 0, ends[index] ?? 0)
          : this.addText(withPlainBreaks(scanner.cellText(index)));
      const byte = at + (nth % SKETCH_BYTES);
      sketches[byte] = 31 * (sketches[byte] ?? 0) + (hash >>> 24);
    }
    if (scanner.count > width) this.addExtraCells(scanner);
  }

  private begin(scanner: Scanner): void {
    this.row.loadRow(scanner);
    this.high = HIGH_SEED;
    this.low = LOW_SEED;
  }

  /** Adds the cell's `keyText`, and gives its length. */
  private addKeyCell(scanner: Scanner, index: number): number {
    if (!isAsWritten(scanner, index)) {
      const text = keyText(scanner.cellText(index));
      this.addText(text);
      return text.length;
    }
    const cellEnd = scanner.ends[index] ?? 0;
    const start = trimmedStart(scanner.text, scanner.starts[index] ?? 0, cellEnd);
    const end = trimmedEnd(scanner.text, start, cellEnd);
    this.addSpan(this.row, start, end);
    return end - start;
  }

  /** Cells past the last column count too, but for empty ones at the end. */
  private addExtraCells(scanner: Scanner): void {
    let end = scanner.count;
    while (end > this.width && scanner.cellText(end - 1) === "") end--;
    for (let index = this.width; index < end; index++) this.addText(withPlainBreaks(scanner.cellText(index)));
  }

  private addText(text: string): number {
    this.cell.load(text, 0, text.length);
    return this.addSpan(this.cell, 0, text.length);
  }

  /** Gives half of the span's own hash. The length goes into that, so `ab`, `c` differs from `a`, `bc`. */
  private addSpan({ view, start: first }: CodeUnits, start: number, end: number): number {
    let high = mixHigh(HIGH_SEED, end - start);
    let low = mixLow(LOW_SEED, end - start);
    const lastByte = 2 * (end - first - 1);
    let byte = 2 * (start - first);
    for (; byte < lastByte; byte += 4) {
      const word = view.getInt32(byte, true);
      high = mixHigh(high, word);
      low = mixLow(low, word);
    }
    const last = byte === lastByte ? view.getUint16(byte, true) : 0;
    high = mixHigh(high, last);
    this.high = mixHigh(this.high, high);
    this.low = mixLow(this.low, mixLow(low, last));
    return high;
  }
}

/** Whether the cell's text is its span, and so can be hashed in place. */
function isAsWritten({ count, flags, innerBreaks }: Scanner, index: number): boolean {
  const unusual = innerBreaks > 0 ? NOT_AS_WRITTEN | QUOTED : NOT_AS_WRITTEN;
  return index < count && ((flags[index] ?? 0) & unusual) === 0;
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
