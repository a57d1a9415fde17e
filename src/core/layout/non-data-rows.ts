import { headerKey } from "../syntax/header-key";
import { type CellKind, kindOf } from "../syntax/sniffer/cell-kind";

/** What a row below the header may be, other than data. */
export type NonDataKind = "totals" | "units" | "second-header" | "repeated-header";

const FIGURE = /^\D{0,5}\d[\d\s.,'’]*\D{0,9}$/;
const PLACEHOLDER = /^(?:|[-–—?.]+|n\/?a|n\.a\.|nan|null|none|nil|tbd|tba|unknown|#\S+)$/i;

const BRACKETED = /^[([].{1,20}[)\]]$/;
const UNIT_WORD =
  /^(?:\p{Sc}|[%‰°]|°[CF]|[kcmµμnd]?(?:m|g|l|s)[²³23]?|t|h|min|sec|hours?|days?|years?|lbs?|oz|ft|in|inch(?:es)?|mph|ppm|[kmg]?(?:b|hz|wh?|v|pa|j|cal)|hpa|bar|psi|mah|deg(?:rees)?|percent|pcs?\.?|pieces?|units?|items?|each|ea|qty|stk\.?|stück|шт\.?|кг|руб\.?|eur|usd|gbp|chf|jpy|cny|cad|aud|sek|nok|dkk|pln|czk|rub|inr)$/iu;

/** For lower-case text: ignoring case in so many scripts would take milliseconds to compile. */
const TOTAL_WORD =
  /^(?:(?:grand|sub|overall)[ -]?)?(?:totals?|sum|summe|gesamt(?:summe)?|totale|totaal|totalt|total général|somme|suma|summa|razem|celkem|toplam|итого|всего|合计|合計|总计|總計|総計|합계)\s*(?::|\(.*\):?)?$/;

/** The columns in which the rows hold that kind of value, and nothing else but empty cells. */
export function columnsOfKind(wanted: CellKind, rows: readonly (readonly string[])[], width: number): Set<number> {
  const found = new Set<number>();
  for (let index = 0; index < width; index++) {
    let kind: CellKind = "missing";
    for (const row of rows) {
      const own = kindOf(row[index]?.trim() ?? "");
      if (own !== "missing") kind = own;
      if (kind !== "missing" && kind !== wanted) break;
    }
    if (kind === wanted) found.add(index);
  }
  return found;
}

/** A word such as "Total", and otherwise only figures. Nearly every other row is told by its first cell. */
export function looksLikeTotals(count: number, cellText: (index: number) => string): boolean {
  let filled = 0;
  for (let index = 0; index < count; index++) {
    const cell = cellText(index).trim();
    if (PLACEHOLDER.test(cell)) continue;
    if (!(filled++ === 0 ? TOTAL_WORD : FIGURE).test(cell.toLowerCase())) return false;
  }
  return filled > 1;
}

export interface BelowHeader {
  readonly cells: readonly string[];
  readonly headers: readonly string[];
  /** Those that hold numbers or dates in the rows after this one. */
  readonly valueColumns: readonly number[];
  readonly knownHeaders: readonly string[];
}

/** What the first row below the header is. One word in a column of numbers is a fault, and no evidence. */
export function classifyBelowHeader(row: BelowHeader): NonDataKind | undefined {
  const cells = row.cells.map((cell) => cell.trim());
  const filled = cells.filter((cell) => !PLACEHOLDER.test(cell));
  if (cells.length < 2 || filled.some((cell) => ["number", "date"].includes(kindOf(cell)))) return undefined;
  // A dash is the unit of what has none.
  if (filled.length === 0) return row.valueColumns.some((index) => cells[index] === "-") ? "units" : undefined;

  const known = new Set([...row.headers, ...row.knownHeaders].map(headerKey));
  const names = filled.filter((cell) => known.has(headerKey(cell))).length;
  if (names >= 2 && names * 2 > filled.length) return "second-header";

  const aboveNumbers = row.valueColumns.map((index) => cells[index] ?? "").filter((cell) => !PLACEHOLDER.test(cell));
  if (aboveNumbers.length === 0) return undefined;
  const others = filled.length - aboveNumbers.length;
  if (aboveNumbers.every(isUnit) && (others === 0 || aboveNumbers.length > 1 || filled.every(isUnit))) return "units";
  if (filled.some((cell) => /\d/.test(cell))) return undefined;
  const hasGroups = new Set(row.headers).size < row.headers.length || row.headers.slice(1).includes("");
  const isEverywhere = aboveNumbers.length === row.valueColumns.length && aboveNumbers.length > 1;
  return hasGroups || isEverywhere ? "second-header" : undefined;
}

function isUnit(cell: string): boolean {
  const parts = cell.replace(/^in /i, "").split("/");
  return BRACKETED.test(cell) || parts.every((part) => UNIT_WORD.test(part.trim()));
}
