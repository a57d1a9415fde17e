/** Edits that mend where a row's cells and line ends are. None drops or changes a character of a value. */
import type { ScannedRow } from "../syntax/scanned-row";
import type { Span } from "../text/span";
import { newCell, placeAmong, separatorOf, writeCell } from "./cell-edits";
import { deletion, type Edit, insertion } from "./edit";

/** Puts empty cells before the cell at `index`. */
export function insertEmptyCells(row: ScannedRow, index: number, count: number): Edit[] {
  const { flavor } = row;
  const cell = (nth: number): string => newCell("", flavor, { first: index + nth === 0, last: false });
  const cells = Array.from({ length: count }, (_, nth) => cell(nth));
  const separator = separatorOf(flavor);
  if (index === 0) return [insertion(row.start, cells.join(separator) + separator)];
  return [insertion(row.cellAt(index - 1).end, separator + cells.join(separator))];
}

/** Deletes `count` cells from `index` on, each with one delimiter. At least one cell must remain. */
export function removeCells(row: ScannedRow, index: number, count: number): Edit[] {
  if (index === 0) return [deletion({ start: row.start, end: row.cellAt(count).start })];
  return [deletion({ start: row.cellAt(index - 1).end, end: row.cellAt(index + count - 1).end })];
}

/** Writes several cells in place of one. */
export function splitCell(row: ScannedRow, index: number, values: readonly string[]): Edit[] {
  const { flavor, cells } = row;
  const { start, end } = row.cellAt(index);
  const width = cells.length + values.length - 1;
  const written = values.map((value, nth) => newCell(value, flavor, placeAmong(width, index + nth)));
  return [{ start, end, text: written.join(separatorOf(flavor)) }];
}

/** Makes one row of neighbouring ones, with `glue` for each line end. Each edit lies within one row. */
export function joinRows(rows: readonly ScannedRow[], glue: string): Edit[] {
  return rows.slice(0, -1).map(({ start, end, next }) => ({ start: end, end: next, text: start === end ? "" : glue }));
}

/** Makes one row of neighbouring ones by quoting the cells that their line ends cut. Those must be bare. */
export function joinRowsInQuotes(rows: readonly ScannedRow[]): Edit[] {
  const [first, ...rest] = rows;
  if (!first) return [];
  const source = rows.map((row) => row.source).join("");
  const edits: Edit[] = [];
  let start = first.cellAt(first.cells.length - 1).contentStart;
  for (const row of rest) {
    if (row.cells.length === 1 && row !== rest.at(-1)) continue;
    const end = row.cellAt(0).contentEnd;
    const value = source.slice(start - first.start, end - first.start);
    edits.push({ start, end, text: writeCell(value, row.flavor, { first: false, last: false }) });
    start = row.cellAt(row.cells.length - 1).contentStart;
  }
  return edits;
}

/** Deletes all of `whole` but the `kept` spans, which are in order. */
export function keepOnly(whole: Span, kept: readonly Span[]): Edit[] {
  const starts = [whole.start, ...kept.map(({ end }) => end)];
  return starts
    .map((start, nth) => deletion({ start, end: kept[nth]?.start ?? whole.end }))
    .filter(({ start, end }) => start < end);
}
