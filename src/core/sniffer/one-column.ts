/**
 * Keeps a file of one column from being split. Lists, decimals, times and prose all hold characters that could be
 * delimiters.
 */
import { QUOTED } from "../syntax/cell-flags";
import { cellKind, isValue } from "../values/cell-kind";
import { countKnown, headerScore, holdsNames } from "./header-evidence";
import { type SampleCell, sampleColumn, type SampleRow, type SampleTable } from "./sample";
import { bodyOf, readsAsPunctuation, widthConsistency } from "./score";
import { countOf, shareOf } from "./statistics";

/** Where nothing else shows a table, its rows must be this consistent in width. */
const CONSISTENT = 0.9;
/** Without a header, this many lines of a word and a number are a table rather than a list of addresses. */
const MANY_ROWS = 20;

/**
 * Whether a usual delimiter only punctuates the values of one column. That takes a first row which it does not split,
 * and below it lists, numbers or prose rather than records.
 */
export function isOneColumn(table: SampleTable, known: ReadonlySet<string>): boolean {
  const { plainRows, width } = table;
  const [top, second] = plainRows;
  const body = bodyOf(table);
  const split = body.filter((row) => row.width > 1);
  const [first] = split;
  if (!top || !first) return true;
  if (top.width > 1) return 2 * split.length < body.length && readsAsPunctuation(table);
  if (split.some((row) => countKnown(row, known) > 1)) return false;
  if (countKnown(top, known) > 0 || split.every(({ source }) => isValue(cellKind(source.trim())))) return true;
  if (split.length === 1) return body.length > 1 || first.width < 3 || !holdsNames(first) || readsAsPunctuation(table);
  const startsTable =
    first.followsBlank ||
    table.flavor.delimiter === "\t" ||
    (first.width === width && headerScore(first, plainRows) > 0);
  if (startsTable && 2 * split.length > body.length) return false;
  if (3 * split.length < body.length) return true;
  if (shareOf(split, isRecord) > 0.5 && !readsAsPunctuation(table)) return false;
  const isColumnName =
    top.source.split(" ").length <= 3 && !top.source.startsWith("#") && second?.followsBlank !== true;
  if (!isColumnName) return widthConsistency(table) < (readsAsPunctuation(table) ? CONSISTENT - 0.1 : 0.5);
  const ragged = countOf(body, (row) => row.width !== width);
  const tolerated = body.length > 3 ? Math.max(1, (1 - CONSISTENT) * body.length) : 0;
  return ragged > tolerated || readsAsPunctuation(table) || comesAgain(first, split);
}

/** The items of a list are all alike. A record mixes words with values, or has empty or quoted cells. */
function isRecord({ cells }: SampleRow): boolean {
  return cells.some(({ kind, flags }) => kind !== cells[0]?.kind || flags & QUOTED);
}

/** The words of a list turn up in other lists, and at other places. A header's names and a record's values do not. */
function comesAgain(first: SampleRow, rows: readonly SampleRow[]): boolean {
  const places = new Map(first.cells.map(({ text }, index) => [text, index]));
  return rows.some(({ cells }) =>
    cells.some(({ text }, index) => text !== "" && (places.get(text) ?? index) !== index),
  );
}

/** Spaces, colons and the like are at home inside values, so they delimit only on strong evidence. */
export function provesRareDelimiter(table: SampleTable, known: ReadonlySet<string>): boolean {
  const { plainRows, width, flavor } = table;
  // A title would pass for the header of one column, unless the rows under it are plainly set in columns.
  const isAligned = flavor.delimiter === " " && shareOf(plainRows, ({ source }) => /\S {2,}\S/.test(source)) > 0.5;
  const rows = isAligned && width > 2 ? plainRows.slice(plainRows.findIndex((row) => row.width === width)) : plainRows;
  const [top] = rows;
  if (!top || top.width < 2) return false;
  if (countKnown(top, known) > 1) return true;
  if (rows.length < 2) return false;
  const isQuoted = ({ flags }: SampleCell): boolean => flags === QUOTED;
  if (shareOf(rows.slice(1), ({ cells }) => cells.length > 1 && cells.some(isQuoted)) > 0.8) return true;
  if (widthConsistency({ ...table, plainRows: rows }) < CONSISTENT || Math.abs(top.width - width) > (width > 3 ? 1 : 0))
    return false;

  const columns = top.cells.map((_, index) => sampleColumn(rows.slice(1), index));
  const distinct = (column: readonly SampleCell[]): number => new Set(column.map(({ text }) => text)).size;
  const varied = columns.filter((column) => distinct(column) >= Math.min(2, rows.length - 1));
  // A constant beside a value is a label, as in "Order#1001".
  if (varied.length < (width > 2 && flavor.delimiter !== " " ? 1 : 2)) return false;
  if (flavor.delimiter !== " ") return !readsAsPunctuation(table);

  const holdsValues = (column: readonly SampleCell[]): boolean =>
    shareOf(column, ({ kind }) => isValue(kind)) >= CONSISTENT;
  const valueColumns = countOf(varied, holdsValues);
  if (valueColumns >= 2 || isAligned) return true;
  // One column of numbers may be the "5" of "5 kg", unless what stands beside it varies as names do.
  const hasNames = varied.some((column) => !holdsValues(column) && 2 * distinct(column) > column.length);
  return valueColumns === 1 && hasNames && (headerScore(top, rows) > 0 || rows.length >= MANY_ROWS);
}
