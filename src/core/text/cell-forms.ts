/**
 * Remembers, for each column, which simple forms of cell have passed: none or one ASCII character, or a plain number
 * of some length. Wide files are mostly such flags and gaps, and one look in one table settles them. It is only a fast
 * path.
 */

const ASCII = 128;
const ZERO = 0x30;
const MINUS = 0x2d;
/** Numbers are shorter than this. From 19 digits on, whether one fits 64 bits depends on its digits. */
const LENGTHS = 19;
const NEGATIVE = 1;
const LEADING_ZERO = 2;
const ALL_ZEROS = 4;
/** One for each character, one for the empty cell, and then the numbers. */
const FIRST_NUMBER_SLOT = ASCII + 1;
const SLOTS = FIRST_NUMBER_SLOT + 2 * ALL_ZEROS * LENGTHS * LENGTHS;
/** Bounds the table. Further columns are checked in full. */
const MAX_COLUMNS = 2048;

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
   * The same for a number of digits, with perhaps a minus and one decimal mark. Numbers share a slot if they are as
   * long, have the mark in the same place, and agree in whether they are negative, start with a zero, and are zero.
   */
  slotOfNumber(column: number, text: string, start: number, end: number, mark: number): number {
    if (end - start >= LENGTHS || column >= this.columns) return NO_FORM;
    let code = text.charCodeAt(start);
    const first = code === MINUS ? start + 1 : start;
    if (first > start) code = text.charCodeAt(first);
    const opening = (first > start ? NEGATIVE : 0) | (code === ZERO ? LEADING_ZERO : 0);
    let afterMark = 0;
    let digits = 0;
    for (let at = first; at < end; at++) {
      code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) digits |= code - ZERO;
      else if (code === mark && afterMark === 0) afterMark = at + 1 - start;
      else return NO_FORM;
    }
    const traits = opening | (digits === 0 ? ALL_ZEROS : 0);
    return column * SLOTS + FIRST_NUMBER_SLOT + (traits * LENGTHS + afterMark) * LENGTHS + end - start;
  }

  has(slot: number): boolean {
    return slot !== NO_FORM && this.passed[slot] === 1;
  }

  add(slot: number): void {
    if (slot !== NO_FORM) this.passed[slot] = 1;
  }
}
