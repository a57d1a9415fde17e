/**
 * Tells whether odd rows are simply rows of another kind: whether some other column has values whose rows are all odd,
 * as the attribute `bin` is in a table of attributes and their values. Slips would be spread over all kinds.
 */
import { Sensitivity, type SurveyedColumn } from "./check";
import { BLANK } from "./column-sample";
import type { Steps } from "./steps";

const MAX_COLUMNS = 50;
const MIN_KIND_ROWS = 3;
/** Of one kind's rows, nearly all must be odd. Of the odd rows, most must be of such kinds. */
const KIND_SHARE = 0.75;
const EXPLAINED_SHARE = 0.6;

/** The values of `column` that mark the rows of another kind. */
export interface Kinds {
  readonly column: SurveyedColumn;
  readonly ids: ReadonlySet<number>;
}

/** `oddRows` are positions in the survey, and `oddIndex` is the column in which they are odd. */
export function* findKinds(
  oddRows: readonly number[],
  oddIndex: number,
  columns: readonly SurveyedColumn[],
): Steps<Kinds | undefined> {
  // A whole kind of row may also be wrong, as when one source writes its dates another way.
  if (oddRows.length < MIN_KIND_ROWS || columns[0]?.sensitivity === Sensitivity.thorough) return undefined;
  const grouping = columns.filter(({ sample, index }) => index !== oddIndex && sample.distinct > 0 && sample.repeats);
  for (const column of grouping.slice(0, MAX_COLUMNS)) {
    const { sample } = column;
    const counts = new Map<number, number>();
    for (const row of oddRows) {
      const id = sample.ids[row] ?? BLANK;
      counts.set(id, (counts.get(id) ?? 0) + 1);
    }
    const kinds = [...counts].filter(
      ([id, count]) => count >= Math.max(MIN_KIND_ROWS, KIND_SHARE * sample.countOf(id)),
    );
    const explained = kinds.reduce((sum, [, count]) => sum + count, 0);
    if (explained >= EXPLAINED_SHARE * oddRows.length) return { column, ids: new Set(kinds.map(([id]) => id)) };
    yield;
  }
  return undefined;
}
