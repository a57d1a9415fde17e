import { headerKey } from "../syntax/header-key";
import { isValue, kindOf } from "../syntax/sniffer/cell-kind";
import { parseLenientNumber } from "../values/lenient-number";
import { isPlaceholder } from "../values/null-values";

/** What a row below the header may be, other than data. */
export type NonDataKind =
  "totals" | "units" | "second-header" | "repeated-header" | "reordered-header" | "changed-header" | "second-table";

const MAX_NAME_WORDS = 4;

const BRACKETED = /^[([].{1,20}[)\]]$/;
const UNIT_WORD =
  /^(?:\p{Sc}|[%‰°]|°[CF]|[kcmµμnd]?(?:m|g|l|s)[²³23]?|t|h|min|sec|hours?|days?|years?|lbs?|oz|ft|in|inch(?:es)?|mph|ppm|[kmg]?(?:b|hz|wh?|v|pa|j|cal)|hpa|bar|psi|mah|deg(?:rees)?|percent|pcs?\.?|pieces?|units?|items?|each|ea|qty|stk\.?|stück|шт\.?|кг|руб\.?|eur|usd|gbp|chf|jpy|cny|cad|aud|sek|nok|dkk|pln|czk|rub|inr)$/iu;

/** For lower-case text: ignoring case in so many scripts would take milliseconds to compile. */
const TOTAL_WORD =
  /^(?:(?:grand|sub|overall)[ -]?)?(?:totals?|sum|summe|gesamt(?:summe)?|totale|totaal|totalt|total général|somme|suma|summa|razem|celkem|toplam|итого|всего|合计|合計|总计|總計|総計|합계)\s*(?::|\(.*\):?)?$/;

function isEmpty(cell: string): boolean {
  return cell === "" || isPlaceholder(cell);
}

/** A word such as "Total", and otherwise only figures. Nearly every other row is told by its first cell. */
export function looksLikeTotals(count: number, cellText: (index: number) => string): boolean {
  let filled = 0;
  for (let index = 0; index < count; index++) {
    const cell = cellText(index).trim();
    if (isEmpty(cell)) continue;
    if (!(filled++ === 0 ? TOTAL_WORD.test(cell.toLowerCase()) : parseLenientNumber(cell))) return false;
  }
  return filled > 1;
}

/** What a row further down is, if it holds the header's names, as where two exports were joined. */
export function classifyLaterHeader(cells: readonly string[], headers: readonly string[]): NonDataKind | undefined {
  const keys = cells.map(headerKey);
  const known = headers.map(headerKey);
  while (keys.length > known.length && keys.at(-1) === "") keys.pop();
  if (keys.length === known.length && keys.every((key, index) => key === known[index])) return "repeated-header";
  const names = new Set(known.filter((key) => key !== ""));
  const filled = keys.filter((key) => key !== "");
  const shared = new Set(filled.filter((key) => names.has(key))).size;
  // Years or sizes may be both names and values.
  const isWord = (cell: string): boolean => !isValue(kindOf(cell.trim()));
  if (shared < 2 || !cells.some((cell, index) => isWord(cell) && names.has(keys[index] ?? ""))) return undefined;
  if (shared === names.size && shared === filled.length) return "reordered-header";
  const holdsOnlyNames = cells.every((cell, index) => isWord(cell) || names.has(keys[index] ?? ""));
  return holdsOnlyNames && (shared === names.size || 3 * shared >= 2 * filled.length) ? "changed-header" : undefined;
}

/** The row's cells up to the last that is filled, if they are all short, distinct names. Otherwise none. */
export function namesIn(cells: readonly string[]): string[] {
  const names = cells.map((cell) => cell.trim());
  while (names.at(-1) === "") names.pop();
  const isName = (cell: string): boolean => kindOf(cell) === "text" && cell.split(" ").length <= MAX_NAME_WORDS;
  return names.every(isName) && new Set(names).size === names.length ? names : [];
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
  if (cells.length < 2 || filled.some((cell) => isValue(kindOf(cell)))) return undefined;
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
