/** Chooses the new rows that the first reading checks. One that is sound then needs no later check, nor does its old row. */
import type { ColumnPairs } from "./column-pairs";
import { CONTENT, type Fingerprints } from "./fingerprints";
import type { Key } from "./key";
import { mayFailEqualRows, readsOtherKeys } from "./new-problems";

const BITS_PER_ROW = 8;

/** The choice bears only on speed. */
export function earlyChecks(
  columns: ColumnPairs,
  key: Key,
  oldRows: Fingerprints,
  rows: Fingerprints,
): (nth: number) => boolean {
  if (readsOtherKeys(columns.layout, key)) return () => false;
  if (mayFailEqualRows(columns)) return () => true;
  const olds = new ContentFilter(oldRows);
  return (nth) => olds.lacks(rows, nth);
}

/** Tells, before any rows are paired, that a file lacks a row. It is a Bloom filter of one hash. */
class ContentFilter {
  private readonly bits: Int32Array;

  constructor(rows: Fingerprints) {
    this.bits = new Int32Array(2 ** Math.ceil(Math.log2(1 + (BITS_PER_ROW * rows.count) / 32)));
    for (let nth = 0; nth < rows.count; nth++) {
      const hash = rows.shortHash(CONTENT, nth);
      const word = this.wordOf(hash);
      this.bits[word] = (this.bits[word] ?? 0) | (1 << (hash & 31));
    }
  }

  /** Never true for a row that the file has, and true for about nine in ten of the others. */
  lacks(rows: Fingerprints, nth: number): boolean {
    const hash = rows.shortHash(CONTENT, nth);
    return ((this.bits[this.wordOf(hash)] ?? 0) & (1 << (hash & 31))) === 0;
  }

  private wordOf(hash: number): number {
    return (hash >>> 5) & (this.bits.length - 1);
  }
}
