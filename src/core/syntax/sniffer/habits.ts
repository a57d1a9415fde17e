import { QUOTED } from "../cell-flags";
import { type DecimalMark, escapeOf, type LineEnd, type QuoteStyle } from "../flavor";
import { commonest, countOf, shareOf } from "./shares";
import { columnOf, filledCells, isPlainComment, type Sample, type SampleRow, type Table, visitRows } from "./table";

/** A few odd rows do not break a habit. */
const NEARLY_ALL = 0.9;

/** A mark before one, two, or more than three digits is no thousands mark; nor is one after a zero or another mark. */
const decimalPattern = (mark: string, group: string): RegExp =>
  new RegExp(
    String.raw`^[^\d.,]{0,4}(?:(?:\d*|\d{1,3}(?:[${group}]\d{3})+)[${mark}](?:\d\d?|\d{4,})|(?:0|\d{4,}|\d{1,3}(?:[${group}]\d{3})+)[${mark}]\d{3})(?:e[-+]?\d+)?(?:\s?[%€$£]|\s[^\d\s]{1,4})?$`,
    "i",
  );

export function findLineEnd({ rows }: Table, { text }: Sample): LineEnd {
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
export function hasComments(sample: Sample, { flavor, width }: Table, headerRow: number): boolean {
  if (flavor.delimiter === "#" || !/^#/m.test(sample.text)) return false;
  const found = { comments: 0, rows: 0 };
  let number = 0;
  visitRows(sample, flavor, ({ text, count, end }, start) => {
    if (++number <= headerRow || text[start] !== "#") return true;
    const isPlain = isPlainComment(text.slice(start, end), flavor);
    if (count !== width && (isPlain || count === 1)) found.comments++;
    else if (!isPlain) found.rows++;
    else if (width === 1 && headerRow === 0 && number === 1) found.comments++;
    return true;
  });
  return found.comments > 0 && found.rows === 0;
}

export function findDecimalMark(data: readonly SampleRow[], delimiter: string): DecimalMark {
  const columns = (data[0]?.cells ?? []).map((_, index) => columnOf(data, index).map(({ text }) => text));
  // In a column that holds "36,38,40", "36,38" is a list.
  const cells = columns.filter((column) => !column.some((text) => /^\d+,\d\d?,\d/.test(text))).flat();
  const withComma = cells.filter((text) => text.length < 32 && /,\d/.test(text));
  if (withComma.length === 0) return ".";
  const [commaDecimal, pointDecimal] = [decimalPattern(",", ". '\xA0\u202F"), decimalPattern(".", ", '\xA0\u202F")];
  const commas = countOf(withComma, (text) => commaDecimal.test(text));
  const points = countOf(cells, (text) => text.length < 32 && pointDecimal.test(text));
  // Where commas delimit, one "4,5" is likelier a slip than a habit. Where semicolons do, even "1,250" is a decimal.
  if (delimiter === ",") return commas > Math.max(1, points) ? "," : ".";
  const isLikely = delimiter === ";" && points === 0 && withComma.some((text) => /^-?\d+,\d{3}$/.test(text));
  return commas > points || isLikely ? "," : ".";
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
export function doublesQuotes({ text }: Sample, { flavor }: Table): boolean {
  const escape = escapeOf(flavor);
  return escape === "" || !text.includes(escape + flavor.quote);
}
