/**
 * Tells a file that plainly has many faults from a sound one. In a sound file an odd value is likelier rare than wrong.
 * Once many are beyond doubt the odds turn, and the survey takes less evidence for the rest.
 */
import type { SurveyedColumn } from "./check";
import type { ColumnTest } from "./column-test";
import { Excuses } from "./excuses";
import type { WordCounts } from "./misspelt-word";
import { plainSlipsIn } from "./near-copy";
import { eachText, type Steps } from "./steps";

/** It takes this many different faulty values, and a faulty cell for this share of the rows and of the cells. */
const MIN_VALUES = 8;
const MIN_SHARE_OF_ROWS = 0.03;
const MIN_SHARE_OF_CELLS = 0.0075;
/** A fault that recurs more often is a notation, and no slip of the hand. */
const MAX_SLIP_COUNT = 2;

interface Weight {
  readonly isErrorProne: boolean;
  /** Whether the faults are of the kind that typing makes: many, and each one rare. */
  readonly hasSlips: boolean;
}

/** Only spelling and form count. A wrong encoding says nothing of the care with which a file was typed. */
export function* weighFaults(
  columns: readonly SurveyedColumn[],
  tests: readonly ColumnTest[],
  words: WordCounts,
): Steps<Weight> {
  const excuses = yield* Excuses.of(columns, tests, []);
  const counts: number[] = [];
  for (const [nth, test] of tests.entries()) {
    const column = columns[nth];
    if (!column || excuses.hasKindsIn(test.index)) continue;
    const faulty = yield* plainSlipsIn(column, words);
    const mayFail = test.goesBy("spelling") || test.goesBy("form");
    yield* eachText(mayFail ? test.sample.values : [], (value, id) => {
      if (!test.passesId(id) && test.basisOf(value)) faulty.add(id);
    });
    for (const id of faulty) counts.push(test.sample.countOf(id));
  }
  // A slip in a number mostly makes another number, so those cells say nothing either way.
  const cells = columns.reduce((sum, { filled, guess }) => sum + filled - guess.evidence.numbers.strict, 0);
  const least = Math.max(MIN_SHARE_OF_ROWS * (columns[0]?.rows ?? 0), MIN_SHARE_OF_CELLS * cells);
  const areMany = (some: readonly number[]): boolean =>
    some.length >= MIN_VALUES && some.reduce((a, b) => a + b, 0) >= least;
  return { isErrorProne: areMany(counts), hasSlips: areMany(counts.filter((count) => count <= MAX_SLIP_COUNT)) };
}
