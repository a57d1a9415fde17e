import { headerKey } from "../syntax/header-key";

/** What a row below the header may be, other than data. */
export type NonDataKind = "totals" | "units" | "second-header" | "repeated-header";

const NUMBER = /^[-+(]?\p{Sc}?\s?[-+]?\d[\d\s.,'’]*\)?\s?(?:%|\p{Sc})?$/u;
const PLACEHOLDER = /^(?:|[-–—?.]+|n\/?a|n\.a\.|nan|null|none|nil|tbd|tba|unknown|#\S+)$/i;

const BRACKETED = /^[([].{1,20}[)\]]$/;
const UNIT_WORD =
  /^(?:\p{Sc}|[%‰°]|°[CF]|[kcmµμnd]?(?:m|g|l|s)[²³23]?|t|h|min|sec|hours?|days?|years?|lbs?|oz|ft|in|inch(?:es)?|mph|ppm|[kmg]?(?:b|hz|wh?|v|pa|j|cal)|hpa|bar|psi|mah|deg(?:rees)?|percent|pcs?\.?|pieces?|units?|items?|each|ea|qty|stk\.?|stück|шт\.?|кг|руб\.?|eur|usd|gbp|chf|jpy|cny|cad|aud|sek|nok|dkk|pln|czk|rub|inr)$/iu;

const TOTAL_WORD =
  /^(?:(?:grand|sub|overall)[ -]?)?(?:totals?|sum|summe|gesamt(?:summe)?|totale|totaal|totalt|total général|somme|suma|summa|razem|celkem|toplam|итого|всего|合计|合計|总计|總計|総計|합계)\s*(?::|\(.*\):?)?$/iu;

export function looksNumeric(cell: string): boolean {
  return NUMBER.test(cell.trim());
}

/** The columns in which the rows hold numbers, and nothing else but placeholders. */
export function findNumericColumns(rows: readonly (readonly string[])[], width: number): Set<number> {
  const numeric = new Set<number>();
  for (let index = 0; index < width; index++) {
    const cells = rows.map((row) => row[index]?.trim() ?? "").filter((cell) => !PLACEHOLDER.test(cell));
    if (cells.length > 0 && cells.every(looksNumeric)) numeric.add(index);
  }
  return numeric;
}

/** A word such as "Total", and otherwise only figures. */
export function looksLikeTotals(cells: readonly string[]): boolean {
  const [label = "", ...figures] = cells.map((cell) => cell.trim()).filter((cell) => !PLACEHOLDER.test(cell));
  return (
    TOTAL_WORD.test(label) && figures.length > 0 && figures.every((cell) => /^\D{0,5}\d[\d\s.,'’]*\D{0,9}$/.test(cell))
  );
}

export interface BelowHeader {
  readonly cells: readonly string[];
  readonly headers: readonly string[];
  /** Judged from the rows after this one. */
  readonly numericColumns: ReadonlySet<number>;
  readonly knownHeaders: readonly string[];
}

/** What the first row below the header is. One word in a column of numbers is a fault, and no evidence. */
export function classifyBelowHeader(row: BelowHeader): NonDataKind | undefined {
  const cells = row.cells.map((cell) => cell.trim());
  const filled = cells.filter((cell) => !PLACEHOLDER.test(cell));
  if (filled.length === 0 || cells.length < 2 || filled.some(looksNumeric)) return undefined;

  const known = new Set([...row.headers, ...row.knownHeaders].map(headerKey));
  const names = filled.filter((cell) => known.has(headerKey(cell))).length;
  if (names >= 2 && names * 2 > filled.length) return "second-header";

  const aboveNumbers = [...row.numericColumns]
    .map((index) => cells[index] ?? "")
    .filter((cell) => !PLACEHOLDER.test(cell));
  if (aboveNumbers.length === 0) return undefined;
  const others = filled.length - aboveNumbers.length;
  if (aboveNumbers.every(isUnit) && (others === 0 || aboveNumbers.length > 1 || filled.every(isUnit))) return "units";
  if (filled.some((cell) => /\d/.test(cell))) return undefined;
  const hasGroups = new Set(row.headers).size < row.headers.length || row.headers.slice(1).includes("");
  const isEverywhere = aboveNumbers.length === row.numericColumns.size && aboveNumbers.length > 1;
  return hasGroups || isEverywhere ? "second-header" : undefined;
}

function isUnit(cell: string): boolean {
  const parts = cell.replace(/^in /i, "").split("/");
  return BRACKETED.test(cell) || parts.every((part) => UNIT_WORD.test(part.trim()));
}
