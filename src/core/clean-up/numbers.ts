/**
 * Rewrites a column's numbers in one notation. It works on the digits as text, so none is lost to floating point. The
 * decimal mark of `1,234` is the user's, the rules', or proven by the cells: never a guess.
 */
import { quoteValue } from "../text/wording";
import { type DigitsReading, type LenientNumber, parseLenientNumber } from "../values/lenient-number";
import { type DecimalMark, MAX_PADDING, type NumberNotation } from "../values/number";
import type { Left, Rewriter } from "./rewriter";

export interface NumberOptions {
  /** The decimal mark that the cells have now. Null takes it from the cells and the rules. */
  readonly from: DecimalMark | null;
  readonly decimal: DecimalMark;
  /** What parts the thousands. It may be empty. */
  readonly group: string;
  /** Null keeps each number's own. */
  readonly places: number | null;
  /** Allows rounding a number with more places, half away from zero. */
  readonly mayRound: boolean;
  /** Removes currency signs and units, and writes `(5)` as `-5`. */
  readonly isBare: boolean;
}

const MARK_NAMES = { ".": "point", ",": "comma" } as const;

export class NumberRewriter implements Rewriter {
  /** The first cell with two readings. */
  private open: string | undefined;
  /** For each mark, the first cell that can be read with it alone. */
  private readonly proofs = new Map<DecimalMark, string>();

  constructor(
    private readonly options: NumberOptions,
    private readonly file: NumberNotation,
  ) {}

  get openCell(): string | undefined {
    return this.mark ? undefined : this.open;
  }

  get note(): string | undefined {
    const { mark, open } = this;
    if (this.options.from || !mark || open === undefined) return undefined;
    const proof = this.proofs.get(mark);
    const source = proof === undefined ? "is stated for this file" : `${quoteValue(proof)} shows`;
    return `${quoteValue(open)} is read with the ${MARK_NAMES[mark]} as the decimal mark, as ${source}.`;
  }

  survey(text: string): void {
    const [only, other] = numberIn(text)?.readings ?? [];
    if (other) this.open ??= text;
    else if (only?.mark && !this.proofs.has(only.mark)) this.proofs.set(only.mark, text);
  }

  rewrite(text: string): string | Left {
    const number = numberIn(text);
    // The grammar's digits have one kind of space and of apostrophe. These replacements keep every offset.
    const plain = text.replace(/[\u2007\u2009\u202F]/g, "\xA0").replaceAll("’", "'");
    const start = number ? plain.indexOf(number.digits) : -1;
    if (!number || start < 0) return { reason: "not a number" };
    const { from, isBare } = this.options;
    const wanted = number.readings.length > 1 ? this.mark : from;
    const reading = number.readings.find(({ mark }) => !wanted || !mark || mark === wanted);
    if (!reading) return { reason: "another decimal mark" };
    const digits = this.print(reading, number.exponent !== "");
    if (digits === undefined) return { reason: "more decimal places" };
    // The mark of `5,-` stands for no fraction.
    const after = text.slice(start + number.digits.length).replace(/^[.,]-{0,2}/, "");
    if (!isBare) return text.slice(0, start) + digits + after;
    const changesMeaning = number.scale !== 0 || number.signStyle === "word";
    return changesMeaning
      ? { reason: "a word or sign that changes the amount" }
      : number.sign + digits + number.exponent;
  }

  private get mark(): DecimalMark | undefined {
    const { options, file, proofs } = this;
    const marks = new Set([...proofs.keys(), ...(file.decimalCertainty === "stated" ? [file.decimal] : [])]);
    return options.from ?? (marks.size === 1 ? [...marks][0] : undefined);
  }

  /** Undefined if it would have to round, and may not. The digits before an exponent keep their places. */
  private print(reading: DigitsReading, hasExponent: boolean): string | undefined {
    const { decimal, group, mayRound } = this.options;
    const wanted = hasExponent ? null : this.options.places;
    const places = wanted === null ? reading.fraction.length : Math.min(wanted, MAX_PADDING);
    const dropped = reading.fraction.slice(places);
    if (!mayRound && /[1-9]/.test(dropped)) return undefined;
    let digits = (reading.whole || "0") + reading.fraction.slice(0, places).padEnd(places, "0");
    if (/^[5-9]/.test(dropped)) digits = String(BigInt(digits) + 1n).padStart(digits.length, "0");
    const whole = digits.slice(0, digits.length - places);
    // With a zero in front it is likelier a code, and grouped it would be no number.
    const grouped = whole.startsWith("0") ? whole : whole.replace(/\B(?=(?:\d{3})+$)/g, group);
    return places === 0 ? grouped : grouped + decimal + digits.slice(whole.length);
  }
}

/** With a word that is not known, as in `12A`, it is likelier a label. */
function numberIn(text: string): LenientNumber | undefined {
  const number = parseLenientNumber(text);
  return number?.affix === "word" ? undefined : number;
}
