/**
 * Maps row numbers through an insertion, deletion or move, so that a view keeps its rows without being sorted or
 * filtered again.
 */
import { lastAtMost } from "../../text/search-sorted";
import type { RowRange } from "../protocol";
import { eachNumber, type Work } from "../work";
import { entriesOf } from "./arrange";
import { RangeList, RowOrder } from "./row-order";

/** What a change does to the numbers of rows. */
export interface Renumbering {
  /** 0 for a row that is gone. */
  numberOf(row: number): number;
  /** How many more rows there are. */
  readonly growth: number;
  /** New rows, which a sorted view shows after that position. */
  readonly added?: RowRange & { readonly afterPosition: number };
}

export function rowsAdded(after: number, count: number, afterPosition: number): Renumbering {
  const added = { first: after + 1, last: after + count, afterPosition };
  return { numberOf: (row) => (row > after ? row + count : row), growth: count, added };
}

/** The ranges ascend. */
export function rowsRemoved(ranges: readonly RowRange[]): Renumbering {
  const among = counter(ranges);
  return { numberOf: (row) => (among(row) > among(row - 1) ? 0 : row - among(row)), growth: -among(Infinity) };
}

/** The rows of the ranges come to stand together after row `after`, which is none of them. */
export function rowsMoved(ranges: readonly RowRange[], after: number): Renumbering {
  const among = counter(ranges);
  const numberOf = (row: number): number => {
    if (among(row) > among(row - 1)) return after - among(after) + among(row);
    return row - among(row) + (row > after ? among(Infinity) : 0);
  };
  return { numberOf, growth: 0 };
}

export function* renumberRanges(ranges: readonly RowRange[], change: Renumbering, lastRow: number): Work<RowRange[]> {
  if (ranges.length === 0) return [];
  const flags = new Uint8Array(lastRow + change.growth + 1);
  for (const { first, last } of ranges) {
    yield* eachNumber(first, Math.min(last, lastRow), (row) => (flags[change.numberOf(row)] = 1));
  }
  const renumbered = new RangeList();
  yield* eachNumber(1, flags.length - 1, (row) => flags[row] && renumbered.add(row));
  return renumbered.all;
}

/** The same rows under their new numbers, with the new ones among them. */
export function* renumberOrder(order: RowOrder, change: Renumbering, firstRow: number, runs: boolean): Work<RowOrder> {
  const lastRow = order.lastRow + change.growth;
  const { added } = change;
  const rows = new Int32Array(lastRow);
  let size = 0;
  const take = (row: number): void => {
    if (row >= firstRow) rows[size++] = row;
  };
  yield* eachNumber(0, order.size, (position) => {
    const item = order.at(position);
    // A header that leaves row 1 gains a position.
    if (position === 0 && order.firstRow > firstRow) take(change.numberOf(1));
    if (typeof item === "number") take(change.numberOf(item));
    if (position === added?.afterPosition) for (let row = added.first; row <= added.last; row++) take(row);
  });
  if (order.isSorted) return new RowOrder(firstRow, lastRow, rows.subarray(0, size), true);
  const shown = new Uint8Array(lastRow + 1);
  yield* eachNumber(0, size - 1, (nth) => (shown[rows[nth] ?? 0] = 1));
  return new RowOrder(firstRow, lastRow, yield* entriesOf(shown, firstRow, runs));
}

/** Gives how many of the ranges' rows are at or above a row. */
function counter(ranges: readonly RowRange[]): (row: number) => number {
  let total = 0;
  const totals = ranges.map(({ first, last }) => (total += last - first + 1));
  return (row) => {
    const nth = lastAtMost(ranges.length, (index) => ranges[index]?.first ?? 0, row);
    return (totals[nth] ?? 0) - Math.max(0, (ranges[nth]?.last ?? 0) - row);
  };
}
