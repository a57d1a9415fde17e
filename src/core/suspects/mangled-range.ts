/**
 * Finds a range or a code that a spreadsheet took for a date: `22-Dec` for the pages `12-22`. It has no fix, since the
 * spreadsheet may have changed the order of the numbers, or dropped digits.
 */
import { quoteValue } from "../text/wording";
import { describeShare, listedSuspects, type SurveyedColumn, type SuspectCheck, suspicion, wholeSpan } from "./check";
import { eachText, type Steps } from "./steps";

const MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)";
const SHORT_DATE = new RegExp(String.raw`^(?:\d\d?-${MONTH}|${MONTH}-\d\d)$`);
const TWO_NUMBERS = /^\d+[-/]\d+$/;
/** Beside `2019-20`, `2021-03` or `03/21`, `Mar-21` is one more period. */
const YEAR_FIRST = /^(?:19|20)\d\d\D/;
const MONTH_FIRST = /^(?:0\d|1[0-2])\D(?:19|20)?\d\d$/;
const LONGEST_VALUE = 20;
const MIN_PAIRS = 10;
const MIN_PAIRS_SHARE = 0.4;

export function* mangledRange(column: SurveyedColumn): Steps<SuspectCheck | undefined> {
  const { sample, guess, filled } = column;
  if (guess.type.kind === "date" || guess.evidence.numbers.strict === filled) return undefined;
  const dates: string[] = [];
  let [pairs, periods] = [0, 0];
  yield* eachText(sample.values, (value, id) => {
    if (value.length > LONGEST_VALUE) return;
    if (SHORT_DATE.test(value)) dates.push(value);
    if (!TWO_NUMBERS.test(value)) return;
    pairs += sample.countOf(id);
    if (YEAR_FIRST.test(value) || MONTH_FIRST.test(value)) periods += sample.countOf(id);
  });
  if (pairs < Math.max(MIN_PAIRS, MIN_PAIRS_SHARE * filled) || 2 * periods > pairs) return undefined;
  const evidence = `${describeShare(pairs, column)} are two numbers with a dash or a slash`;
  const messageFor = (value: string): string =>
    `${quoteValue(value)} seems to have been turned into a date by a spreadsheet: ${evidence}.`;
  return listedSuspects(new Map(dates.map((value) => [value, [suspicion(wholeSpan(value), messageFor(value), [])]])));
}
