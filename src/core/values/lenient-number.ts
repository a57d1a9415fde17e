/**
 * The lenient number grammar: numbers as people write them, such as `$1,234.50`, `(5)`, `1 200 kg` and `19.99 DR`.
 * Guesses and repairs use it; rules use the strict one in `number.ts`. It gives every reading and chooses none.
 */
import { type DecimalMark, readNumber } from "./number";
import { CURRENCY_SIGN, isCurrency, isUnit, scaleOf, signOf } from "./number-affixes";

/** One way to understand a number's digits and marks. */
export interface DigitsReading {
  /** Without grouping. Empty in `.5`. */
  readonly whole: string;
  /** Empty if there is none. */
  readonly fraction: string;
  /** The character that this reading takes for grouping, if any. */
  readonly group: string | undefined;
  /** The decimal mark that this reading needs: `,` for `1,5` and for `1.234.567`; none for `12` or `1 200`. */
  readonly mark: DecimalMark | undefined;
}

export interface LenientNumber {
  readonly sign: "" | "+" | "-";
  /** `plain` is a sign in front, or none. `accounting` is `(5)`, `5-` or `- 5`. `word` is `DR`, `CR` and their kin. */
  readonly signStyle: "plain" | "accounting" | "word";
  /** The digits and the marks between them, in ASCII. Any special space is U+00A0. */
  readonly digits: string;
  /** One, or two for the likes of `1,234`. */
  readonly readings: readonly DigitsReading[];
  /** Such as `e-5`, or empty. */
  readonly exponent: string;
  /** The power of ten that `k` or `%` stands for, or 0. */
  readonly scale: number;
  /** The most doubtful thing around the digits, signs aside. A `symbol` is `$` or `%`; a `word` is one not known. */
  readonly affix: "none" | "symbol" | "unit" | "word";
}

const MAX_LENGTH = 64;
const MAX_WORD_LENGTH = 12;
const PLAIN = /^-?\d+(?:[.,]\d+)?$/;
/** The point of `Rs.5` ends a word, and `5,-` is five. */
const PARTS =
  /^(\D{0,8}?)((?:(?<![A-Za-z])[.,])?\d(?:[\d.,' _\xA0]*\d)?)([.,]-{0,2}(?![.,\d]))?([eE][+-]?\d+)?(\D{0,24})$/;
const SYMBOL = new RegExp(`^(?:${CURRENCY_SIGN}|[%‰])$`);
/** Signs, brackets and symbols stand alone. Anything else runs on to the next space. */
const PIECE = new RegExp(
  String.raw`[-+()]|[A-Z]{0,2}${CURRENCY_SIGN}(?!/)|[^-+()\s]+?(?=${CURRENCY_SIGN}|[-+()\s]|$)`,
  "g",
);
const WORD = /^(?:[A-Za-z°"\xAA-\u1FFF\u3040-\uD7FF][^,;:|<>=*&#@?!]*)$/;
const THOUSANDS = /^[1-9]\d{0,2}([.,' _\xA0])\d{3}(?:\1\d{3})*$/;
const LAKHS = /^[1-9]\d?(,)(?:\d\d,)+\d{3}$/;

/** The parts of a number, or undefined if the text is none. */
export function parseLenientNumber(text: string): LenientNumber | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const [, before = "", digits, bareMark, exponent = "", after = ""] = PARTS.exec(withPlainCharacters(text)) ?? [];
  if (digits === undefined) return undefined;
  const readings = readDigits(digits);
  const affixes = readings.length > 0 ? readAffixes(before, after) : undefined;
  if (!affixes) return undefined;
  // Exports put an apostrophe before a sign, so that a spreadsheet does not take the cell for a formula.
  const hasSymbol = affixes.affix === "none" && (before.startsWith("'") || bareMark !== undefined);
  const { sign, signStyle, scale, affix } = affixes;
  return { sign, signStyle, scale, affix: hasSymbol ? "symbol" : affix, digits, readings, exponent };
}

/** Whether a trimmed cell is a number in some locale, with at most a currency's symbol or `%` beside it. */
export function looksLikeNumber(text: string): boolean {
  if (PLAIN.test(text)) return true;
  const number = parseLenientNumber(text);
  return number !== undefined && number.signStyle !== "word" && (number.affix === "none" || number.affix === "symbol");
}

/** The likeliest value, or NaN. `15%` is 15 and `5k` is 5,000, as they compare with the plain numbers beside them. */
export function readLenientNumber(text: string, start: number, end: number, decimal: DecimalMark): number {
  const strict = readNumber(text, start, end, decimal);
  if (!Number.isNaN(strict)) return strict;
  const number = parseLenientNumber(text.slice(start, end));
  const reading = number && readingsUnder(number, decimal)[0];
  if (!reading) return NaN;
  const power = Number(number.exponent.slice(1)) + Math.max(0, number.scale);
  return Number(`${number.sign}${reading.whole}.${reading.fraction}e${power}`);
}

/** The decimal mark that a cell shows beyond doubt, if it is a number: none for `1,234` or `12`. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  const [only, other] = parseLenientNumber(text)?.readings ?? [];
  return other ? undefined : only?.mark;
}

/** Whether the digits may as well be several numbers: the sizes `36,38`, or `36 380`. No item starts with a zero. */
export function mayBeList({ digits }: LenientNumber): boolean {
  return /^(?:0|[1-9]\d*)(?:[, ](?:0|[1-9]\d*))+$/.test(digits);
}

/** Whether a guess such as a did-you-mean would change a number's sign or scale, as from `-1` to `1` or `5k` to `5`. */
export function changesSignOrScale(text: string, replacement: string): boolean {
  const from = parseLenientNumber(text);
  const to = from && parseLenientNumber(replacement);
  return to !== undefined && ((from?.sign === "-") !== (to.sign === "-") || from?.scale !== to.scale);
}

/** The readings, with the one that fits this decimal mark first. */
export function readingsUnder({ readings }: LenientNumber, decimal: DecimalMark): readonly DigitsReading[] {
  return readings[1]?.mark === decimal ? readings.toReversed() : readings;
}

/** Not NFKC as a whole, which would turn "5²" into "52". */
function withPlainCharacters(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u2007\u2009\u202F]/g, "\xA0")
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'")
    .trim();
}

function readDigits(digits: string): DigitsReading[] {
  if (!/[.,]/.test(digits)) return readWithMark(digits, undefined);
  return [...readWithMark(digits, "."), ...readWithMark(digits, ",")];
}

function readWithMark(digits: string, mark: DecimalMark | undefined): DigitsReading[] {
  const [whole = "", fraction = "", ...more] = mark ? digits.split(mark) : [digits];
  if (more.length > 0 || /\D/.test(fraction)) return [];
  if (!/\D/.test(whole)) return [{ whole, fraction, group: undefined, mark }];
  const group = (THOUSANDS.exec(whole) ?? LAKHS.exec(whole))?.[1];
  return group === undefined ? [] : [{ whole: whole.replaceAll(group, ""), fraction, group, mark }];
}

type Affixes = Pick<LenientNumber, "sign" | "signStyle" | "scale" | "affix">;

const NO_AFFIXES: Affixes = { sign: "", signStyle: "plain", scale: 0, affix: "none" };

/** Undefined if they cannot belong to one number: two signs, half a bracket, or a label as in `A12`. */
function readAffixes(before: string, after: string): Affixes | undefined {
  if (before === "" && after === "") return NO_AFFIXES;
  const front: string[] = before.replace(/^'/, "").match(PIECE) ?? [];
  const back: string[] = after.match(PIECE) ?? [];
  const signs: Pick<Affixes, "sign" | "signStyle">[] = [];
  const words: string[] = [];

  const isBracketed = front.includes("(") && back.includes(")");
  if (isBracketed) {
    front.splice(front.indexOf("("), 1);
    back.splice(back.indexOf(")"), 1);
    signs.push({ sign: "-", signStyle: "accounting" });
  }
  for (const piece of front) {
    const sign = piece.length > 1 ? signOf(piece) : undefined;
    if (piece === "-" || piece === "+")
      signs.push({ sign: piece, signStyle: /[-+]\s/.test(before) ? "accounting" : "plain" });
    else if (sign) signs.push({ sign, signStyle: "word" });
    else if (isCurrency(piece)) words.push(piece);
    else return undefined;
  }
  // `PEN12` and `RM-5` are codes.
  if (/[A-Za-z][-+]?$/.test(before)) return undefined;
  for (const piece of back) {
    const sign = signOf(piece);
    if (piece === "-") signs.push({ sign: "-", signStyle: "accounting" });
    else if (sign) signs.push({ sign, signStyle: "word" });
    else words.push(piece);
  }
  const meaning = signs.length > 1 ? undefined : readWords(words);
  const [{ sign, signStyle } = NO_AFFIXES] = signs;
  return meaning && { sign, signStyle, scale: meaning.scale, affix: meaning.affix };
}

function readWords(words: readonly string[]): Pick<Affixes, "scale" | "affix"> | undefined {
  const isMoney = words.some(isCurrency);
  const scales = words.flatMap((word) => scaleOf(word, isMoney) ?? []);
  const units = words.filter((word) => scaleOf(word, isMoney) === undefined);
  const [scale = 0] = scales;
  if (scales.length > 1 || units.filter((word) => !isCurrency(word)).length > 1) return undefined;
  if (words.every((word) => SYMBOL.test(word))) return { scale, affix: words.length > 0 ? "symbol" : "none" };
  // `5m` is five metres or five million.
  if (units.every(isUnit) && !units.includes("m")) return { scale, affix: "unit" };
  const isWord = (word: string): boolean =>
    word.length <= MAX_WORD_LENGTH && WORD.test(word) && !/^[²³¹¼-¾]/.test(word);
  return units.every((word) => isUnit(word) || isWord(word)) ? { scale, affix: "word" } : undefined;
}
