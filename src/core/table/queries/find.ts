/**
 * Finds the next match or problem from a cell, in the order of the view. Rows are read in the
 * file's order, which is the fast one.
 */
import type { CheckedRow } from "../../checking/checked-row";
import { PROBLEM_MARKS } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import { markOf } from "../../document/marked-rows";
import type { Diagnosis } from "../../problems/diagnosis";
import type { ViewedDocument } from "../changes/change";
import type { CellPosition, Positions } from "../protocol";
import { RowReader } from "../row-reader";
import type { Skipper } from "../view/row-order";
import type { Work } from "../work";

/** Gives the columns of a row that match, in ascending order. */
export type Finder = (row: number) => readonly number[];

export interface Direction {
  readonly from: CellPosition;
  readonly backward: boolean;
  readonly inclusive?: boolean;
}

const FIRST_WINDOW = 256;
/** How far above a passed-over row the start of its run is sought. */
const MAX_RUN_ROWS = 200;

export function problemFinder({ document }: ViewedDocument): Finder {
  const reader = new RowReader(document);
  return (row) => {
    if (!(markOf(document, row) & PROBLEM_MARKS)) return [];
    return document.check(reader.seek(row)).diagnoses.map(({ index }) => Math.max(1, index + 1));
  };
}

/** A row's problems. A run of passed-over rows has one, on its first row, which here counts for each of them. */
export function diagnosesOf(document: CsvDocument, { row, diagnoses }: CheckedRow): readonly Diagnosis[] {
  if (diagnoses.length > 0 || (row.kind !== "title" && row.kind !== "comment")) return diagnoses;
  for (
    const cursor = document.cursorAt(Math.max(1, row.number - MAX_RUN_ROWS));
    cursor.row < row.number && cursor.next();
  ) {
    if (cursor.run?.rows.some(({ number }) => number === row.number)) return document.check(cursor).diagnoses;
  }
  return [];
}

/** The nearest cell that the finder gives. With `wraps`, the search goes on from the view's other end. */
export function* findNearest(
  { order }: ViewedDocument,
  find: Finder,
  direction: Direction,
  wraps = true,
  skip?: Skipper,
): Work<CellPosition | null> {
  const { from, backward, inclusive } = direction;
  const sign = backward ? -1 : 1;
  const nearestIn = function* (
    window: Positions,
    accepts: (place: CellPosition) => boolean,
  ): Work<CellPosition | undefined> {
    let nearest: CellPosition | undefined;
    const look = (row: number, position: number): void => {
      if (nearest && sign * (position - nearest.position) > 0) return;
      const places = find(row).map((column) => ({ position, column }));
      nearest = (backward ? places.findLast(accepts) : places.find(accepts)) ?? nearest;
    };
    yield* order.each(window, look, skip);
    return nearest;
  };
  const isAhead = (place: CellPosition): boolean => sign * compare(place, from) >= (inclusive ? 0 : 1);
  const [start, end] = backward ? [order.size, 1] : [1, order.size];
  for (const window of windows(from.position, end, sign)) {
    const found = yield* nearestIn(window, isAhead);
    if (found) return found;
  }
  for (const window of wraps ? windows(start, from.position, sign) : []) {
    const found = yield* nearestIn(window, () => true);
    if (found) return found;
  }
  return null;
}

function compare(a: CellPosition, b: CellPosition): number {
  return a.position - b.position || a.column - b.column;
}

/** The ranges to search, each four times the last. A near match then costs little, and a far one a pass or two. */
function* windows(from: number, to: number, sign: number): Generator<Positions> {
  for (let length = FIRST_WINDOW; sign * (to - from) >= 0; from += sign * length, length *= 4) {
    const end = from + sign * Math.min(length - 1, Math.abs(to - from));
    yield { top: Math.min(from, end), bottom: Math.max(from, end) };
  }
}
