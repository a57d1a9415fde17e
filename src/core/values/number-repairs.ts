/**
 * Rewrites a number from the lenient grammar into the strict one, once for each reading, the likeliest first.
 * A repair is safe only if the cell has one reading and loses nothing. None drops a sign or a scale.
 */
import { type DigitsReading, type LenientNumber, mayBeList, parseLenientNumber, readingsUnder } from "./lenient-number";
import { isInteger, MAX_PADDING, type NumberNotation, readNumber } from "./number";
import type { Replacement } from "./replacement";

/** How many decimal places a number must have. */
export type Places = readonly [min: number, max: number];

/** Repairs for a column of numbers, with that many decimal places if `places` is given. */
export function numberRepairs(text: string, notation: NumberNotation, places?: Places): Replacement[] {
  return repairs(text, notation, ({ whole, fraction }, exponent) => {
    if (!places) return join(whole, fraction, notation) + exponent;
    const fitted = fraction.replace(/0+$/, "").padEnd(Math.min(places[0], MAX_PADDING), "0");
    const fits = exponent === "" && fitted.length >= places[0] && fitted.length <= places[1];
    return fits ? join(whole || (fitted ? "" : "0"), fitted, notation) : undefined;
  });
}

/** Repairs for a column of whole numbers. They also drop a fraction of zeros, and zeros in front. */
export function integerRepairs(text: string, notation: NumberNotation): Replacement[] {
  const found = repairs(text, notation, ({ whole, fraction }, exponent) =>
    exponent === "" && !/[1-9]/.test(fraction) ? whole.replace(/^0+/, "") || "0" : undefined,
  ).filter(({ value }) => isInteger(value, 0, value.length));
  // A whole number is seldom written with three decimals, so `12.000` is likelier twelve thousand than twelve.
  return found.toSorted((a, b) => b.value.length - a.value.length);
}

type Digits = Pick<DigitsReading, "whole" | "fraction">;

/** Writes one reading without its sign, or gives undefined if the column cannot hold it. */
type Writer = (digits: Digits, exponent: string) => string | undefined;

function repairs(text: string, notation: NumberNotation, write: Writer): Replacement[] {
  const retyped = withDigitsForLetters(text);
  const isRetyped = retyped !== text && /\d/.test(text) && isStrict(retyped, notation);
  const number = parseLenientNumber(isRetyped ? retyped : text);
  if (!number || number.affix === "word") return [];

  // In a column of percentages `15%` is 15, and in one of fractions 0.15.
  const scales = number.scale < 0 ? [0, number.scale] : [number.scale];
  const candidates = readingsUnder(number, notation.decimal).flatMap((reading) =>
    scales.flatMap((scale) => {
      const written = write(scaled(reading, scale), number.exponent);
      return written === undefined ? [] : { reading, value: number.sign + written };
    }),
  );
  // A cell that is right as it stands is not read another way.
  if (candidates.some(({ value }) => value === text)) return [];

  const holdsFractions = write({ whole: "1", fraction: "5" }, "") !== undefined;
  // Where no fraction fits, that rules out one reading of `1.200`. It does not rule out one of `12.000`.
  const readingCount = holdsFractions ? number.readings.length : candidates.length;
  // `2700K` may be kelvins, and `DR` is a plus in a ledger.
  const ambiguous = readingCount > 1 || number.scale !== 0 || number.signStyle === "word";
  const unique = new Map(candidates.map(({ value, reading }) => [value, reading]));
  return [...unique].map(([value, reading]) => {
    if (ambiguous) return { value, safe: false, ambiguous };
    // `1.234,50` shows that a `1.450` beside it passes as the wrong number, and a repair would remove that evidence.
    const isEvidence = holdsFractions && reading.group === notation.decimal;
    return { value, safe: !isRetyped && !isEvidence && isBeyondDoubt(number, reading, value, notation) };
  });
}

/** Whether writing the number as `value` is the only reading, loses nothing, and rests on no guess. */
function isBeyondDoubt(
  number: LenientNumber,
  reading: DigitsReading,
  value: string,
  notation: NumberNotation,
): boolean {
  if (number.readings.length > 1 || number.affix !== "none" || number.signStyle !== "plain") return false;
  if (/^\d+(?:\.\d{3}){3}$/.test(number.digits)) return false; // It may be an IP address.
  // Zeros in front may belong to a code.
  if (!value.startsWith(reading.whole, number.sign.length)) return false;
  const { decimal, decimalCertainty = "guessed" } = notation;
  const isMarkKnown = decimalCertainty !== "guessed";
  const hasOwnMark = reading.fraction !== "" && reading.mark === decimal;
  if (mayBeList(number) && !(hasOwnMark && isMarkKnown)) return false;
  if (isMarkKnown || hasOwnMark || !value.includes(decimal)) return true;
  // The repair would write a mark that is a guess. Only a point after a whole number is harmless in any file.
  return decimal === "." && reading.fraction === "" && reading.mark !== ",";
}

/** Moves the decimal mark in the text, since multiplying would round. */
function scaled({ whole, fraction }: Digits, power: number): Digits {
  if (power === 0) return { whole, fraction };
  const digits = "0".repeat(Math.max(0, -power)) + whole + fraction.padEnd(power, "0");
  const length = whole.length + Math.max(0, power);
  return { whole: digits.slice(0, length).replace(/^0+/, "") || "0", fraction: digits.slice(length) };
}

function join(whole: string, fraction: string, { decimal }: NumberNotation): string {
  return fraction === "" ? whole : whole + decimal + fraction;
}

function isStrict(text: string, { decimal }: NumberNotation): boolean {
  return !Number.isNaN(readNumber(text, 0, text.length, decimal));
}

/** "1O5" is 105, but "2l" is two litres. */
function withDigitsForLetters(text: string): string {
  return text.replace(/[Oo]/g, "0").replace(/[lI](?=[\d.,])/g, "1");
}
