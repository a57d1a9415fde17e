/**
 * The strict number grammar, which rules use: a sign, digits with one decimal mark, and an exponent. It has no
 * grouping and no units: those are in `lenient-number.ts`. It runs for every cell, so it reads spans in place.
 */
import { SPACE, trimmedEnd, trimmedStart } from "../text/characters";

export type DecimalMark = "." | ",";

/** How a file or a column writes its numbers. */
export interface NumberNotation {
  readonly decimal: DecimalMark;
  /** Unless it is given, the mark counts as guessed, and no safe fix rests on it. */
  readonly decimalCertainty?: "stated" | "certain" | "guessed" | undefined;
}

export const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;

/** Up to this many digits a double holds exactly, so one division rounds as `Number` would. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** Making a bigint takes quadratic time. */
const MAX_BIGINT_LENGTH = 4000;
/** A rule may ask for any number of digits, but no more zeros than this are added to meet it. */
export const MAX_PADDING = 20;
const EXPONENT = /^e[+-]?\d+$/i;
const LARGEST_INTEGER = "9223372036854775807";
const LARGEST_NEGATED = "9223372036854775808";

/** The number in the span, or NaN: a sign, digits with a decimal mark, an exponent. Outer spaces do not matter. */
export function readNumber(text: string, start: number, end: number, decimal: DecimalMark): number {
  const mark = decimal === "." ? 0x2e : 0x2c;
  const sign = text.charCodeAt(start);
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let digits = 0;
  let markAt = -1;
  let at = first;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (code === mark && markAt < 0) markAt = at;
    else break;
  }
  const count = at - first - (markAt < 0 ? 0 : 1);
  if (at === end && count > 0 && count <= EXACT_DIGITS) {
    const size = markAt < 0 ? digits : digits / (POWERS_OF_TEN[end - markAt - 1] ?? 1);
    return sign === MINUS ? -size : size;
  }
  if (hasEdgeSpace(text, start, end)) return readNumber(text, ...trimmedSpan(text, start, end), decimal);
  if (count <= 0 || (at < end && !EXPONENT.test(text.slice(at, end)))) return NaN;
  return Number(text.slice(start, end).replace(",", "."));
}

/** As `readNumber`, but a whole number too long for a double is a bigint, so that two ids never pass for one. */
export function readExactNumber(
  text: string,
  start: number,
  end: number,
  decimal: DecimalMark,
): number | bigint | undefined {
  const number = readNumber(text, start, end, decimal);
  if (Number.isNaN(number)) return undefined;
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER || end - start > MAX_BIGINT_LENGTH) return number;
  const written = text.slice(...trimmedSpan(text, start, end));
  return /^[+-]?\d+$/.test(written) ? BigInt(written) : number;
}

/** The number in the strict grammar, with at least that many decimal places. It never rounds. */
export function printNumber(value: number | bigint, decimal: DecimalMark, minPlaces = 0): string {
  const plain = String(value);
  if (!/^-?[\d.]+$/.test(plain)) return plain.replace(".", decimal);
  const [whole = "", fraction = ""] = plain.split(".");
  const places = fraction.padEnd(Math.min(minPlaces, MAX_PADDING), "0");
  return places === "" ? whole : whole + decimal + places;
}

/** The count of decimal places, or -1 unless the span is a number without an exponent. */
export function countPlaces(text: string, start: number, end: number, decimal: DecimalMark): number {
  if (Number.isNaN(readNumber(text, start, end, decimal))) return -1;
  let at = end;
  while (at > start && isDigits(text, at - 1, at)) at--;
  if (at > start && text[at - 1] === decimal) return end - at;
  return at === start || (at === start + 1 && at < end) ? 0 : -1;
}

/** Whether the span is a whole number without leading zeros that fits in 64 bits. Outer spaces do not matter. */
export function isInteger(text: string, start: number, end: number): boolean {
  const sign = text.charCodeAt(start);
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  if (!isDigits(text, first, end)) {
    return hasEdgeSpace(text, start, end) && isInteger(text, ...trimmedSpan(text, start, end));
  }
  const count = end - first;
  if (count > 1 && text.charCodeAt(first) === ZERO) return false;
  if (count !== LARGEST_INTEGER.length) return count < LARGEST_INTEGER.length;
  return text.slice(first, end) <= (sign === MINUS ? LARGEST_NEGATED : LARGEST_INTEGER);
}

/** Whether the span is one or more of 0 to 9. */
export function isDigits(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < ZERO || code > ZERO + 9) return false;
  }
  return start < end;
}

function hasEdgeSpace(text: string, start: number, end: number): boolean {
  if (text.charCodeAt(start) > SPACE && text.charCodeAt(end - 1) > SPACE) return false;
  return trimmedStart(text, start, end) > start || trimmedEnd(text, start, end) < end;
}

function trimmedSpan(text: string, start: number, end: number): [start: number, end: number] {
  const first = trimmedStart(text, start, end);
  return [first, trimmedEnd(text, first, end)];
}
