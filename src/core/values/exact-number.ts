/**
 * Compares and divides numbers digit by digit, for those that a double would round: long ids, and fractions such as
 * 0.1. Every text given here must be a number of the strict grammar.
 */

/** A double tells apart all numbers that are written with this many characters or fewer. */
export const EXACT_LENGTH = 15;
/** Making a bigint takes quadratic time, so a long number is divided piece by piece. */
const PIECE_LENGTH = 200;

/** `sign` × `digits` × 10 ^ `exponent`. The digits have no zero at either end, so zero has none. */
interface Decimal {
  readonly sign: number;
  readonly digits: string;
  readonly exponent: number;
}

function decimalOf(written: string): Decimal {
  const [mantissa = "", power = "0"] = written.trim().split(/e/i);
  const [whole = "", fraction = ""] = mantissa.replace(/^[+-]/, "").split(/[.,]/);
  const all = (whole + fraction).replace(/^0+/, "");
  let end = all.length;
  while (all[end - 1] === "0") end--;
  if (end === 0) return { sign: 0, digits: "", exponent: 0 };
  const exponent = Number(power) - fraction.length + all.length - end;
  return { sign: mantissa.startsWith("-") ? -1 : 1, digits: all.slice(0, end), exponent };
}

/** Negative if `a` is less than `b`, and zero only if they are the same number. */
export function compareExactly(a: string, b: string): number {
  const [x, y] = [decimalOf(a), decimalOf(b)];
  if (x.sign !== y.sign) return x.sign - y.sign;
  const magnitude = x.digits.length + x.exponent - (y.digits.length + y.exponent);
  return x.sign * (magnitude || Number(x.digits > y.digits) - Number(x.digits < y.digits));
}

/** Equal for two texts only if they are the same number. */
export function exactKey(written: string): string {
  const { sign, digits, exponent } = decimalOf(written);
  return `${sign < 0 ? "-" : ""}${digits}e${exponent}`;
}

/** Nothing is a multiple of zero. */
export function isMultipleOf(written: string, step: string): boolean {
  const [value, unit] = [decimalOf(written), decimalOf(step)];
  if (unit.sign === 0 || value.sign === 0) return unit.sign !== 0;
  if (value.exponent < unit.exponent) return false;
  // Further zeros cannot help: the unit has fewer factors of 2 or 5 than this.
  const zeros = Math.min(value.exponent - unit.exponent, 4 * unit.digits.length);
  const digits = value.digits + "0".repeat(zeros);
  const divisor = BigInt(unit.digits);
  let rest = 0n;
  for (let at = 0; at < digits.length; at += PIECE_LENGTH)
    rest = BigInt(String(rest) + digits.slice(at, at + PIECE_LENGTH)) % divisor;
  return rest === 0n;
}
