/**
 * Remembers, for each column, which simple forms of cell have passed: none or one ASCII character, or a plain number
 * of some length. Wide files are mostly such flags and gaps, and one look in one table settles them. It is only a fast
 * path.
 */

const ASCII = 128;
const ZERO = 0x30;
/** Its length, and the place of its decimal mark, each fit four bits. */
const LONGEST_NUMBER = 15;
/** One for each character, one for the empty cell, and then the numbers. */
const FIRST_NUMBER_SLOT = ASCII + 1;
const SLOTS = FIRST_NUMBER_SLOT + 2 * 16 * 16;
/** Bounds the table. Further columns are checked in full. */
const MAX_COLUMNS = 4096;

export const NO_FORM = -1;

export class CellForms {
  private readonly passed: Uint8Array;
  private readonly columns: number;

  constructor(columns: number) {
    this.columns = Math.min(columns, MAX_COLUMNS);
    this.passed = new Uint8Array(this.columns * SLOTS);
  }

  /** What `has` and `add` know a cell of at most one character by, or `NO_FORM`. */
  slotOf(column: number, text: string, start: number, end: number): number {
    if (end - start > 1 || column >= this.columns) return NO_FORM;
    if (start === end) return column * SLOTS + ASCII;
    const code = text.charCodeAt(start);
    return code < ASCII ? column * SLOTS + code : NO_FORM;
  }

  /**
   * The same for digits with at most one decimal mark. Numbers share a slot if they are as long, have the mark in the
   * same place, and both or neither start with a zero.
   */
  slotOfNumber(column: number, text: string, start: number, end: number, mark: number): number {
    if (end - start > LONGEST_NUMBER || column >= this.columns) return NO_FORM;
    let afterMark = 0;
    let startsWithZero = 0;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === mark && afterMark === 0) afterMark = at + 1 - start;
      else if (code < ZERO || code > ZERO + 9) return NO_FORM;
      if (at === start && code === ZERO) startsWithZero = 1;
    }
    return column * SLOTS + FIRST_NUMBER_SLOT + ((startsWithZero << 8) | (afterMark << 4) | (end - start));
  }

  has(slot: number): boolean {
    return slot !== NO_FORM && this.passed[slot] === 1;
  }

  add(slot: number): void {
    if (slot !== NO_FORM) this.passed[slot] = 1;
  }
}
