/**
 * Finds the changed cells of two rows without reading the others. The rows' sketches tell where to look, and their hashes
 * then prove that nothing was missed or misread.
 */
import type { RowCursor } from "../syntax/row-cursor";
import { Scanner } from "../syntax/scanner";
import { type CellChange, type ColumnPair, type ColumnPairs, withPlainBreaks } from "./column-pairs";
import { SKETCH_BYTES } from "./fingerprint-parts";
import type { OldRows } from "./old-rows";
import { TERM, termOfText } from "./row-hasher";
import type { RowPairs } from "./row-pairs";

/** After so many more failures than successes, the files are taken not to be written alike. */
const PATIENCE = 100;

export class ChangedCells {
  /** Places among the shared columns, in rising order. */
  private readonly candidates: Int32Array;
  private count = 0;
  private readonly stretch: Scanner;
  private triesLeft = PATIENCE;
  /** The two halves of what the changes so far add to the hash of a row. */
  private high = 0;
  private low = 0;

  constructor(
    private readonly columns: ColumnPairs,
    private readonly pairs: RowPairs,
  ) {
    this.candidates = new Int32Array(columns.shared.length);
    this.stretch = new Scanner(columns.oldLayout.flavor);
  }

  /**
   * Undefined if the cells that it found do not account for the difference of the hashes. Then a change has left the
   * sketch as it was, or lies past the last column, or a file is no longer what it was.
   */
  between(olds: OldRows, oldNth: number, cursor: RowCursor, nth: number): CellChange[] | undefined {
    this.findCandidates(oldNth, nth);
    if (this.count === 0) return undefined;
    if (olds.source !== "" && this.triesLeft > 0) {
      const changes = this.inStretch(olds.source, oldNth, cursor, nth);
      this.triesLeft += changes ? 1 : -1;
      if (changes) return changes;
    }
    const oldScanner = olds.scan();
    return oldScanner && this.compare(oldScanner, oldNth, cursor.scanner, nth, 0);
  }

  private findCandidates(oldNth: number, nth: number): void {
    const { candidates, pairs } = this;
    const bytes = pairs.rows.differingBytes(nth, pairs.oldRows, oldNth);
    let count = 0;
    for (let place = 0; place < candidates.length; place++) {
      if ((bytes & (1 << (place % SKETCH_BYTES))) !== 0) candidates[count++] = place;
    }
    this.count = count;
  }

  /**
   * If two rows are written alike, they have the same text before the first changed cell and after the last. Then only
   * what lies between need be scanned of the old one.
   */
  private inStretch(
    source: string,
    oldNth: number,
    { scanner, start }: RowCursor,
    nth: number,
  ): CellChange[] | undefined {
    const { stretch } = this;
    const first = this.columnAt(0);
    const last = this.columnAt(this.count - 1);
    if (!first || !last || last.index >= scanner.count) return undefined;
    const before = first.index === 0 ? 0 : scanner.limitOf(first.index - 1) + 1 - start;
    const after = scanner.next - scanner.limitOf(last.index);
    if (first === last && scanner.flagsOf(first.index) === 0) {
      const change = this.ofBareCell(first, source.slice(before, source.length - after), oldNth, scanner, nth);
      if (change) return [change];
    }
    // With the delimiter or line end after it, so that an empty cell is found too.
    stretch.load(source.slice(before, source.length - after + 1), true);
    return stretch.scan(0, 0) === "row" ? this.compare(stretch, oldNth, scanner, nth, first.oldIndex) : undefined;
  }

  /** The usual change, of one cell without quotes, needs no scan. The hashes tell whether `old` is just that cell. */
  private ofBareCell(
    column: ColumnPair,
    old: string,
    oldNth: number,
    scanner: Scanner,
    nth: number,
  ): CellChange | undefined {
    const { name, index, oldIndex } = column;
    const text = scanner.cellText(index);
    this.high = this.low = 0;
    this.addDifference(old, text, this.candidates[0] ?? 0);
    return this.accountsFor(oldNth, nth) ? { name, index, oldIndex, old, new: text } : undefined;
  }

  /** The first cell of `oldScanner` is that of the column `firstOldIndex`. */
  private compare(
    oldScanner: Scanner,
    oldNth: number,
    scanner: Scanner,
    nth: number,
    firstOldIndex: number,
  ): CellChange[] | undefined {
    const changes: CellChange[] = [];
    this.high = this.low = 0;
    for (let at = 0; at < this.count; at++) {
      const column = this.columnAt(at);
      if (!column || column.oldIndex < firstOldIndex) return undefined;
      const { name, index, oldIndex } = column;
      const old = oldScanner.cellText(oldIndex - firstOldIndex);
      const text = scanner.cellText(index);
      if (old === text) continue;
      const plainOld = oldScanner.innerBreaks > 0 ? withPlainBreaks(old) : old;
      const plain = scanner.innerBreaks > 0 ? withPlainBreaks(text) : text;
      if (plainOld === plain) continue;
      changes.push({ name, index, oldIndex, old, new: text });
      this.addDifference(plainOld, plain, this.candidates[at] ?? 0);
    }
    return this.accountsFor(oldNth, nth) ? changes : undefined;
  }

  private addDifference(old: string, text: string, place: number): void {
    termOfText(text, place);
    const high = this.high + (TERM[0] ?? 0);
    const low = this.low + (TERM[1] ?? 0);
    termOfText(old, place);
    this.high = (high - (TERM[0] ?? 0)) | 0;
    this.low = (low - (TERM[1] ?? 0)) | 0;
  }

  private accountsFor(oldNth: number, nth: number): boolean {
    const { rows, oldRows } = this.pairs;
    return rows.differsBy(this.high, this.low, nth, oldRows, oldNth);
  }

  private columnAt(at: number): ColumnPair | undefined {
    return this.columns.shared[this.candidates[at] ?? 0];
  }
}
