/** Finds a lone small letter in a column of capitals, as in `ALgBANY`. Only for a file that is known to have slips. */
import { quoteValue } from "../text/wording";
import {
  describeShare,
  listedSuspects,
  type SurveyedColumn,
  type SuspectCheck,
  suspicion,
  type Suspicion,
  wholeSpan,
} from "./check";
import { eachText, type Steps } from "./steps";

const CAPITALS_SHARE = 0.7;
/** More than this, and the letter belongs to the value. */
const MAX_OCCURRENCES = 2;
/** `McDONALD`, `CDs`, `5x7`, `pH`. */
const RIGHTLY_SMALL = /\bMc[A-Z]|[A-Z\d]'?s\b|\d ?x ?\d|\bpH\b/;

export function* oddCase(column: SurveyedColumn): Steps<SuspectCheck | undefined> {
  const { sample, hasSlips, filled } = column;
  if (!hasSlips) return undefined;
  const odd: string[] = [];
  let capitals = 0;
  yield* eachText(sample.values, (value, id) => {
    if (!/[A-Z]/.test(value)) return;
    const small = value.match(/[a-z]/g)?.length ?? 0;
    if (small === 0) capitals += sample.countOf(id);
    else if (small === 1 && sample.countOf(id) <= MAX_OCCURRENCES && !RIGHTLY_SMALL.test(value)) odd.push(value);
  });
  if (capitals < CAPITALS_SHARE * filled) return undefined;
  const explain = (value: string): Suspicion[] => {
    const message = `${quoteValue(value)} has one small letter: ${describeShare(capitals, column)} are in capitals.`;
    return [suspicion(wholeSpan(value), message, [value.replace(/[a-z]/, ""), value.toUpperCase()])];
  };
  return listedSuspects(new Map(odd.map((value) => [value, explain(value)])));
}
