/**
 * Finds the surveyed rows that are exact copies of earlier ones. Equal rows are normal in a log or a tally, so they
 * count only in a file that has a key: a column in which nothing else repeats.
 */
import type { SurveyedColumn } from "./check";
import { namesIds } from "./mangled-id";
import type { Steps } from "./steps";

const MIN_KEYS = 5;
/** Fewer random numbers or names than this may all differ by chance. */
const MIN_UNNAMED_KEYS = 10;
/** More copies than this are how the file is made, unless it was pasted twice. */
const MAX_COPIED_SHARE = 0.5;
const ROWS_PER_STEP = 4096;

export interface Copy {
  /** The number of the earlier row. */
  readonly original: number;
  readonly keyIndex: number;
  readonly key: string;
}

/** By the number of the later row. `otherCells` has, for each row, a hash of the cells that `columns` do not hold. */
export function* findCopies(
  columns: readonly SurveyedColumn[],
  rowNumbers: readonly number[],
  otherCells: readonly number[],
): Steps<Map<number, Copy>> {
  // The copies repeat in every column, so a key is among the columns that have the most values.
  const most = columns.reduce((count, { sample }) => Math.max(count, sample.distinct), 0);
  const key = columns.find((column) => column.sample.distinct === most && mayBeKey(column, columns.length));
  const copies = new Map<number, Copy>();
  if (!key || most === key.rows) return copies;
  const firstRows: number[] = [];
  for (const [row, id] of key.sample.ids.entries()) {
    const first = (firstRows[id] ??= row);
    if (row % ROWS_PER_STEP === 0) yield;
    if (first === row) continue;
    const isCopy =
      otherCells[first] === otherCells[row] && columns.every(({ sample: { ids } }) => ids[first] === ids[row]);
    if (!isCopy) return new Map();
    copies.set(rowNumbers[row] ?? 0, {
      original: rowNumbers[first] ?? 0,
      keyIndex: key.index,
      key: key.sample.valueOf(id),
    });
  }
  return copies;
}

function mayBeKey({ sample, rows, filled, header, guess, index }: SurveyedColumn, width: number): boolean {
  if (filled < rows || sample.distinct < Math.max(MIN_KEYS, (1 - MAX_COPIED_SHARE) * rows)) return false;
  if (namesIds(header)) return true;
  const { kind } = guess.type;
  const mayName = kind === "text" || (index === 0 && kind !== "number");
  return width > 1 && mayName && sample.distinct >= (index === 0 ? MIN_KEYS : MIN_UNNAMED_KEYS);
}
