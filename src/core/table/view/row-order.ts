/**
 * Maps the positions of a view to the rows of the file, and back. It takes four bytes a row, and none for the default
 * view.
 */
import { lastAtMost } from "../../text/search-sorted";
import type { Positions, RowRange } from "../protocol";
import type { HiddenRun } from "../view-model";
import { eachNumber, STEPS_PER_PAUSE, type Work } from "../work";
import { rowCountOf, spansOf } from "./selection";

/** Gives the row itself if it is worth a visit, and else a later one, before which none is. */
export type Skipper = (row: number) => number;

type Visitor = (row: number, position: number) => void;

const ROWS_PER_PAUSE = 16;
/** So few positions of a sorted view are put in the file's order, and not sought among all rows. */
const FEW_POSITIONS = 8192;

/** Gives the row, or the hidden run, at each position of a view. */
export class RowOrder {
  readonly size: number;
  /** As large as the entries, and quick to make again, so it is not worth keeping through a collection. */
  private positionsByRow: WeakRef<Int32Array> | undefined;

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
  *each(selection: Positions, visit: Visitor, skip: Skipper = (row) => row): Work {
    const spans = spansOf(selection)
      .map(({ top, bottom }) => ({ top: Math.max(1, top), bottom: Math.min(bottom, this.size) }))
      .filter(({ top, bottom }) => top <= bottom);
    if (!this.isSorted) for (const span of spans) yield* this.eachInSpan(span, visit, skip);
    else if (rowCountOf(selection) > FEW_POSITIONS) yield* this.eachOfMany(spans, visit, skip);
    else yield* this.eachOfFew(spans, visit, skip);
  }

  /** The rows at these positions, in the order of the file. */
  *ranges(positions: Positions, except?: number | false): Work<RowRange[]> {
    const ranges = new RangeList();
    yield* this.each(positions, (row) => {
      if (row !== except) ranges.add(row);
    });
    return ranges.all;
  }

  private *eachInSpan({ top, bottom }: Positions, visit: Visitor, skip: Skipper): Work {
    for (let position = top, steps = 0; position <= bottom; position++) {
      const row = this.entryAt(position);
      const wanted = row > 0 ? skip(row) : row;
      if (wanted > row) position = this.locate(wanted - 1);
      else if (row > 0) visit(row, position);
      if (steps++ % ROWS_PER_PAUSE === 0) yield Math.min(1, (position - top) / (bottom - top + 1));
    }
  }

  private *eachOfFew(spans: readonly Positions[], visit: Visitor, skip: Skipper): Work {
    const positions = spans.flatMap(({ top, bottom }) =>
      Array.from({ length: bottom - top + 1 }, (_, nth) => top + nth),
    );
    for (const [nth, position] of positions.sort((a, b) => this.entryAt(a) - this.entryAt(b)).entries()) {
      const row = this.entryAt(position);
      if (skip(row) === row) visit(row, position);
      yield nth / positions.length;
    }
  }

  private *eachOfMany(spans: readonly Positions[], visit: Visitor, skip: Skipper): Work {
    const topAt = (nth: number): number => spans[nth]?.top ?? 0;
    const isSelected = (position: number): boolean =>
      position <= (spans[lastAtMost(spans.length, topAt, position)]?.bottom ?? -1);
    const positions = yield* this.invert();
    for (let row = 1, steps = 0; row <= this.lastRow; row++) {
      if (row % STEPS_PER_PAUSE === 0) yield row / this.lastRow;
      const position = positions[row] ?? 0;
      if (!isSelected(position)) continue;
      const wanted = skip(row);
      if (wanted > row) row = wanted - 1;
      else visit(row, position);
      if (steps++ % ROWS_PER_PAUSE === 0) yield row / this.lastRow;
    }
  }

  private entryAt(position: number): number {
    return this.entries?.[position - 1] ?? this.firstRow + position - 1;
  }

  private *invert(): Work<Int32Array> {
    const known = this.positionsByRow?.deref();
    if (known) return known;
    const positions = new Int32Array(this.lastRow + 1);
    yield* eachNumber(1, this.size, (position) => (positions[this.entryAt(position)] = position));
    this.positionsByRow = new WeakRef(positions);
    return positions;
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
