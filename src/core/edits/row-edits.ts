/** Edits that insert and delete whole rows. They keep the file's line ends. */
import type { TextSource } from "../syntax/row-cursor";
import type { ScannedRow } from "../syntax/scanned-row";
import { deletion, type Edit, insertion } from "./edit";

/** Neighbouring rows. A file without a final line end stays without one through all of these edits. */
export interface RowRun {
  readonly first: ScannedRow;
  readonly last: ScannedRow;
}

/** Not that of an empty line, which would be no row without it. */
const LAST_LINE_END = /(?<=[^\r\n])(?:\r\n|\r|\n)$/;

/** The rows as they are written, each with a line end. */
export function linesOf(text: TextSource, { first, last }: RowRun): string {
  return text.read(first.start, last.next) + (hasLineEnd(last) ? "" : last.flavor.lineEnd);
}

/** Each of the `lines` has its line end. */
export function insertLines(after: ScannedRow, lines: string): Edit {
  return insertion(after.next, hasLineEnd(after) ? lines : after.flavor.lineEnd + lines.replace(LAST_LINE_END, ""));
}

export function deleteRows(text: TextSource, { first, last }: RowRun): Edit {
  const above = hasLineEnd(last) || first.number === 1 ? "" : text.read(Math.max(0, first.start - 3), first.start);
  const [lineEnd = ""] = LAST_LINE_END.exec(above) ?? [];
  return deletion({ start: first.start - lineEnd.length, end: last.next });
}

function hasLineEnd(row: ScannedRow): boolean {
  return row.end < row.next;
}
