/** Finds the cells that a change of the text touched, so that the table can show an undo or redo. */
import type { CsvDocument } from "../../document/csv-document";
import type { TextStep } from "../../edits/undo-groups";
import type { CellAddress, HostEvent } from "../protocol";
import type { Work } from "../work";

type ChangedCells = Omit<Extract<HostEvent, { type: "undone" }>, "type" | "direction">;

export function* changedCells(document: CsvDocument, change: TextStep): Work<ChangedCells> {
  const { start, inserted, before } = change;
  for (; !document.hasReached("offset", start + inserted); yield undefined) document.advance();
  const end = start + inserted;
  /** The smallest edit that adds a cell may also take in a delimiter and a quote of its neighbour. */
  const cellAt = (offset: number, inward: 1 | -1): CellAddress => {
    const row = document.rowAt("offset", offset)?.row;
    if (!row) return { row: 1, column: 1 };
    const index = row.indexAt(Math.min(offset, row.end));
    const cell = row.cellAt(index);
    const isOutside =
      inward > 0 ? start >= cell.contentEnd && end > cell.end : end <= cell.contentStart && start < cell.start;
    const isNeighbour = isOutside && cell.text !== "" && row.cells[index + inward] !== undefined;
    return { row: row.number, column: index + 1 + (isNeighbour ? inward : 0) };
  };
  const row = document.rowAt("offset", start)?.row;
  // The last row of a file without a final line end takes the line end above it along.
  const startsBelow = (text: string): boolean => start === row?.end && /^[\r\n]/.test(text);
  const isPastEnd = start >= (row?.next ?? 0) && row?.next !== row?.end;
  if (inserted === 0 && (!row || isPastEnd || startsBelow(before) || (start === row.start && /[\r\n]/.test(before)))) {
    const gone = { row: row ? row.number + Number(isPastEnd || startsBelow(before)) : 1, column: 1 };
    return { first: gone, last: gone, removedRows: true };
  }
  const first = cellAt(startsBelow(change.after) ? (row?.next ?? start) : start, 1);
  return { first, last: inserted > 1 ? cellAt(end - 1, -1) : first, removedRows: false };
}
