/** Finds a letter, a currency sign or another notation among plain numbers: `1O5`, `$29`, `29,99`. Also a far-off number. */
import { isBareNumber } from "../columns/number-tally";
import { isLetterSize } from "../suggestions/sizes";
import { SPACE } from "../text/characters";
import { quoteValue } from "../text/wording";
import { readNumber } from "../values/number";
import { numberRepairs } from "../values/number-repairs";
import type { Replacement } from "../values/replacement";
import { describeShare, Sensitivity, type SurveyedColumn, type SuspectCheck, suspicion, wholeSpan } from "./check";
import { usualRange } from "./far-number";
import { hasExponent } from "./mangled-id";
import { outliersAmong } from "./outliers";
import { eachText, type Steps } from "./steps";

const MIN_NUMBERS = 5;
/** By sensitivity, and as a share of the numbers. */
const MAX_OUTLIER_SHARE = [0.12, 0.5, 0.5] as const;
const MAX_FIGURES_SHARE = 0.02;

/** Digits and punctuation, as in a phone number or a colour. */
const FIGURES = /^(?=.*\d)[\d .,:;*/()+_-]+$/;
/** A bound or a range, which is at home among plain numbers. */
const INEXACT = /^(?:[<>≤≥~]=? ?[\d.,]+|[\d.,]+(?:\+|\*+| ?[-–/] ?[\d.,]+))$/;
/** Whole numbers between commas. With three or more that are not in thousands, they can only be a list. */
const NUMBER_LIST = /^\d+(?:, ?\d+)+$/;
const GROUPED = /^\d{1,3}(?:,\d{2,3})*,\d{3}$/;
const MAX_GROUPS = 5;
const MIN_LISTS = 2;
/** Numbers that are labels, among which `12A` or `One size` is nothing odd. */
const LABEL_HEADER =
  /\b(?:size|sku|\w*code|zip|house|street|address|apt|room|floor|version|model|grade|class|name|title|label|ref|part|\w*phone|fax|(?:option|attribute)\W*\d* value)(?:\W*(?:no|nr|number|\d|s))?\W*$/;

/** A number with a letter, such as `4A`. `O`, `I` and `l` are likelier mistyped digits. */
const LETTERED = /^\d+[A-HJ-NP-Za-hjkm-np-w]$/;

export function* oddNumber(column: SurveyedColumn): Steps<SuspectCheck | undefined> {
  const { decimal, guess, sensitivity } = column;
  const numbers = guess.evidence.numbers.bare;
  if (numbers < MIN_NUMBERS) return undefined;
  const outliers = outliersAmong(column, numbers, (word) => isBareNumber(word, 0, word.length, decimal));
  if (outliers.count > Math.max(1, MAX_OUTLIER_SHARE[sensitivity] * numbers) || outliers.misfits > numbers / 2)
    return undefined;

  const repairsOf = (value: string): Replacement[] => numberRepairs(value, { decimal });
  // Repairing `1O5` drops nothing, as it would from `12A`.
  const hasLetterForDigit = (value: string): boolean =>
    /[OolI]/.test(value) && repairsOf(value).some((repair) => repair.value.length === value.length);
  const holdsLabels = sensitivity === Sensitivity.strict && LABEL_HEADER.test(column.header);
  const holdsSeries = outliers.count > 1 && (yield* hasLetteredSeries(column));
  const holdsLists = outliers.count > 1 && (yield* hasNumberLists(column));
  const range = yield* usualRange(column);
  const { min = -Infinity, max = Infinity } = range ?? {};
  // Figures with other punctuation, such as `199,170,90`, are another notation unless they are very rare.
  const checksFigures = outliers.count <= MAX_FIGURES_SHARE * numbers;
  const isOdd = (value: string): boolean => {
    if (INEXACT.test(value) || outliers.allows(value) || (holdsSeries && LETTERED.test(value))) return false;
    if (holdsLists && NUMBER_LIST.test(value)) return false;
    if (holdsLabels) return hasLetterForDigit(value);
    if (FIGURES.test(value)) return checksFigures || repairsOf(value).length > 0;
    return !isLetterSize(value) || value !== value.toUpperCase();
  };
  const isFar = (number: number): boolean => number < min || number > max;
  return {
    basis: "form",
    blindSpots: { ignoresDigits: !range },
    rule: () => "numeric",
    signature: () =>
      JSON.stringify([
        "number",
        decimal,
        holdsLabels,
        holdsSeries,
        holdsLists,
        checksFigures,
        min,
        max,
        outliers.signature,
      ]),
    fastAccept(text, start, end) {
      const number = readNumber(text, start, end, decimal);
      // `readNumber` passes over a NUL at either edge, which another check must see.
      const isPlain =
        !hasExponent(text, start, end) && text.charCodeAt(start) > SPACE && text.charCodeAt(end - 1) > SPACE;
      return number >= min && number <= max && isPlain;
    },
    passes: (text, start, end) =>
      isBareNumber(text, start, end, decimal)
        ? !isFar(readNumber(text, start, end, decimal))
        : !isOdd(text.slice(start, end)),
    explain(value) {
      const number = readNumber(value, 0, value.length, decimal);
      if (range && isFar(number)) return [range.explain(value, number)];
      const message = `${quoteValue(value)} looks out of place: ${describeShare(numbers, column)} are plain numbers.`;
      return [suspicion(wholeSpan(value), message, repairsOf(value))];
    },
  };
}

/** Beside `3,4,5` and `12,7,40`, `6,7` is a list too, and no fraction. */
function* hasNumberLists({ sample }: SurveyedColumn): Steps<boolean> {
  let lists = 0;
  yield* eachText(sample.values, (value) => {
    const items = NUMBER_LIST.test(value) ? value.split(",").length : 0;
    if (items > 2 && (items > MAX_GROUPS || !GROUPED.test(value))) lists++;
  });
  return lists >= MIN_LISTS;
}

/** Labels come in a series that starts with the first letters: `4A` and `4B`, or `4A` and `7A`. Slips do not. */
function* hasLetteredSeries({ sample }: SurveyedColumn): Steps<boolean> {
  let [early, late] = [0, 0];
  yield* eachText(sample.values, (value) => {
    if (!LETTERED.test(value)) return;
    if (/[a-d]$/i.test(value)) early++;
    else late++;
  });
  return early >= 2 && early > late;
}
