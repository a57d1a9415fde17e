/**
 * Plans inserting, duplicating, deleting, moving and sorting rows. A row that moves keeps its exact characters, and the
 * header never moves.
 */
import type { CheckedRow } from "../../checking/checked-row";
import { Mark } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import { markedRows, markOf } from "../../document/marked-rows";
import { newRow } from "../../edits/cell-edits";
import { type Edit, insertion } from "../../edits/edit";
import { RowReordering } from "../../edits/reorder-rows";
import { deleteRows, insertLines, linesOf, type RowRun } from "../../edits/row-edits";
import { CsvError } from "../../errors";
import type { Fix } from "../../problems/fix";
import { formatCount } from "../../text/wording";
import type { Params, RowRange } from "../protocol";
import { RowReader } from "../row-reader";
import { SHARE_FOR_ORDER, wholeColumn } from "../view/column-values";
import { rowsAdded, rowsMoved, rowsRemoved } from "../view/renumbering";
import { type Sort, sortRows } from "../view/sort-rows";
import { eachNumber, eachRow, reachRow, type Work } from "../work";
import { NO_CHANGE, type TableChange, type ViewedDocument } from "./change";

export function* planInsertRows(
  { document, order }: ViewedDocument,
  { after, count }: Params<"insertRows">,
): Work<TableChange> {
  const { flavor, width } = document.layout;
  const header = width === 0 && flavor.header !== false ? newRow(["Column 1"], flavor) : "";
  const lines = header + newRow(new Array<string>(Math.max(1, width)).fill(""), flavor).repeat(count);
  const row = Math.min(order.lastRowAt(after), order.lastRow);
  yield* reachRow(document, row);
  const edits = [linesAfter(document, row, lines)];
  return { edits, rows: rowsAdded(row, count, Math.min(after, order.size)) };
}

export function* planDuplicateRows(
  { document, order }: ViewedDocument,
  positions: Params<"duplicateRows">,
): Work<TableChange> {
  const reader = new RowReader(document);
  const copies = new Map<number, string>();
  let last = { row: 0, position: 0 };
  yield* order.each(positions, (row, position) => {
    if (row === document.flavor.header) return;
    const scanned = reader.read(row);
    copies.set(position, linesOf(document.text, { first: scanned, last: scanned }));
    if (position > last.position) last = { row, position };
  });
  if (copies.size === 0) return NO_CHANGE;
  const lines = Array.from(Int32Array.from(copies.keys()).sort(), (position) => copies.get(position)).join("");
  return { edits: [linesAfter(document, last.row, lines)], rows: rowsAdded(last.row, copies.size, last.position) };
}

/** The header stays. */
export function* planDeleteRows(
  { document, order }: ViewedDocument,
  positions: Params<"deleteRows">,
): Work<TableChange> {
  return yield* planDeleteRanges(document, yield* order.ranges(positions, document.flavor.header));
}

export function* planDeleteRanges(document: CsvDocument, ranges: readonly RowRange[]): Work<TableChange> {
  const runs = yield* runsOf(document, ranges);
  return { edits: runs.map((run) => deleteRows(document.text, run)), rows: rowsRemoved(ranges) };
}

export function* planMoveRows({ document, order }: ViewedDocument, request: Params<"moveRows">): Work<TableChange> {
  if (request.after >= request.top - 1 && request.after <= request.bottom) return NO_CHANGE;
  const ranges = yield* order.ranges(request);
  const header = Number(document.flavor.header);
  if (ranges.some(({ first, last }) => first <= header && header <= last)) {
    throw new CsvError("The header row cannot be moved. Move the other rows past it instead.");
  }
  const runs = yield* runsOf(document, ranges);
  if (runs.length === 0) return NO_CHANGE;
  const after = order.lastRowAt(request.after);
  const lines = runs.map((run) => linesOf(document.text, run)).join("");
  const edits = [linesAfter(document, after, lines), ...runs.map((run) => deleteRows(document.text, run))];
  return { edits, rows: rowsMoved(ranges, after) };
}

/** Rows trade places, while the line ends stay where they are. */
export function* planApplySort({ document, order: { lastRow } }: ViewedDocument, sort: Sort): Work<TableChange> {
  yield* assertRowsAreWhole(document);
  const column = yield* wholeColumn(document, sort.column - 1, SHARE_FOR_ORDER);
  const rows = new Int32Array(lastRow);
  const reordering = new RowReordering(lastRow);
  yield* eachRow(document, (cursor) => {
    rows[cursor.row - 1] = cursor.row;
    reordering.note(cursor);
  });
  const sorted = yield* sortRows(document, rows, column, sort.descending);
  const numbers = new Int32Array(lastRow + 1);
  const edits: Edit[] = [];
  yield* eachNumber(1, lastRow, (place) => {
    const row = sorted[place - 1] ?? 0;
    numbers[row] = place;
    if (row !== place) edits.push(reordering.move(row, place));
  });
  return { edits, rows: { numberOf: (row) => numbers[row] ?? 0, growth: 0 }, endsSort: true };
}

/** Sorting would part the halves of a split row, or mix the sides of a conflict, beyond any repair. */
function* assertRowsAreWhole(document: CsvDocument): Work {
  for (const checked of markedRows(document, Mark.error | Mark.warning)) {
    if (checked && reachesOtherRows(checked)) {
      const row = formatCount(checked.row.number);
      throw new CsvError(`Fix row ${row} first: it belongs with the rows around it, and sorting would part them.`);
    }
    yield undefined;
  }
}

function reachesOtherRows({ row, diagnoses }: CheckedRow): boolean {
  const editsBelow = (fix: Fix): boolean => fix.kind === "edit" && fix.edits.some(({ end }) => end > row.end);
  return diagnoses.some(
    (problem) =>
      problem.code === "unclosed-quote" ||
      problem.code === "merge-conflict" ||
      (problem.code === "column-count" && problem.fixes().some(editsBelow)),
  );
}

/** Row 0 is the top of the file, below a byte order mark or a `sep=` line. */
export function linesAfter(document: CsvDocument, row: number, lines: string): Edit {
  return lineInserter(document, row)(lines);
}

/** The same, for lines that are not known yet. Its edits refer to the text as it is now. */
export function lineInserter(document: CsvDocument, row: number): (lines: string) => Edit {
  const above = row > 0 ? new RowReader(document).read(row) : undefined;
  const { offset } = document.layout.head.firstRow;
  const lineEnd = /sep=.$/i.test(document.text.read(0, offset)) ? document.flavor.lineEnd : "";
  return (lines) => (above ? insertLines(above, lines) : insertion(offset, lineEnd + lines));
}

/** New rows go above a closing code fence or a footer, and above the blank rows that set it apart. */
export function lastRowOfTable({ document, order: { lastRow } }: ViewedDocument): number {
  let last = lastRow;
  while (last > 1 && last > Number(document.flavor.header) && markOf(document, last) & Mark.notData) last--;
  for (const cursor = document.cursorAt(last + 1); cursor.next();) if (cursor.kind === "comment") return last;
  return lastRow;
}

function* runsOf(document: CsvDocument, ranges: readonly RowRange[]): Work<RowRun[]> {
  const reader = new RowReader(document);
  const runs: RowRun[] = [];
  for (const { first, last } of ranges) {
    runs.push({ first: reader.read(first), last: reader.read(last) });
    yield runs.length / ranges.length;
  }
  return runs;
}
