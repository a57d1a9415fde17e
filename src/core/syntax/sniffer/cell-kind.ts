/** `missing` is an empty cell or a stand-in for one, and fits any column. */
export type CellKind = "missing" | "number" | "date" | "address" | "text";

/** Longer cells are text. The bound also keeps the patterns quick. */
const LONGEST_VALUE = 48;

// The patterns are for lower-case text, which lets them compile sooner.
const DIGITS = String.raw`(?:\d+(?:\.|[.,]\d+)?|[.,]\d+|\d{1,3}(?:[., '’\xA0\u202F]\d{3})+(?:[.,]\d+)?)`;
const CURRENCY = "[$£¥\u20A0-\u20BF]";
const NUMBER = new RegExp(String.raw`^[-+−(]?(?:${CURRENCY}\s?-?)?${DIGITS}(?:e[-+]?\d+)?\s?(?:[%)]|${CURRENCY})?$`);

const MONTH = String.raw`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?`;
const DAY = String.raw`(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[- ]${MONTH}[- ]\d{2,4}|${MONTH} \d\d?,? \d{4})`;
const TIME = String.raw`\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)?(?: ?(?:z|utc|gmt|[-+]\d\d:?\d\d))?`;
const DATE = new RegExp(`^(?:${DAY}(?:[t ]${TIME})?|${TIME})$`);

const ADDRESS =
  /^(?:[a-z]+:\/\/[^\s,;|]+|[\w.+-]+@[\w.-]+|(?:[\da-f]{2}:){5}[\da-f]{2}|[\da-f]{4}(?::[\da-f]{0,4}){2,7})$/;
const MISSING = ["", "-", "?", "na", "n/a", "nan", "null", "none"];

// The patterns above take milliseconds to compile. These settle the cells of most files without them.
const MAY_BE_VALUE = /^(?:[^A-Za-z]{0,5}\d|[A-Za-z]{3,9}\.? \d\d?,? \d{4})/;
const PLAIN_NUMBER = /^-?\d+(?:[.,]\d+)?$/;
/** A time's colon, a second separator, or a month's name. */
const DATE_SIGN = /:|[-/.]\d+[-/.]|[A-Za-z]{3}[^;]*\d\d/;
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;

/** What a trimmed cell looks like, in any locale. */
export function kindOf(cell: string): CellKind {
  if (cell.length <= 4 && MISSING.includes(cell.toLowerCase())) return "missing";
  if (cell.length <= LONGEST_VALUE && MAY_BE_VALUE.test(cell)) {
    if (PLAIN_NUMBER.test(cell)) return "number";
    if (ISO_DAY.test(cell) || (DATE_SIGN.test(cell) && DATE.test(cell.toLowerCase()))) return "date";
    if (NUMBER.test(cell.toLowerCase())) return "number";
  }
  return (cell.includes(":") || cell.includes("@")) && ADDRESS.test(cell.toLowerCase()) ? "address" : "text";
}

export function isValue(kind: CellKind): boolean {
  return kind !== "text" && kind !== "missing";
}
