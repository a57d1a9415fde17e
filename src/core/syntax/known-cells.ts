/**
 * Finds the cells of a row that need checking. It passes over those that the checks of their column are sure to pass:
 * cells that passed before, lists of items that did, and cells in the checks' blind spots. Rules, suspects and
 * inference all use it. It is only a fast path: without it, every result is the same.
 */
import { type CheckedColumn, KnownColumn, pendingRow } from "./known-column";
import type { FileFlavor } from "./flavor";
import { MAX_ROWS, type RowBlock } from "./row-block";
import type { Scanner } from "./scanner";

/** This bounds the memory. Later columns are checked in full. */
const MAX_COLUMNS = 2048;

/** Rows are taken to be asked for in order, if at most so many are left out. */
const LONGEST_GAP = 4;

/**
 * It is asked row by row. While the rows come in order it judges ever more of a block at once, since one column after
 * another is much faster.
 */
export class KnownCells {
  readonly unknown: Int32Array;
  private readonly columns: readonly KnownColumn[];
  /** Rows of this block have been judged up to before that one, and it has so many more. */
  private blockId = 0;
  private judgedTo = 0;
  private rowsLeft = 0;
  private rowsAtOnce = 1;
  /** For each of those rows: how many of its cells were not known, and the places of their columns. */
  private counts = new Int32Array();
  private places = new Uint16Array();
  /** The row at which the last `countKnownRows` stopped, which spares the next one the same search. */
  private knownTo = 0;
  /** False until any cell could be known. That is for good where each verdict rests on other rows, as with `unique`. */
  private knowsAny: boolean;

  constructor(columns: readonly CheckedColumn[], flavor: FileFlavor, decimal: string) {
    this.columns = columns
      .slice(0, MAX_COLUMNS)
      .map((column) => new KnownColumn(column, columns.length, flavor, decimal));
    this.unknown = new Int32Array(columns.length);
    this.knowsAny = columns.length === 0 || columns.some(({ freeText }) => freeText);
  }

  /**
   * How many cells of the scanner's row are not known to pass. The places of their columns are then at the start of
   * `unknown`, in order.
   */
  findUnknown({ block, nth: row }: Scanner): number {
    const isJudged = block.id === this.blockId && row < this.judgedTo;
    if (!isJudged && !(this.knowsAny && this.judge(block, row))) return this.addFrom(0, 0);
    const count = this.counts[row] ?? 0;
    return count === 0 && this.unknown.length <= MAX_COLUMNS ? 0 : this.listUnknown(block, row, count);
  }

  /** How many of the next `most` rows of the scanner's block, in a row, are already known to pass in every cell. */
  countKnownRows({ block, nth: row }: Scanner, most: number): number {
    if (this.unknown.length > MAX_COLUMNS || block.id !== this.blockId) return 0;
    const { counts } = this;
    this.knownTo = Math.max(this.knownTo, row + 1);
    while (this.knownTo < this.judgedTo && counts[this.knownTo] === 0) this.knownTo++;
    return Math.min(most, this.knownTo - row - 1);
  }

  /** Notes that the cell of the scanner's row in the column at that place has passed. */
  add(scanner: Scanner, nth: number): void {
    this.knowsAny = true;
    this.columns[nth]?.add(scanner);
  }

  /** Judges some rows from this one on. False if it is too long. */
  private judge(block: RowBlock, fromRow: number): boolean {
    const { columns } = this;
    const gap = block.id === this.blockId ? fromRow - this.judgedTo : this.rowsLeft + fromRow;
    this.rowsAtOnce = gap > LONGEST_GAP ? 1 : Math.min(MAX_ROWS, 2 * this.rowsAtOnce);
    const toRow = Math.min(block.size, fromRow + this.rowsAtOnce);
    if (columns.length > 0 && !block.load(fromRow, toRow)) return false;
    if (block.size > this.counts.length) {
      this.counts = new Int32Array(2 * block.size);
      this.places = new Uint16Array(2 * block.size * columns.length);
    }
    const { counts, places } = this;
    for (let row = fromRow; row < toRow; row++) counts[row] = 0;
    for (let nth = 0; nth < columns.length; nth++) {
      const left = columns[nth]?.sift(block, fromRow, toRow) ?? 0;
      for (let at = 0; at < left; at++) {
        const row = pendingRow(at);
        const count = counts[row] ?? 0;
        places[row * columns.length + count] = nth;
        counts[row] = count + 1;
      }
    }
    this.blockId = block.id;
    this.judgedTo = toRow;
    this.rowsLeft = block.size - toRow;
    this.knownTo = 0;
    return true;
  }

  private listUnknown(block: RowBlock, row: number, count: number): number {
    const { columns, places, unknown } = this;
    let found = 0;
    for (let at = 0; at < count; at++) {
      const nth = places[row * columns.length + at] ?? 0;
      const column = columns[nth];
      // A row above may have had the same cell, after the block was judged.
      if (column?.learnedIn !== block.id || column.sift(block, row, row + 1) > 0) unknown[found++] = nth;
    }
    return this.addFrom(columns.length, found);
  }

  /** Lists every column from the `nth` on as unknown, after those found. */
  private addFrom(nth: number, found: number): number {
    const { unknown } = this;
    while (nth < unknown.length) unknown[found++] = nth++;
    return found;
  }
}
