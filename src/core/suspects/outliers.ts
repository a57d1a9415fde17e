/**
 * Tells which cells of a typed column are outliers: not of its type, and no accepted way to say "no value" either.
 * The checks for odd numbers and odd dates share it. It counts nothing itself, but reads the guesser's evidence.
 */
import type { GuessEvidence } from "../columns/guess-column";
import { isNullValue, isPlaceholder } from "../values/null-values";
import { Sensitivity, type SurveyedColumn } from "./check";

const TOTALS_LABEL = /^(?:sub|grand )?totals?:?$/i;

/** A word that fills this share of a column is how the column says something, such as `n/a` or `on request`. */
const CONVENTION_SHARE = 0.03;
const CONVENTION_COUNT = 3;
/** Any other word that recurs is a category, as `Studio` is among numbers of bedrooms, unless slips are many. */
const CATEGORY_COUNT = 2;

export interface Outliers {
  readonly signature: string;
  /** The number of cells that are not of the type, null values aside. */
  readonly misfits: number;
  /** Those of them that are no convention of the column. */
  readonly count: number;
  /** Whether a cell that is not of the type is at home in the column all the same. */
  allows(value: string): boolean;
}

/** `matching` cells are of the type, which `accepts` tests. */
export function outliersAmong(
  { guess: { evidence }, sensitivity }: SurveyedColumn,
  matching: number,
  accepts: (word: string) => boolean,
): Outliers {
  const minCount = Math.max(CONVENTION_COUNT, CONVENTION_SHARE * nonBlankCount(evidence));
  const conventions = new Set<string>();
  let misfits = evidence.filled - matching;
  let conventional = 0;
  for (const [word, count] of [...evidence.placeholders, ...evidence.words]) {
    if (isNullValue(word) || accepts(word)) continue;
    if (isPlaceholder(word)) misfits += count;
    if (TOTALS_LABEL.test(word)) misfits -= count;
    else if (count >= minCount || (count >= CATEGORY_COUNT && sensitivity === Sensitivity.strict && isWord(word))) {
      conventions.add(word);
      conventional += count;
    }
  }
  return {
    signature: JSON.stringify([...conventions].sort()),
    misfits,
    count: misfits - conventional,
    allows: (value) => conventions.has(value) || isNullValue(value) || TOTALS_LABEL.test(value),
  };
}

function isWord(text: string): boolean {
  return !/\d/.test(text) && !isPlaceholder(text);
}

function nonBlankCount({ filled, placeholders }: GuessEvidence): number {
  return [...placeholders.values()].reduce((sum, count) => sum + count, filled);
}
