/**
 * Maps the positions of a view to the rows of the file, and back. It takes four bytes a row, and none for the default
 * view.
 */
import { lastAtMost } from "../../text/search-sorted";
import type { Positions, RowRange } from "../protocol";
import type { HiddenRun } from "../view-model";
import { eachNumber, type Work } from "../work";
import { rowCountOf, spansOf } from "./selection";

/** Gives the row, or the hidden run, at each position of a view. */
export class RowOrder {
  readonly size: number;
  private positionsByRow: Int32Array | undefined;

  /**
   * An entry is a row, or the negated first row of a hidden run, which lasts until the next entry. Without entries,
   * every row from `firstRow` on is shown, at no cost per row.
   */
  constructor(
    readonly firstRow: number,
    readonly lastRow: number,
    private readonly entries?: Int32Array,
    readonly isSorted = false,
  ) {
    this.size = entries?.length ?? Math.max(0, lastRow - firstRow + 1);
  }

  /** The row at a position, or the run. Undefined outside the view. */
  at(position: number): number | HiddenRun | undefined {
    if (position < 1 || position > this.size) return undefined;
    const entry = this.entryAt(position);
    if (entry > 0) return entry;
    const last = position < this.size ? this.entryAt(position + 1) - 1 : this.lastRow;
    return { kind: "hidden", first: -entry, last };
  }

  /** The last row at a position or, for 0, the one above the view. */
  lastRowAt(position: number): number {
    const item = this.at(Math.min(position, this.size)) ?? this.firstRow - 1;
    return typeof item === "number" ? item : item.last;
  }

  /** The row's position; if the view lacks it, that of its hidden run or of a row near it. */
  locate(row: number): number {
    const exact = this.isSorted ? (this.entries?.indexOf(row) ?? -1) : -1;
    const nth = exact >= 0 ? exact : lastAtMost(this.size, (index) => Math.abs(this.entryAt(index + 1)), row);
    return Math.min(this.size, Math.max(1, nth + 1));
  }

  /** Visits the rows at these positions in the order of the file, in which they are quickest to read. */
  *each(selection: Positions, visit: (row: number, position: number) => void): Work {
    const spans = spansOf(selection);
    const isSelected = (position: number): boolean =>
      position <= (spans[lastAtMost(spans.length, (nth) => spans[nth]?.top ?? 0, position)]?.bottom ?? 0);
    const positions = this.isSorted && rowCountOf(selection) > 1 ? yield* this.invert() : undefined;
    for (const { top, bottom } of positions ? [{ top: 1, bottom: this.lastRow }] : spans) {
      const [from, to] = [Math.max(1, top), positions ? bottom : Math.min(bottom, this.size)];
      for (let nth = from; nth <= to; nth++) {
        const position = positions ? (positions[nth] ?? 0) : nth;
        if (positions && (position === 0 || !isSelected(position))) continue;
        const row = this.entryAt(position);
        if (row > 0) visit(row, position);
        yield (nth - from) / (to - from + 1);
      }
    }
  }

  /** The rows at these positions, in the order of the file. */
  *ranges(positions: Positions, except?: number | false): Work<RowRange[]> {
    const ranges = new RangeList();
    yield* this.each(positions, (row) => {
      if (row !== except) ranges.add(row);
    });
    return ranges.all;
  }

  private entryAt(position: number): number {
    return this.entries?.[position - 1] ?? this.firstRow + position - 1;
  }

  private *invert(): Work<Int32Array> {
    if (this.positionsByRow) return this.positionsByRow;
    const positions = new Int32Array(this.lastRow + 1);
    yield* eachNumber(1, this.size, (position) => (positions[this.entryAt(position)] = position));
    return (this.positionsByRow = positions);
  }
}

/** Gathers ascending rows into ranges. */
export class RangeList {
  readonly all: { first: number; last: number }[] = [];

  add(row: number): void {
    const range = this.all.at(-1);
    if (range?.last === row - 1) range.last = row;
    else this.all.push({ first: row, last: row });
  }
}
