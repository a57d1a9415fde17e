/**
 * Changes the columns of a whole file. `changeColumns` says what becomes of a row; an ordinary one gets the same text
 * here from a few slices, which is many times faster than taking it apart.
 */
import { QUOTE_FAULT, QUOTED } from "../syntax/cell-flags";
import { mustQuote } from "../syntax/quoting";
import type { RowCursor } from "../syntax/row-cursor";
import { newCell, placeAmong } from "./cell-edits";
import { changeColumns, type ColumnChange } from "./column-edits";
import { type Edit, type EditStream, StreamedEdit } from "./edit";

/** Old columns that stay side by side, or the text of a new cell. */
type Part = { readonly first: number; last: number } | string;

/** What changes in an ordinary row: `parts` take the place of the columns from `first` up to, but without, `end`. */
interface Stretch {
  readonly first: number;
  readonly end: number;
  readonly parts: readonly Part[];
}

/** In characters. */
const PAUSE_LENGTH = 16 * 1024;

/** The edits for the cursor's next row and all below it. One may span whole cells of which little or nothing changes. */
export function* columnEdits(cursor: RowCursor, change: ColumnChange, width: number): EditStream {
  let stretch: Stretch | undefined;
  let pauseAt = 0;
  while (cursor.next()) {
    if (isOrdinary(cursor, change, width))
      yield changeOrdinaryRow(cursor, (stretch ??= changedStretch(cursor, change)));
    else yield* changeColumns(cursor.snapshot(), change, width);
    if (cursor.nextOffset < pauseAt) continue;
    pauseAt = cursor.nextOffset + PAUSE_LENGTH;
    yield undefined;
  }
}

/** Whether the row is whole, and each of its cells can stand in its new place just as it is written. */
function isOrdinary(cursor: RowCursor, { span, plan }: ColumnChange, width: number): boolean {
  const { scanner, flavor } = cursor;
  const isWhole = cursor.kind === "data" && scanner.count === span && span === width;
  if (!isWhole || plan.length === 0 || flavor.spaceAfterDelimiter || scanner.rowFlags & QUOTE_FAULT) return false;
  return fitsAt(cursor, plan, 0) && fitsAt(cursor, plan, plan.length - 1);
}

/** Only the first and the last place ask more of a bare cell than any other does. */
function fitsAt({ scanner, flavor }: RowCursor, plan: ColumnChange["plan"], index: number): boolean {
  const source = plan[index] ?? "";
  if (typeof source === "string" || scanner.flagsOf(source) & QUOTED) return true;
  return !mustQuote(scanner.cellText(source), flavor, placeAmong(plan.length, index));
}

/** Leaves out the columns that keep their place at either end of the row, so that their text is never looked at. */
function changedStretch({ flavor }: RowCursor, { span, plan }: ColumnChange): Stretch {
  let [first, end, planEnd] = [0, span, plan.length];
  while (plan[first] === first) first++;
  for (; first < Math.min(end, planEnd) && plan[planEnd - 1] === end - 1; end--) planEnd--;
  const parts: Part[] = [];
  for (let index = first; index < planEnd; index++) {
    const [source = "", previous] = [plan[index], parts.at(-1)];
    if (typeof source === "string") parts.push(newCell("", flavor, placeAmong(plan.length, index)));
    else if (typeof previous === "object" && previous.last === source - 1) previous.last = source;
    else parts.push({ first: source, last: source });
  }
  return { first, end, parts };
}

function changeOrdinaryRow(cursor: RowCursor, { first, end, parts }: Stretch): Edit {
  const { scanner } = cursor;
  const { text, count } = scanner;
  const { delimiter } = cursor.flavor;
  // Each cell goes with the delimiter before it. At the start of the row it takes the one after it instead.
  const before = first > 0 ? delimiter : "";
  const after = first === 0 && end < count ? delimiter : "";
  let written: string | undefined;
  for (const part of parts) {
    const cells =
      typeof part === "string" ? part : text.slice(cellStart(cursor, part.first), scanner.limitOf(part.last));
    written = (written === undefined ? before : written + delimiter) + cells;
  }
  const from = cellStart(cursor, first) - before.length;
  const to = cellStart(cursor, end) - 1 + after.length;
  return new StreamedEdit(cursor.base + from, cursor.base + to, written === undefined ? "" : written + after);
}

/** Past the last cell, where one more would start. */
function cellStart({ scanner, start }: RowCursor, index: number): number {
  return index === 0 ? start : scanner.limitOf(index - 1) + 1;
}
