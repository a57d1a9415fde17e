/** Reads rows by their numbers, fastest when those ascend. A reader must not be used after the document has changed. */
import type { CsvDocument } from "../document/csv-document";
import { CsvError } from "../errors";
import type { RowCursor } from "../syntax/row-cursor";
import type { ScannedRow } from "../syntax/scanned-row";
import { formatCount } from "../text/wording";

/** Scanning through this many rows costs about as much as starting afresh. */
const NEAR_ROWS = 100;

export class RowReader {
  private cursor: RowCursor | undefined;

  constructor(private readonly document: CsvDocument) {}

  /** A cursor on that row. */
  seek(row: number): RowCursor {
    let { cursor } = this;
    if (!cursor || !this.isOnTheWay(cursor.row, row)) cursor = this.cursor = this.document.cursorAt(row);
    while (cursor.row < row && cursor.next());
    if (cursor.row !== row || row < 1) throw new CsvError(`The file has no row ${formatCount(row)}.`);
    return cursor;
  }

  read(row: number): ScannedRow {
    return this.seek(row).snapshot();
  }

  /** A new cursor would start at the top of the row's block. */
  private isOnTheWay(from: number, row: number): boolean {
    if (row <= from + NEAR_ROWS) return row >= from;
    const { document } = this;
    return from >= (document.blocks[document.blockAt("row", row)]?.row ?? Infinity);
  }
}
