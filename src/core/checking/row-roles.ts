import type { Layout } from "../layout/layout";
import { looksLikeTotals, type NonDataKind } from "../layout/non-data-rows";
import type { RowCursor } from "../syntax/row-cursor";
import type { Scanner } from "../syntax/scanner";
import { trimEdges } from "../text/characters";

/** Tells the rows that are to be skipped, and those that seem to be no data. */
export class RowRoles {
  private readonly skippedFirstCells: ReadonlySet<string>;
  private readonly skipsAny: boolean;
  private readonly belowHeaderRow: number;
  private readonly firstHeader: string | undefined;

  constructor(private readonly layout: Layout) {
    const { skipRows } = layout.rules;
    this.skippedFirstCells = new Set(
      skipRows.flatMap((row) => (typeof row === "number" ? [] : trimEdges(row.firstCell))),
    );
    this.skipsAny = skipRows.length > 0;
    this.belowHeaderRow = layout.belowHeader?.row ?? 0;
    this.firstHeader = layout.width > 1 ? layout.headers[0] : undefined;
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

  /** False for nearly every row, at the cost of a few comparisons. */
  mayBeNonData(cursor: RowCursor): boolean {
    return cursor.row === this.belowHeaderRow || this.startsLikeHeader(cursor) || cursor.endsParagraph();
  }

  /** A row of totals among the data is taken for data, unless it breaks the rules. */
  nonDataKind(cursor: RowCursor, hasErrors: boolean): NonDataKind | undefined {
    const { headers, belowHeader } = this.layout;
    if (
      this.startsLikeHeader(cursor) &&
      headers.every((header, index) => header === trimEdges(cursor.cellText(index)))
    ) {
      return "repeated-header";
    }
    if (cursor.row === this.belowHeaderRow) return belowHeader?.kind;
    if (!hasErrors && !cursor.endsParagraph()) return undefined;
    return looksLikeTotals(cursor.scanner.count, (index) => cursor.cellText(index)) ? "totals" : undefined;
  }

  private startsLikeHeader({ scanner }: RowCursor): boolean {
    const { firstHeader } = this;
    const start = scanner.starts[0] ?? 0;
    return (scanner.ends[0] ?? 0) - start === firstHeader?.length && scanner.text.startsWith(firstHeader, start);
  }
}
