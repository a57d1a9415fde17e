/**
 * Finds a file's lesser conventions once its delimiter and header are known: line ends, spacing, comments and quote
 * style. New cells and rows are written by them, so that an edit looks like the rest of the file.
 */
import { QUOTED } from "../syntax/cell-flags";
import { escapeOf, type LineEnd, type QuoteStyle } from "../syntax/flavor";
import { cellKind, isValue, startsWithHashValue } from "../values/cell-kind";
import {
  filledCells,
  isPlainComment,
  type Sample,
  sampleColumn,
  type SampleRow,
  type SampleTable,
  visitRows,
} from "./sample";
import { commonest, countOf, shareOf } from "./statistics";

/** A few odd rows do not break a convention. */
const NEARLY_ALL = 0.9;

export function findLineEnd({ rows }: SampleTable, { text }: Sample): LineEnd {
  const ends = rows.map(({ lineEnd }) => lineEnd).filter((lineEnd) => lineEnd !== "");
  const usual = commonest(ends) ?? (rows.length === 0 ? /\r\n?|\n/.exec(text)?.[0] : undefined);
  return usual === "\r\n" || usual === "\r" ? usual : "\n";
}

/** It is layout if all rows have it, the first too, and the first cell is not padded like the rest. */
export function hasSpaceAfterDelimiter(rows: readonly SampleRow[]): boolean {
  const isSpaced = ({ cells: [first, ...later] }: SampleRow): boolean =>
    first?.spaced === false &&
    later.some(({ spaced }) => spaced) &&
    later.every(({ spaced, text, flags }) => spaced || text === "" || flags & QUOTED);
  const [top] = rows;
  return top !== undefined && rows.length > 1 && isSpaced(top) && shareOf(rows, isSpaced) >= NEARLY_ALL;
}

/** Nearly all rows end in an empty cell for which the header has no name, and none has a value there. */
export function hasTrailingDelimiter(header: SampleRow, data: readonly SampleRow[]): boolean {
  const width = header.endsInDelimiter ? header.width : header.width + 1;
  const wide = data.filter((row) => row.width === width);
  if (wide.some(({ endsInDelimiter }) => !endsInDelimiter) && header.endsInDelimiter) return false;
  if (!header.endsInDelimiter)
    return wide.length > 1 && shareOf(data, (row) => row.width === width && row.endsInDelimiter) >= NEARLY_ALL;
  return countOf(data, ({ endsInDelimiter }) => !endsInDelimiter) <= Math.max(1, (1 - NEARLY_ALL) * data.length);
}

/** Whether lines that start with `#` stand amid the data, and cannot be rows of it. */
export function hasComments(sample: Sample, { flavor, width }: SampleTable, headerRow: number): boolean {
  if (flavor.delimiter === "#" || !/^#/m.test(sample.text)) return false;
  const found = { comments: 0, rows: 0 };
  let number = 0;
  visitRows(sample, flavor, (scanner, start) => {
    const { text, count, end } = scanner;
    if (++number <= headerRow || text[start] !== "#") return true;
    if (startsWithHashValue(text.slice(start, end))) return true;
    const isPlain = isPlainComment(text.slice(start, end), flavor);
    // A record with one bare delimiter too many still ends in a value.
    if (count > width && width > 1 && isValue(cellKind(scanner.cellText(count - 1)))) return true;
    if (count !== width && (isPlain || count === 1)) found.comments++;
    else if (!isPlain) found.rows++;
    else if (width === 1 && headerRow === 0 && number === 1) found.comments++;
    return true;
  });
  return found.comments > 0 && found.rows === 0;
}

/** Whether a column holds only numbers, dates or addresses, in the rows that have more than one cell filled. */
export function holdsValues(data: readonly SampleRow[], index: number): boolean {
  const column = sampleColumn(
    data.filter((row) => filledCells(row).length > 1),
    index,
  );
  return column.length > 1 && column.every(({ kind }) => isValue(kind));
}

export function findQuoteStyle(rows: readonly SampleRow[], delimiter: string): QuoteStyle {
  const cells = rows.flatMap(filledCells);
  const bare = cells.filter(({ flags }) => !(flags & QUOTED));
  const byChoice = cells.some(
    ({ text, flags }) => flags === QUOTED && !text.includes(delimiter) && !/[\r\n]/.test(text),
  );
  if (!byChoice) return "minimal";
  if (bare.length === 0) return "all";
  return bare.every(({ kind }) => kind === "number") ? "nonnumeric" : "minimal";
}

/** A file that escapes its quotes gets new ones written that way too. */
export function doublesQuotes({ text }: Sample, { flavor }: SampleTable): boolean {
  const escape = escapeOf(flavor);
  return escape === "" || !text.includes(escape + flavor.quote);
}
