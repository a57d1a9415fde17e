/** Writes rows as CSV in a given flavor, for exports and for the library's writer. */
import { CsvError } from "../errors";
import { ESCAPED, QUOTED } from "../syntax/cell-flags";
import { assertUsable, escapeOf, type Flavor } from "../syntax/flavor";
import { encodeCell } from "../syntax/quoting";
import type { RowCursor } from "../syntax/row-cursor";
import type { Scanner } from "../syntax/scanner";
import { BYTE_ORDER_MARK, CTRL_Z } from "../text/characters";
import { formatCount } from "../text/wording";
import { readNumber } from "../values/number";

/** A reader that sniffs may take a line that starts so for a comment or a code fence. */
const SEEMS_NO_DATA = /^(?:#|```)/;

/** Turns rows into text that reads back as the same cells, or refuses. */
export class RowWriter {
  /** A cell without a match can stand bare anywhere but at the ends of a row. */
  private readonly special: RegExp;
  private readonly quotesFew: boolean;
  /** It quotes with `"`, and for no reasons but `special` and `mayNeedQuotes`. */
  private readonly isOrdinary: boolean;

  /** With `escapeFormulas`, a cell that a spreadsheet would run gets a leading apostrophe: the one change to a value. */
  constructor(
    private readonly flavor: Flavor,
    private readonly escapeFormulas = false,
  ) {
    assertUsable(flavor);
    const { delimiter, quote, spaceAfterDelimiter, quoteStyle } = flavor;
    const marks = (delimiter + quote).replace(/[\\\]^-]/g, "\\$&");
    this.special = new RegExp(`[${marks}\r\n]${spaceAfterDelimiter ? "|^ |^$" : ""}`);
    this.quotesFew = quoteStyle === "minimal" || quoteStyle === "none";
    const hasOwnWays =
      escapeFormulas || spaceAfterDelimiter || flavor.trailingDelimiter || flavor.comment || escapeOf(flavor);
    this.isOrdinary = quote === '"' && quoteStyle === "minimal" && !hasOwnWays;
  }

  /** The row with its line end. A row of no cells is an empty line. `row` is its number in a refusal. */
  write(cells: readonly string[], row: number): string {
    const { delimiter, lineEnd } = this.flavor;
    let line = "";
    let index = 0;
    try {
      for (const value of cells) {
        const cell = this.encode(value, index === 0, index === cells.length - 1);
        line = index++ === 0 ? cell : line + delimiter + cell;
      }
    } catch (cause) {
      const place = `Row ${formatCount(row)}, column ${formatCount(index + 1)}`;
      throw new CsvError(`${place}: ${(cause as Error).message}`, { cause });
    }
    return line + lineEnd;
  }

  /**
   * What `write` would give for the cursor's cells, made of whole stretches of their text. Undefined if the two flavors
   * are too far apart for that, or the row is out of the ordinary.
   */
  copy({ scanner, start }: RowCursor): string | undefined {
    const { text, count } = scanner;
    const { delimiter, lineEnd } = this.flavor;
    if (!this.canCopy(scanner) || count < 2 || mayNeedQuotes(text, scanner.startOf(0), scanner.endOf(count - 1)))
      return undefined;
    const isSameDelimiter = scanner.flavor.delimiter === delimiter;
    if (!isSameDelimiter && text.slice(start, scanner.end).includes(delimiter)) return undefined;
    let line = "";
    let copied = start;
    for (let index = 0, from = start; index < count; index++) {
      const [contentStart, contentEnd, limit] = [scanner.startOf(index), scanner.endOf(index), scanner.limitOf(index)];
      const own = scanner.flagsOf(index);
      const quotes = own === 0 ? 0 : 1;
      // Padding is no part of the cell.
      if (contentStart !== from + quotes || contentEnd !== limit - quotes) return undefined;
      if (own === QUOTED && !this.special.test(text.slice(contentStart, contentEnd))) {
        line += text.slice(copied, from) + text.slice(contentStart, contentEnd);
        copied = limit;
      }
      from = limit + 1;
      if (isSameDelimiter || index === count - 1) continue;
      line += text.slice(copied, limit) + delimiter;
      copied = from;
    }
    return line + text.slice(copied, scanner.limitOf(count - 1)) + lineEnd;
  }

  private canCopy({ flavor, rowFlags }: Scanner): boolean {
    const isAlike = flavor.quote === '"' && escapeOf(flavor) === "";
    return this.isOrdinary && isAlike && (rowFlags & ~(QUOTED | ESCAPED)) === 0;
  }

  private encode(value: string, first: boolean, last: boolean): string {
    const { flavor } = this;
    if (this.escapeFormulas && looksLikeFormula(value)) return encodeCell(`'${value}`, flavor, { first, last }, true);
    if (this.quotesFew && !first && !last && !this.special.test(value)) return value;
    const wouldBeDropped = last && value === "" && flavor.trailingDelimiter;
    if (wouldBeDropped && !flavor.quote) throw new CsvError("An empty last cell needs quotes, and there are none.");
    return encodeCell(value, flavor, { first, last }, wouldBeDropped || this.styleQuotes(value, first));
  }

  private styleQuotes(value: string, first: boolean): boolean {
    const { quote, quoteStyle, decimal } = this.flavor;
    switch (quoteStyle) {
      case "all":
        return true;
      case "nonnumeric":
        return Number.isNaN(readNumber(value, 0, value.length, decimal));
      case "minimal":
        return value.includes(quote) || (first && SEEMS_NO_DATA.test(value));
      case "none":
        return false;
    }
  }
}

/** Whether a row's text starts as a comment, a fence, a `sep=` line or a file may, or ends as a file may. */
function mayNeedQuotes(text: string, start: number, end: number): boolean {
  const first = text.charAt(start);
  const isSep = text.charAt(start + 3) === "=";
  return first === "#" || first === "`" || first === BYTE_ORDER_MARK || isSep || text.charCodeAt(end - 1) === CTRL_Z;
}

/** A spreadsheet also takes the full-width signs, and may skip white space before one. */
const FORMULA_START = /^(?:[\t\r\n]|\s*[=＝]|[+\-@＋－＠](?!$))/;
const SIGNED_NUMBER = /^[+-](?=[.,]?\d)[\d.,]+(?:e[+-]?\d+)?%?$/i;

/** Whether a spreadsheet that opens the value could run it. `-5` is a number, and a lone `-` is text. */
export function looksLikeFormula(value: string): boolean {
  return FORMULA_START.test(value) && !SIGNED_NUMBER.test(value);
}
