import type { Layout } from "../layout/layout";
import { classifyLaterHeader, looksLikeTotals, namesIn, type NonDataKind } from "../layout/non-data-rows";
import type { RowCursor } from "../syntax/row-cursor";
import type { Scanner } from "../syntax/scanner";
import { BYTE_ORDER_MARK, trimEdges } from "../text/characters";

const FINGERPRINTS = 4096;
const MARK_CODE = BYTE_ORDER_MARK.charCodeAt(0);

/** Tells the rows that are to be skipped, and those that seem to be no data. */
export class RowRoles {
  private readonly skippedFirstCells: ReadonlySet<string>;
  private readonly skipsAny: boolean;
  private readonly belowHeaderRow: number;
  /** Marks the fingerprint of each name in the header. */
  private readonly nameMarks = new Uint8Array(FINGERPRINTS);
  private readonly names: ReadonlySet<string>;

  constructor(private readonly layout: Layout) {
    const { skipRows } = layout.rules;
    this.skippedFirstCells = new Set(
      skipRows.flatMap((row) => (typeof row === "number" ? [] : trimEdges(row.firstCell))),
    );
    this.skipsAny = skipRows.length > 0;
    this.belowHeaderRow = layout.belowHeader?.row ?? 0;
    const names = layout.width > 1 ? layout.headers : [];
    this.names = new Set(names.map((name) => name.toLowerCase()));
    for (const name of names) this.nameMarks[fingerprint(name, 0, name.length)] = 1;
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
    return (
      cursor.row === this.belowHeaderRow ||
      this.startsLikeHeader(cursor) ||
      cursor.above === "blank" ||
      cursor.endsParagraph()
    );
  }

  /** A row of totals among the data is taken for data, unless it breaks the rules. */
  nonDataKind(cursor: RowCursor, hasErrors: boolean): NonDataKind | undefined {
    const { headers, belowHeader, width } = this.layout;
    const mayBeHeader = this.startsLikeHeader(cursor) || (cursor.scanner.count !== width && width > 1);
    const header = mayBeHeader ? classifyLaterHeader(cursor.cellTexts(), headers) : undefined;
    if (cursor.row === this.belowHeaderRow) return header && header !== "changed-header" ? header : belowHeader?.kind;
    if (header) return header;
    if (cursor.above === "blank" && this.startsNewTable(cursor)) return "second-table";
    if (!hasErrors && !cursor.endsParagraph()) return undefined;
    return looksLikeTotals(cursor.scanner.count, (index) => cursor.cellText(index)) ? "totals" : undefined;
  }

  /** Names, with rows below them, that stand where the table has values or have another width than its rows. */
  private startsNewTable(cursor: RowCursor): boolean {
    const names = cursor.endsParagraph() ? [] : namesIn(cursor.cellTexts());
    if (names.length < 2) return false;
    const { count } = cursor.scanner;
    const [nextLine = ""] = cursor.textAhead().split(/[\r\n]/, 1);
    const hasOwnWidth = count !== this.layout.width && nextLine.split(cursor.flavor.delimiter).length === count;
    return hasOwnWidth || this.layout.valueColumns.some((index) => index < names.length);
  }

  /** Whether the first cell is any of the header's names. Nearly every row is turned down without making a string. */
  private startsLikeHeader({ scanner }: RowCursor): boolean {
    const { text } = scanner;
    const end = scanner.ends[0] ?? 0;
    let start = scanner.starts[0] ?? 0;
    if (text.charCodeAt(start) === MARK_CODE) start++;
    return this.nameMarks[fingerprint(text, start, end)] === 1 && this.names.has(text.slice(start, end).toLowerCase());
  }
}

/** From the length and the outer characters, and the same for either case of ASCII letters. */
function fingerprint(text: string, start: number, end: number): number {
  if (start >= end) return 0;
  return (
    ((end - start) * 961 + (text.charCodeAt(start) | 0x20) * 31 + (text.charCodeAt(end - 1) | 0x20)) % FINGERPRINTS
  );
}
