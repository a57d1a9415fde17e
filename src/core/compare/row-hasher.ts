/**
 * Hashes the row that a scanner is on, in place. Rows with the same cells get the same hashes, however they are written.
 *
 * A hash is two 32-bit halves, mixed with different constants so that a clash in one says nothing of the other. Among a
 * million rows on either side, the chance that any two different ones share all 64 bits is below one in ten million.
 */
import { ESCAPED, QUOTE_FAULT, QUOTED, TAIL } from "../syntax/cell-flags";
import type { Scanner } from "../syntax/scanner";
import { trimEdges } from "../text/characters";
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

  /** `columns` and `keyColumns` are indexes in one file, in an order that both files share. */
  constructor(
    readonly columns: readonly number[],
    readonly keyColumns: readonly number[],
    readonly width: number,
  ) {}

  /** False if every cell of the key is empty. */
  hashKey(scanner: Scanner): boolean {
    let length = 0;
    this.reset();
    for (const index of this.keyColumns) {
      const text = keyText(scanner.cellText(index));
      this.addText(text, 0, text.length);
      length += text.length;
    }
    return length > 0;
  }

  /** Also adds a byte for each cell to the sketch that starts at `at`. */
  hashContent(scanner: Scanner, sketches: Uint8Array, at: number): void {
    const { columns, width } = this;
    this.reset();
    for (let nth = 0; nth < columns.length; nth++) {
      const byte = at + (nth % SKETCH_BYTES);
      sketches[byte] = 31 * (sketches[byte] ?? 0) + (this.addCell(scanner, columns[nth] ?? 0) >>> 24);
    }
    // Cells past the last column count too, but for empty ones at the end.
    let end = scanner.count;
    while (end > width && scanner.cellText(end - 1) === "") end--;
    for (let index = width; index < end; index++) this.addCell(scanner, index);
  }

  private reset(): void {
    this.high = HIGH_SEED;
    this.low = LOW_SEED;
  }

  private addCell(scanner: Scanner, index: number): number {
    const unusual = scanner.innerBreaks > 0 ? NOT_AS_WRITTEN | QUOTED : NOT_AS_WRITTEN;
    if (index < scanner.count && ((scanner.flags[index] ?? 0) & unusual) === 0) {
      return this.addText(scanner.text, scanner.starts[index] ?? 0, scanner.ends[index] ?? 0);
    }
    const text = withPlainBreaks(scanner.cellText(index));
    return this.addText(text, 0, text.length);
  }

  /** Gives half of the text's own hash. The length goes into that, so `ab`, `c` differs from `a`, `bc`. */
  private addText(text: string, start: number, end: number): number {
    let high = mixHigh(HIGH_SEED, end - start);
    let low = mixLow(LOW_SEED, end - start);
    let at = start;
    for (; at + 1 < end; at += 2) {
      const word = text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16);
      high = mixHigh(high, word);
      low = mixLow(low, word);
    }
    const last = at < end ? text.charCodeAt(at) : 0;
    high = mixHigh(high, last);
    this.high = mixHigh(this.high, high);
    this.low = mixLow(this.low, mixLow(low, last));
    return high;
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

/** A cell as a part of a key. A space that crept in changes the cell, but does not make it another row. */
export function keyText(cell: string): string {
  return withPlainBreaks(trimEdges(cell));
}
