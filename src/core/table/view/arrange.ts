/**
 * Works out which rows a view shows, and in what order, from its filters, sort and hidden rows. The default view needs
 * none of this, and costs nothing per row.
 */
import type { Column } from "../../columns/value-type";
import { Mark } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import { markOf } from "../../document/marked-rows";
import type { RowRange, ViewOptions } from "../protocol";
import { asStage, countRows, eachNumber, eachRow, type Work } from "../work";
import { compileFilter, type RowFilter } from "./filters";
import { RowOrder } from "./row-order";
import { sortRows } from "./sort-rows";

export const DEFAULT_VIEW: ViewOptions = { show: "all", filters: [], sort: null, hidden: [], expanded: [] };

const SHOWN_MARKS = { invalid: Mark.error, warning: Mark.warning, suspect: Mark.suspect };

/** The share of the time that filters take before a sort, for its progress. */
const FILTERING_SHARE = 0.3;

export function isDefaultView(options: ViewOptions): boolean {
  return options.show === "all" && options.hidden.length === 0 && showsRuns(options);
}

/** Whether the rows that are left out appear as hidden runs. */
export function showsRuns({ filters, sort }: ViewOptions): boolean {
  return filters.length === 0 && sort === null;
}

/** A header on row 1 is drawn as the column heads, and has no position. */
export function firstRowOf({ flavor }: CsvDocument): number {
  return flavor.header === 1 ? 2 : 1;
}

/** An error of the whole file, such as a missing required column, is an error of every row. */
export function canHaveValidRows({ fileDiagnoses }: CsvDocument): boolean {
  return !fileDiagnoses.some(({ severity }) => severity === "error");
}

/** Works out the rows of a view that is not plain. `sortColumn` is the column that `options.sort` names. */
export function* arrange(document: CsvDocument, options: ViewOptions, sortColumn: Column | undefined): Work<RowOrder> {
  const lastRow = yield* countRows(document);
  const firstRow = firstRowOf(document);
  const choosing = shownEntries(document, options, lastRow);
  if (!options.sort || !sortColumn) return new RowOrder(firstRow, lastRow, yield* choosing);
  const share = options.filters.length > 0 ? FILTERING_SHARE : 0;
  const sorting = sortRows(document, yield* asStage(choosing, 0, share), sortColumn, options.sort.descending);
  return new RowOrder(firstRow, lastRow, yield* asStage(sorting, share, 1), true);
}

function* shownEntries(document: CsvDocument, options: ViewOptions, lastRow: number): Work<Int32Array> {
  const shown = new Uint8Array(lastRow + 1).fill(1);
  if (options.show === "valid") {
    const notValid = Mark.error | Mark.notData | Mark.skipped;
    if (!canHaveValidRows(document)) shown.fill(0);
    else yield* eachNumber(1, lastRow, (row) => (shown[row] = Number((markOf(document, row) & notValid) === 0)));
  } else if (options.show !== "all") {
    const mark = SHOWN_MARKS[options.show];
    // Suspects are found last.
    for (; mark === Mark.suspect && !document.isDone; yield undefined) document.step();
    yield* eachNumber(1, lastRow, (row) => (shown[row] = Number((markOf(document, row) & mark) !== 0)));
  }
  shown[Number(document.flavor.header)] = 1;
  flag(shown, options.hidden, 0);
  flag(shown, options.expanded, 1);
  if (options.filters.length > 0) {
    const tests: RowFilter[] = [];
    for (const { column, test } of options.filters) tests.push(yield* compileFilter(document, column - 1, test));
    yield* eachRow(document, (cursor) => {
      if (!shown[cursor.row] || cursor.kind === "header") return;
      shown[cursor.row] = Number(cursor.kind === "data" && tests.every((passes) => passes(cursor)));
    });
  }
  return yield* entriesOf(shown, firstRowOf(document), showsRuns(options));
}

/** The entries of a `RowOrder` in the file's order, from a flag for each row. */
export function* entriesOf(shown: Uint8Array, firstRow: number, withRuns: boolean): Work<Int32Array> {
  const entries = new Int32Array(shown.length);
  let size = 0;
  yield* eachNumber(firstRow, shown.length - 1, (row) => {
    if (shown[row]) entries[size++] = row;
    else if (withRuns && (row === firstRow || shown[row - 1])) entries[size++] = -row;
  });
  // A copy is worth its memory only if it frees more.
  return 2 * size < entries.length ? entries.slice(0, size) : entries.subarray(0, size);
}

function flag(flags: Uint8Array, ranges: readonly RowRange[], value: number): void {
  for (const { first, last } of ranges) flags.fill(value, first, last + 1);
}
