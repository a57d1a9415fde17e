/**
 * Tells whether the first row below the header is a row of units or a second header row. Layout asks once. The rows
 * further down are told in `problems/non-data-row.ts`.
 */
import { headerKey } from "../syntax/header-key";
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
  const isEverywhere = aboveNumbers.length === valueColumns.length && aboveNumbers.length > 1;
  return hasGroups || isEverywhere ? "second-header" : undefined;
}

function isUnit(cell: string): boolean {
  const parts = cell.replace(/^in /i, "").split("/");
  return BRACKETED.test(cell) || parts.every((part) => UNIT_WORD.test(part.trim()));
}
