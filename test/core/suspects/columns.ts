import Papa from "papaparse";
import { Survey } from "../../../src/core/suspects/survey";
import { DEFAULT_FLAVOR } from "../../../src/core/syntax/flavor";
import { cursorOver } from "../../../src/core/syntax/row-cursor";

export const times = (count, ...values) => Array.from({ length: count }, () => values).flat();
export const made = (count, make) => Array.from({ length: count }, (_, nth) => make(nth));

export function surveyOf(cells, { header = "thing", whole = true, decimal = ".", thorough = false } = {}) {
  const survey = new Survey({ indexes: [0], headers: [header], decimal, thorough });
  const cursor = cursorOver(Papa.unparse(cells.map((cell) => [cell, "x"])), { ...DEFAULT_FLAVOR, header: false });
  while (cursor.next()) survey.observe(cursor);
  return concluded(survey, whole);
}

export function concluded(survey, whole) {
  const steps = survey.conclude(whole);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** What the column's test says of a cell, which it gets as a span of a longer text. */
export function judge({ tests: [test] }, cell) {
  if (test.passes(`é,${cell},é`, 2, 2 + cell.length)) return [];
  return test.explain(cell).map(({ start, end, message, replacements }) => ({
    text: cell.slice(start, end),
    message,
    fixes: replacements.map(({ value }) => value),
  }));
}

export const among = (cells, cell, options) => judge(surveyOf([...cells, cell], options), cell);
