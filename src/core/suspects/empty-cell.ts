/** Finds an empty cell in an otherwise full column. Real data has gaps, so only a thorough check asks about them. */
import { formatCount } from "../text/wording";
import { describeScope, type RowCheck, Sensitivity, type SurveyedColumn, suspicion, wholeSpan } from "./check";
import { BLANK } from "./column-sample";

const MIN_FILLED = 19;
const FULL_SHARE = 0.95;

export function emptyCell(columns: readonly SurveyedColumn[]): RowCheck | undefined {
  const full = columns.filter(
    ({ sensitivity, filled, rows }) =>
      sensitivity === Sensitivity.thorough && filled >= Math.max(MIN_FILLED, FULL_SHARE * rows),
  );
  if (full.length === 0) return undefined;
  return {
    signature: () => `full ${full.map(({ index }) => index).join()}`,
    check(row) {
      for (const column of full) {
        if (row.idAt(column.index) !== BLANK) continue;
        const share = `${formatCount(column.filled)} of the ${formatCount(column.rows)} cells ${describeScope(column)}`;
        const found = suspicion(wholeSpan(""), `A value may be missing: ${share} are filled.`);
        row.report(column.index, { ...found, rule: () => "required" });
      }
    },
  };
}
