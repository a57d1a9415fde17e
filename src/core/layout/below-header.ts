/**
 * Tells whether the first row below the header is a row of units or a second header row. Layout asks once. The rows
 * further down are told in `problems/non-data-row.ts`.
 */
import { headerKey } from "../syntax/header-key";
import type { ScannedRow } from "../syntax/scanned-row";
import { cellKind, isValue } from "../values/cell-kind";
import { isPlaceholder } from "../values/null-values";

/** What a row below the header may be, other than data. */
export type NonDataKind =
  "totals" | "units" | "second-header" | "repeated-header" | "reordered-header" | "changed-header" | "second-table";

const BRACKETED = /^[([].{1,20}[)\]]$/;
const UNIT_WORD =
  /^(?:\p{Sc}|[%‰°]|°[CF]|[kcmµμnd]?(?:m|g|l|s)[²³23]?|t|h|min|sec|hours?|days?|years?|lbs?|oz|ft|in|inch(?:es)?|mph|ppm|[kmg]?(?:b|hz|wh?|v|pa|j|cal)|hpa|bar|psi|mah|deg(?:rees)?|percent|pcs?\.?|pieces?|units?|items?|each|ea|qty|stk\.?|stück|шт\.?|кг|руб\.?|eur|usd|gbp|chf|jpy|cny|cad|aud|sek|nok|dkk|pln|czk|rub|inr)$/iu;

function isEmpty(cell: string): boolean {
  return cell === "" || isPlaceholder(cell);
}

export interface BelowHeader {
  readonly cells: readonly string[];
  readonly headers: readonly string[];
  /** Those that hold numbers, dates or addresses in the rows after this one. */
  findValueColumns(): readonly number[];
  readonly knownHeaders: readonly string[];
}

/** What the first row below the header is. One word in a column of numbers is a fault, and no evidence. */
export function classifyBelowHeader(row: BelowHeader): NonDataKind | undefined {
  const cells = row.cells.map((cell) => cell.trim());
  const filled = cells.filter((cell) => !isEmpty(cell));
  if (cells.length < 2 || filled.some((cell) => isValue(cellKind(cell)))) return undefined;
  const valueColumns = row.findValueColumns();
  // In a units row, `-` marks a column with no unit.
  if (filled.length === 0) return valueColumns.some((index) => cells[index] === "-") ? "units" : undefined;

  const known = new Set([...row.headers, ...row.knownHeaders].map(headerKey));
  const names = filled.filter((cell) => known.has(headerKey(cell))).length;
  if (names >= 2 && names * 2 > filled.length) return "second-header";

  const aboveNumbers = valueColumns.map((index) => cells[index] ?? "").filter((cell) => !isEmpty(cell));
  if (aboveNumbers.length === 0) return undefined;
  const others = filled.length - aboveNumbers.length;
  if (aboveNumbers.every(isUnit) && (others === 0 || aboveNumbers.length > 1 || filled.every(isUnit))) return "units";
  if (filled.some((cell) => /\d/.test(cell))) return undefined;
  const hasGroups = new Set(row.headers).size < row.headers.length || row.headers.slice(1).includes("");
  const isEverywhere =
    aboveNumbers.length > 1 && aboveNumbers.length >= valueColumns.length - Number(aboveNumbers.length > 2);
  return hasGroups || isEverywhere ? "second-header" : undefined;
}

/** How many rows below the header a stack of header rows may have. */
const MAX_STACKED_ROWS = 3;

/**
 * How many of the first rows below a header with groups belong to it, if that is more than one: none starts with a
 * value, and the last holds only names, above columns of values.
 */
export function countStackedRows(
  headers: readonly string[],
  rows: readonly ScannedRow[],
  findValueColumns: (rows: readonly ScannedRow[]) => readonly number[],
): number {
  if (new Set(headers).size === headers.length) return 0;
  const holdsValue = ({ text }: { readonly text: string }): boolean => isValue(cellKind(text.trim()));
  const count = rows.slice(0, MAX_STACKED_ROWS).findLastIndex(({ cells }) => !cells.some(holdsValue)) + 1;
  const stacked = rows.slice(0, count);
  if (count < 2 || rows.length < count + 2 || stacked.some(({ cells }) => cells.slice(0, 1).some(holdsValue))) return 0;
  const valueColumns = findValueColumns(rows.slice(count));
  const names = valueColumns.filter((index) => !isEmpty(stacked.at(-1)?.cellText(index).trim() ?? ""));
  // Where the row labels are text, a row above with values in it is as likely to be data.
  const mayBeData = !valueColumns.includes(0) && stacked.some(({ cells }) => cells.some(holdsValue));
  return names.length >= 2 && !mayBeData ? count : 0;
}

function isUnit(cell: string): boolean {
  const parts = cell.replace(/^in /i, "").split("/");
  return BRACKETED.test(cell) || parts.every((part) => UNIT_WORD.test(part.trim()));
}
