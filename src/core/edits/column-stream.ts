/**
 * Changes the columns of a whole file. `changeColumns` says what becomes of a row; an ordinary one gets the same text
 * here from a few slices, which is many times faster than taking it apart.
 */
import { QUOTE_FAULT, QUOTED } from "../syntax/cell-flags";
import { mustQuote } from "../syntax/quoting";
import type { RowCursor } from "../syntax/row-cursor";
import { newCell, placeAmong } from "./cell-edits";
import { changeColumns, type ColumnChange } from "./column-edits";
import { type Edit, editsBetween, type EditStream } from "./edit";

/** Old columns that stay side by side, or the text of a new cell. */
type Part = { readonly first: number; last: number } | string;

/** In characters. */
const PAUSE_LENGTH = 16 * 1024;

/** The edits for the cursor's next row and all below it. */
export function* columnEdits(cursor: RowCursor, change: ColumnChange, width: number): EditStream {
  let parts: Part[] | undefined;
  let pauseAt = 0;
  while (cursor.next()) {
    const edits = isOrdinary(cursor, change, width)
      ? changeOrdinaryRow(cursor, (parts ??= partsOf(cursor, change)))
      : changeColumns(cursor.snapshot(), change, width);
    for (const edit of edits) yield edit;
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
  if (typeof source === "string" || (scanner.flags[source] ?? 0) & QUOTED) return true;
  return !mustQuote(scanner.cellText(source), flavor, placeAmong(plan.length, index));
}

function partsOf({ flavor }: RowCursor, { plan }: ColumnChange): Part[] {
  const parts: Part[] = [];
  for (const [index, source] of plan.entries()) {
    const previous = parts.at(-1);
    if (typeof source === "string") parts.push(newCell("", flavor, placeAmong(plan.length, index)));
    else if (typeof previous === "object" && previous.last === source - 1) previous.last = source;
    else parts.push({ first: source, last: source });
  }
  return parts;
}

function changeOrdinaryRow({ scanner, flavor, start, base }: RowCursor, parts: readonly Part[]): Edit[] {
  const { text, limits, count } = scanner;
  const slice = (first: number, last: number): string =>
    text.slice(first === 0 ? start : (limits[first - 1] ?? 0) + 1, limits[last]);
  const written = parts.map((part) => (typeof part === "string" ? part : slice(part.first, part.last)));
  return editsBetween(slice(0, count - 1), written.join(flavor.delimiter), base + start);
}
