/** Tells the rows that the rules' `skipRows` names. It is asked for every row, so without any it costs one test. */
import type { Layout } from "../layout/layout";
import type { RowCursor } from "../syntax/row-cursor";
import type { Scanner } from "../syntax/scanner";
import { trimEdges } from "../text/characters";

export class SkippedRows {
  private readonly skippedFirstCells: ReadonlySet<string>;
  readonly skipsAny: boolean;

  constructor(private readonly layout: Layout) {
    const { skipRows } = layout.rules;
    this.skippedFirstCells = new Set(
      skipRows.flatMap((row) => (typeof row === "number" ? [] : trimEdges(row.firstCell))),
    );
    this.skipsAny = skipRows.length > 0;
  }

  isSkipped(cursor: RowCursor): boolean {
    return this.skipsAny && this.skips(cursor.row, cursor.scanner);
  }

  /** Whether `skipRows` names the row with this number, whose cells are in the scanner. */
  readonly skips = (row: number, scanner: Scanner): boolean => {
    if (this.layout.skippedNumbers.has(row)) return true;
    // `firstCell` may be the first that holds anything, since a totals or units row often starts with empty ones.
    for (let index = 0; index < scanner.count && this.skippedFirstCells.size > 0; index++) {
      const text = trimEdges(scanner.cellText(index));
      if (this.skippedFirstCells.has(text)) return true;
      if (text !== "") break;
    }
    return false;
  };
}
