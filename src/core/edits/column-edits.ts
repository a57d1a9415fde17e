/** Inserts, deletes and moves columns, one row at a time. Every cell that stays keeps its characters. */
import { mustQuote } from "../syntax/quoting";
import { isQuoted, type ScannedCell, type ScannedRow } from "../syntax/scanned-row";
import { newCell, placeAmong, separatorOf, writeCell } from "./cell-edits";
import { type Edit, editsBetween } from "./edit";

/** The columns as they shall be: each is an old one, by its index, or a new one, by its header. */
export type ColumnPlan = readonly (number | string)[];

/** What takes the place of a table's first `span` columns. Cells past those stay at the end of their row. */
export interface ColumnChange {
  readonly span: number;
  readonly plan: ColumnPlan;
}

/** Whether the row's cells stand in the table's columns, as those of a title, a comment or an empty line do not. */
export function isInColumns({ kind, cells, number, flavor }: ScannedRow): boolean {
  return kind === "blank" ? cells.length > 1 && number > Number(flavor.header) : kind === "data" || kind === "header";
}

/**
 * Every cell that stays keeps its characters, unless `values` has a new text for its new index. A row with fewer than
 * `width` cells gains no empty ones at its end.
 */
export function changeColumns(
  row: ScannedRow,
  { span, plan }: ColumnChange,
  width: number,
  values?: ReadonlyMap<number, string>,
): Edit[] {
  if (!isInColumns(row)) return [];
  const { cells, flavor } = row;
  const wanted = [...plan.map((source) => (typeof source === "number" ? cells[source] : source)), ...cells.slice(span)];
  const last = wanted.findLastIndex((cell) => (typeof cell === "string" ? cells.length >= width : cell));
  const count = Math.max(1, last + 1);
  const written = Array.from({ length: count }, (_, index) => {
    const cell = wanted[index] ?? "";
    const place = placeAmong(count, index);
    const separator = index === 0 ? "" : separatorOf(flavor);
    const value = values?.get(index);
    if (typeof cell === "string")
      return separator + newCell(value ?? (row.kind === "header" ? cell : ""), flavor, place);
    if (value !== undefined && value !== cell.text) return separator + writeCell(value, flavor, place, isQuoted(cell));
    if (!isQuoted(cell) && mustQuote(cell.text, flavor, place)) return separator + newCell(cell.text, flavor, place);
    if (index > 0 && cell !== cells[0]) return flavor.delimiter + row.slice(cell);
    return separator + withoutLayout(row, cell);
  });
  const old = row.slice({ start: row.start, end: row.cellAt(cells.length - 1).end });
  return editsBetween(old, written.join(""), row.start);
}

/** Where spaces after a delimiter are layout, they belong to the place and not to the cell. */
function withoutLayout(row: ScannedRow, cell: ScannedCell): string {
  const written = row.slice(cell);
  return row.flavor.spaceAfterDelimiter && cell !== row.cells[0] ? written.replace(/^ +/, "") : written;
}
