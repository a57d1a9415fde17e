import type { Replacement } from "./replacement";
import type { DecimalMark } from "../syntax/flavor";
import { isInteger, readNumber } from "./number";

const LONGEST_NUMBER = 64;
const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}(?= ))`;
const UNIT = String.raw`[\p{L}\p{Sc}%°"][\p{L}\p{Sc}²³/.]{0,11}`;
const DECORATED = String.raw`^([+-]?)(${CURRENCY} ?)?([+-]?)([.,]?\d(?:[\d.,' _]*\d)?)( ?${UNIT})?$`;
/** Letters that multiply the number before them, so that dropping them would give a wrong one. */
const MULTIPLIER = /^ ?(?:[kKM]|bn|mn|million|billion|thousand|万|千|億)$/;

let decorated: RegExp | undefined;

/**
 * The plain numbers that a text may stand for, best first. Dropping grouping or widening is safe; dropping a unit
 * or a currency loses something, and "1,234" can be read in two ways.
 */
export function mendNumber(text: string, decimal: DecimalMark): Replacement[] {
  if (text.length > LONGEST_NUMBER || !/[0-9０-９]/.test(text)) return [];
  const retyped = withDigitsForLetters(text);
  if (retyped !== text && !Number.isNaN(readNumber(retyped, 0, retyped.length, decimal))) {
    return [{ value: retyped, safe: false }];
  }
  const parts = (decorated ??= new RegExp(DECORATED, "u")).exec(withPlainCharacters(text));
  if (!parts) return [];
  const [, outerSign = "", currency, innerSign = "", body = "", unit] = parts;
  if ((outerSign && innerSign) || MULTIPLIER.test(unit ?? "")) return [];

  const marks: DecimalMark[] = [decimal, decimal === "." ? "," : "."];
  const readings = new Set(marks.flatMap((mark) => ungrouped(body, mark)?.replace(mark, decimal) ?? []));
  // A number that is right under the file's own mark is not read the other way too.
  const numbers = readings.has(body) ? [body] : [...readings];
  const safe = numbers.length === 1 && !currency && !unit;
  return numbers
    .map((number) => ({ value: outerSign + innerSign + number, safe }))
    .filter(({ value }) => value !== text);
}

/** "1O5" is 105, but "2l" is two litres. */
function withDigitsForLetters(text: string): string {
  return text.replace(/[Oo]/g, "0").replace(/[lI](?=[\d.,])/g, "1");
}

/** Not NFKC as a whole, which would turn "5²" into "52". */
function withPlainCharacters(text: string): string {
  return text
    .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s/g, " ")
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'")
    .trim();
}

/** The digits without their grouping, if they are well formed with this decimal mark. */
function ungrouped(body: string, mark: DecimalMark): string | undefined {
  const [whole = "", fraction, ...more] = body.split(mark);
  if (more.length > 0 || (fraction !== undefined && !/^\d+$/.test(fraction))) return undefined;
  const inThousands = /^[1-9]\d{0,2}([.,' _])\d{3}(?:\1\d{3})*$/.test(whole);
  const inLakhs = /^[1-9]\d?(?:,\d\d)+,\d{3}$/.test(whole);
  if (!inThousands && !inLakhs && !/^\d*$/.test(whole)) return undefined;
  return whole.replace(/\D/g, "") + (fraction === undefined ? "" : mark + fraction);
}

/** As `mendNumber`, for a column of whole numbers: it also drops a fraction of zeros, and zeros in front. */
export function mendInteger(text: string, decimal: DecimalMark): Replacement[] {
  if (text.length > LONGEST_NUMBER) return [];
  // A spreadsheet writes 12 as "12.0", but "12.000" may be twelve thousand.
  const asWritten = { value: text.trim(), safe: !/^[+-]?\d{1,3}[.,]000$/.test(text.trim()) };
  const mended = mendNumber(text, decimal);
  return (mended.length > 0 ? mended : [asWritten, ...mendNumber(text, decimal === "." ? "," : ".").map(guessed)])
    .map(({ value, safe }) => {
      const whole = value.replace(/[.,]0*$/, "");
      const unpadded = whole.replace(/^([+-]?)0+(?=\d)/, "$1");
      return { value: unpadded, safe: safe && unpadded === whole };
    })
    .filter(
      ({ value }, nth, all) =>
        isInteger(value, 0, value.length) && all.findIndex((other) => other.value === value) === nth,
    );
}

function guessed({ value }: Replacement): Replacement {
  return { value, safe: false };
}
