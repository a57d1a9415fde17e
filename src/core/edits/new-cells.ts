import type { Flavor } from "../syntax/flavor";
import type { CellPlace } from "../syntax/quoting";
import type { ScannedRow } from "../syntax/scanned-row";
import { readNumber } from "../values/number";
import { separatorOf, setCell, writeCell } from "./cell-edits";
import { type Edit, insertion } from "./edit";

/** A cell that was not there before, quoted as the file quotes such values. */
export function newCell(value: string, flavor: Flavor, place: CellPlace): string {
  const { quoteStyle, decimal } = flavor;
  const isText = value !== "" && Number.isNaN(readNumber(value, 0, value.length, decimal));
  return writeCell(value, flavor, place, quoteStyle === "all" || (quoteStyle === "nonnumeric" && isText));
}

/** A new row, with its line end. */
export function newRow(values: readonly string[], flavor: Flavor): string {
  const cells = values.map((value, index) => newCell(value, flavor, placeAmong(values.length, index)));
  return cells.join(separatorOf(flavor)) + (flavor.trailingDelimiter ? flavor.delimiter : "") + flavor.lineEnd;
}

/** Gives cells, by their index, new values. The row grows to hold them, and to at least `width` cells. */
export function setCells(row: ScannedRow, values: ReadonlyMap<number, string>, width = 0): Edit[] {
  const { cells, flavor } = row;
  const edits: Edit[] = [];
  for (const [index, value] of values) {
    const cell = cells[index];
    if (value === row.cellText(index)) continue;
    if (!cell) width = Math.max(width, index + 1);
    else if (cell.contentStart < cell.end) edits.push(...setCell(row, index, value));
    // An empty cell without quotes says nothing of how its value should be written.
    else edits.push(insertion(cell.end, newCell(value, flavor, placeAmong(cells.length, index))));
  }
  let added = "";
  for (let index = cells.length; index < width; index++) {
    added += separatorOf(flavor) + newCell(values.get(index) ?? "", flavor, placeAmong(width, index));
  }
  return added ? [...edits, insertion(row.cellAt(cells.length - 1).end, added)] : edits;
}

export function placeAmong(count: number, index: number): CellPlace {
  return { first: index === 0, last: index === count - 1 };
}
