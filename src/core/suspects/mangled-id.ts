/**
 * Finds a long id that a spreadsheet rewrote in scientific notation, such as `4.00638E+12`. It offers a fix only if no
 * digit was lost.
 */
import { SEES_ONLY_DAMAGE } from "../text/blind-spots";
import { quoteValue } from "../text/wording";
import { isDigits } from "../values/number";
import { type SurveyedColumn, type SuspectCheck, suspicion, wholeSpan } from "./check";
import { eachText, type Steps } from "./steps";

const PLUS = 0x2b;
const MINUS = 0x2d;
const LONGEST_NUMBER = 32;

/** A spreadsheet writes this for a number of nine digits or more that its column is too narrow for. */
const MANGLED = /^([1-9])(?:[.,](\d+))?E\+(0[89]|[12]\d)$/i;
const SCIENTIFIC = /^[+-]?[\d.,]+E[+-]\d\d$/i;
const ID_HEADER =
  /\b(?:ids?|sku|ean\d*|upc|gtin\d*|isbn\d*|imei|mpn|iban|\w*code|\w*phone|tel|mobile|account|card|tracking|serial|zip)\b/;

const LONG_DIGITS = 9;
/** Ids of one kind differ in length by no more than this, as EAN-8 and GTIN-14 do. Amounts differ by more. */
const MAX_ID_LENGTHS = 4;
const MAX_SHARE = 0.25;

/** Whether a header, as `headerWords` gives it, suggests ids or codes. */
export function namesIds(header: string): boolean {
  return ID_HEADER.test(header);
}

/** Tells a long id that became `1.2E+11` from a measurement that is rightly written so. */
export function* mangledId({ sample, header, filled }: SurveyedColumn): Steps<SuspectCheck | undefined> {
  if (namesIds(header)) return check;
  let [mangled, scientific] = [0, 0];
  const digitLengths = new Set<number>();
  yield* eachText(sample.values, (value, id) => {
    const { length } = value;
    if (length > LONGEST_NUMBER) return;
    if (hasExponent(value, 0, length)) {
      if (MANGLED.test(value)) mangled += sample.countOf(id);
      else if (SCIENTIFIC.test(value)) scientific++;
    } else if (length >= LONG_DIGITS - MAX_ID_LENGTHS && isDigits(value, 0, length)) {
      digitLengths.add(length);
    }
  });
  const holdsAmounts = scientific > 0 || digitLengths.size > MAX_ID_LENGTHS;
  return mangled <= Math.max(1, MAX_SHARE * filled) && !holdsAmounts ? check : undefined;
}

const check: SuspectCheck = {
  signature: () => "mangled",
  blindSpots: SEES_ONLY_DAMAGE,

  passes: (text, start, end) => !hasExponent(text, start, end) || !MANGLED.test(text.slice(start, end)),

  explain(value) {
    const [, first = "", rest = "", exponent] = MANGLED.exec(value) ?? [];
    const lost = Number(exponent) - rest.length;
    const guess = `${quoteValue(value)} looks like an id of ${Number(exponent) + 1} digits that a spreadsheet took for a number.`;
    // Zeros in place of the lost digits would pass for a real id, so there is no fix unless all are there.
    if (lost > 0) return [suspicion(wholeSpan(value), `${guess} Its end is lost: take it from the original data.`)];
    return [suspicion(wholeSpan(value), guess, lost === 0 ? [first + rest] : [])];
  },
};

/** Whether the span ends like `E+11`. */
export function hasExponent(text: string, start: number, end: number): boolean {
  if (end - start < 5) return false;
  const sign = text.charCodeAt(end - 3);
  return (sign === PLUS || sign === MINUS) && (text[end - 4] === "E" || text[end - 4] === "e");
}
