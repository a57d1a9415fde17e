import type { DecimalMark } from "../syntax/flavor";
import { SPACE, trimmedEnd, trimmedStart } from "../text/characters";

export const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;

/** Up to this many digits a double holds exactly, so one division rounds as `Number` would. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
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
