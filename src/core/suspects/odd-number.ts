/** Finds a letter, a currency sign or another notation among plain numbers: `1O5`, `$29`, `29,99`. */
import { isBareNumber } from "../columns/number-tally";
import { isLetterSize } from "../suggestions/sizes";
import { SPACE } from "../text/characters";
import { formatCount, quoteValue } from "../text/wording";
import { readNumber } from "../values/number";
import { numberRepairs } from "../values/number-repairs";
import type { Replacement } from "../values/replacement";
import { describeScope, type Detector, suspicion, wholeSpan } from "./check";
import { hasExponent } from "./mangled-id";
import { outliersAmong } from "./outliers";

const MIN_NUMBERS = 5;
const MAX_OUTLIER_SHARE = 0.12;
const MAX_FIGURES_SHARE = 0.02;

/** Digits and punctuation, as in a phone number or a colour. */
const FIGURES = /^(?=.*\d)[\d .,:;*/()+_-]+$/;
/** A bound or a range, which is at home among plain numbers. */
const INEXACT = /^(?:[<>≤≥~]=? ?[\d.,]+|[\d.,]+(?:\+|\*+| ?[-–/] ?[\d.,]+))$/;
/** Numbers that are labels, among which `12A` or `One size` is nothing odd. */
const LABEL_HEADER =
  /\b(?:size|sku|\w*code|zip|house|street|address|apt|room|floor|version|model|grade|class|name|title|label|ref|part|\w*phone|fax|(?:option|attribute)\W*\d* value)(?:\W*(?:no|nr|number|\d|s))?\W*$/;

export const oddNumber: Detector = (column) => {
  const { decimal, guess } = column;
  const numbers = guess.evidence.numbers.bare;
  if (numbers < MIN_NUMBERS) return undefined;
  const outliers = outliersAmong(guess.evidence, numbers, (word) => isBareNumber(word, 0, word.length, decimal));
  if (outliers.count > Math.max(1, MAX_OUTLIER_SHARE * numbers) || outliers.misfits > numbers / 2) return undefined;

  const repairsOf = (value: string): Replacement[] => numberRepairs(value, { decimal });
  // Repairing `1O5` drops nothing, as it would from `12A`.
  const hasLetterForDigit = (value: string): boolean =>
    /[OolI]/.test(value) && repairsOf(value).some((repair) => repair.value.length === value.length);
  const holdsLabels = LABEL_HEADER.test(column.header);
  // Figures with other punctuation, such as `199,170,90`, are another notation unless they are very rare.
  const checksFigures = outliers.count <= MAX_FIGURES_SHARE * numbers;
  const isOdd = (value: string): boolean => {
    if (INEXACT.test(value) || outliers.allows(value)) return false;
    if (holdsLabels) return hasLetterForDigit(value);
    if (FIGURES.test(value)) return checksFigures || repairsOf(value).length > 0;
    return !isLetterSize(value) || value !== value.toUpperCase();
  };
  const evidence = `${formatCount(numbers)} of the ${formatCount(column.filled)} values ${describeScope(column)} are plain numbers`;
  return {
    signature: `number ${decimal} ${String(holdsLabels)} ${String(checksFigures)} ${outliers.signature}`,
    // `readNumber` passes over a NUL at either edge, which another check must see.
    fastAccept: (text, start, end) =>
      !Number.isNaN(readNumber(text, start, end, decimal)) &&
      !hasExponent(text, start, end) &&
      text.charCodeAt(start) > SPACE &&
      text.charCodeAt(end - 1) > SPACE,
    passes: (text, start, end) => isBareNumber(text, start, end, decimal) || !isOdd(text.slice(start, end)),
    explain: (value) => [
      suspicion(wholeSpan(value), `${quoteValue(value)} looks out of place: ${evidence}.`, repairsOf(value)),
    ],
  };
};
