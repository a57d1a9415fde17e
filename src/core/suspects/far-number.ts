/**
 * Tells how far a number may lie from the rest of its column. Real data has long tails and placeholders such as `-999`,
 * so only a thorough check asks, and only about a number that a wide gap parts from all but a few.
 */
import { quoteValue } from "../text/wording";
import { readNumber } from "../values/number";
import {
  describeScope,
  doubtful,
  Sensitivity,
  type SurveyedColumn,
  suspicion,
  type Suspicion,
  wholeSpan,
} from "./check";
import { namesIds } from "./mangled-id";
import { eachText, type Steps } from "./steps";

const MIN_NUMBERS = 20;
const MIN_DISTINCT = 8;
/** This share of the numbers at each end is left out of the bulk. */
const TAIL_SHARE = 0.02;
/** A number is far off if it lies this many times the bulk's width beyond it. */
const WIDTHS = 8;
/** The bulk is this many times wider than its middle half at most, or the column has a long tail by nature. */
const MAX_SPREAD = 8;

export interface UsualRange {
  readonly min: number;
  readonly max: number;
  explain(value: string, number: number): Suspicion;
}

export function* usualRange(column: SurveyedColumn): Steps<UsualRange | undefined> {
  const { sample, decimal, sensitivity, header } = column;
  if (sensitivity !== Sensitivity.thorough || sample.distinct < MIN_DISTINCT || namesIds(header)) return undefined;
  const byId = new Float64Array(sample.values.length).fill(NaN);
  yield* eachText(sample.values, (value, id) => (byId[id] = readNumber(value, 0, value.length, decimal)));
  // A counter or a clock goes on past the surveyed rows.
  if (!column.wholeFile && byId.every((number, id) => !(number < (byId[id - 1] ?? NaN)))) return undefined;
  const numbers = new Float64Array(sample.ids)
    .map((id) => byId[id] ?? NaN)
    .filter(Number.isFinite)
    .sort();
  if (numbers.length < MIN_NUMBERS) return undefined;
  const at = (rank: number): number => numbers.at(rank) ?? 0;
  const [tail, quarter] = [Math.ceil(TAIL_SHARE * numbers.length), numbers.length >> 2];
  const [low, high] = [at(tail), at(-1 - tail)];
  if (high === low || high - low > MAX_SPREAD * (at(-1 - quarter) - at(quarter))) return undefined;
  // Rounded, so that an ordinary edit leaves the survey's signature as it is.
  const step = 10 ** Math.floor(Math.log10(high - low));
  const min = step * Math.floor((low - WIDTHS * (high - low)) / step);
  const max = step * Math.ceil((high + WIDTHS * (high - low)) / step);
  const print = (number: number): string => String(Number(number.toPrecision(15))).replace(".", decimal);
  return {
    min,
    max,
    explain(value, number) {
      const message = `${quoteValue(value)} is far from the rest: nearly all numbers ${describeScope(column)} lie between ${print(low)} and ${print(high)}.`;
      // The decimal mark may have been lost.
      const scaled = [10, 100, 1000].map((factor) => number / factor).filter((one) => one >= low && one <= high);
      const repairs = scaled.map((one) => doubtful(print(one)));
      return { ...suspicion(wholeSpan(value), message, repairs), rule: () => `between:${min},${max}` };
    },
  };
}
