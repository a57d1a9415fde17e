/**
 * Remembers, for each column, which cells of one ASCII character or none have passed. Wide files are mostly such flags
 * and gaps, and one look in one table settles them. It is only a fast path.
 */

const ASCII = 128;
/** One for each character, and one for the empty cell. */
const SLOTS = ASCII + 1;
/** Bounds the table. Further columns are checked in full. */
const MAX_COLUMNS = 4096;

export const NOT_TINY = -1;

export class TinyCells {
  private readonly passed: Uint8Array;
  private readonly columns: number;

  constructor(columns: number) {
    this.columns = Math.min(columns, MAX_COLUMNS);
    this.passed = new Uint8Array(this.columns * SLOTS);
  }

  /** What `has` and `add` know the cell by, or `NOT_TINY`. */
  slotOf(column: number, text: string, start: number, end: number): number {
    if (end - start > 1 || column >= this.columns) return NOT_TINY;
    if (start === end) return column * SLOTS + ASCII;
    const code = text.charCodeAt(start);
    return code < ASCII ? column * SLOTS + code : NOT_TINY;
  }

  has(slot: number): boolean {
    return slot !== NOT_TINY && this.passed[slot] === 1;
  }

  add(slot: number): void {
    if (slot !== NOT_TINY) this.passed[slot] = 1;
  }
}
