/** Finds a text such as `N/A` or `null` that stands for an empty cell, in a column or file that says so another way. */
import { counted, quoteValue } from "../text/wording";
import {
  describeScope,
  doubtful,
  listedSuspects,
  Sensitivity,
  type SurveyedColumn,
  type SuspectCheck,
  suspicion,
  type Suspicion,
  wholeSpan,
} from "./check";

/** `None`, `Unknown`, `NA` and `-` are left out, since each may be an answer of its own. */
const NO_VALUE = ["N/A", "n/a", "N/a", "n.a.", "N.A.", "null", "NULL", "Null", "NaN", "nan", "\\N", "undefined", "?"];
const OTHER_WAYS = ["", "NA", "-", ...NO_VALUE];
/** How many times commoner the usual way must be. */
const RATIO = 5;
/** One mark, repeated to fill the cell. */
const FILLER = /^([*?#_.~-])\1+$/;
const LONGEST_FILLER = 20;
const MAX_FILLER_SHARE = 0.1;

/** `fileHasBlanks` says that other columns leave a cell empty where they have no value. */
export function placeholder(column: SurveyedColumn, fileHasBlanks: boolean): SuspectCheck | undefined {
  const { sample, sensitivity, guess } = column;
  const isTyped = ["integer", "number", "date"].includes(guess.type.kind);
  const usual = OTHER_WAYS.reduce((a, b) => (sample.occurrencesOf(b) > sample.occurrencesOf(a) ? b : a));
  const usualCount = sample.occurrencesOf(usual);
  const found = new Map<string, Suspicion[]>();
  for (const value of NO_VALUE) {
    const count = sample.occurrencesOf(value);
    if (count === 0) continue;
    const guessed = `${quoteValue(value)} seems to stand for no value`;
    const isRare = usualCount >= (sensitivity === Sensitivity.strict ? RATIO : 1) * count && value !== usual;
    if (isRare) {
      const evidence = `${counted(usualCount, "cell")} ${describeScope(column)} ${usual === "" ? "are empty" : `say ${quoteValue(usual)}`} instead`;
      found.set(value, [suspicion(wholeSpan(value), `${guessed}: ${evidence}.`, [usual])]);
    } else if (sensitivity > Sensitivity.strict && isTyped && fileHasBlanks) {
      const evidence = `the column holds ${guess.type.kind === "date" ? "dates" : "numbers"}, and elsewhere the file leaves such a cell empty`;
      found.set(value, [suspicion(wholeSpan(value), `${guessed}: ${evidence}.`, [""])]);
    }
  }
  for (const value of column.hasSlips ? sample.values : []) {
    const count = value.length <= LONGEST_FILLER && FILLER.test(value) ? sample.occurrencesOf(value) : 0;
    if (count === 0 || count > MAX_FILLER_SHARE * column.filled) continue;
    const message = `${quoteValue(value)} seems to stand for no value: it is nothing but marks, unlike most values ${describeScope(column)}.`;
    found.set(value, [suspicion(wholeSpan(value), message, [doubtful("")])]);
  }
  const check = listedSuspects(found);
  return check && { ...check, seesEveryCell: false };
}
