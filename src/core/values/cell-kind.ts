/**
 * Tells what one cell looks like, in any locale, where no column type is known yet. It is built on the shared number,
 * date and null grammars, and is only ever evidence for a guess.
 */
import { looksLikeDate } from "./date-readings";
import { looksLikeNumber } from "./lenient-number";
import { isPlaceholder } from "./null-values";

/** `missing` is an empty cell or a stand-in for one, and fits any column. */
export type CellKind = "missing" | "number" | "date" | "address" | "text";

/** Longer cells are text. The bound also keeps the patterns quick. */
const LONGEST_VALUE = 48;

/** A time of day alone, which the date grammar does not take. */
const TIME = /^\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)?(?: ?(?:z|utc|gmt|[-+]\d\d:?\d\d))?$/i;

const ADDRESS =
  /^(?:[a-z]+:\/\/[^\s,;|]+|[\w.+-]+@[\w.-]+|(?:[\da-f]{2}:){5}[\da-f]{2}|[\da-f]{4}(?::[\da-f]{0,4}){2,7})$/;

// The grammars take milliseconds to compile. These settle the cells of most files without them.
const MAY_BE_VALUE = /^(?:[^A-Za-z]{0,5}\d|[A-Za-z]{3,9}\.? \d\d?,? \d{4})/;
/** A time's colon, a second separator, or a month's name. */
const DATE_SIGN = /:|[-/.]\d+[-/.]|[A-Za-z]{3}[^;]*\d\d/;
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;

/** What a trimmed cell looks like, in any locale. */
export function cellKind(cell: string): CellKind {
  if (cell === "" || isPlaceholder(cell)) return "missing";
  if (cell.length <= LONGEST_VALUE && MAY_BE_VALUE.test(cell)) {
    if (ISO_DAY.test(cell) || (DATE_SIGN.test(cell) && (TIME.test(cell) || looksLikeDate(cell)))) return "date";
    if (looksLikeNumber(cell)) return "number";
  }
  return (cell.includes(":") || cell.includes("@")) && ADDRESS.test(cell.toLowerCase()) ? "address" : "text";
}

export function isValue(kind: CellKind): boolean {
  return kind !== "text" && kind !== "missing";
}

/** Whether a line's `#` belongs to a value and starts no comment: a spreadsheet's `#N/A` or `#REF!`, or `#1002`. */
export function startsWithHashValue(line: string): boolean {
  return /^#(?:N\/A|[A-Z][A-Z\d/_]+[!?]|\d\w*)(?:$|[,;\t|])/.test(line);
}
