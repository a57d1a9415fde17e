/**
 * `suspect-value`: a value in a column without rules is unlike the others. That is a guess, so it is only information.
 */
import type { Suspects, Suspicion } from "../suspects/survey";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import type { RowCursor } from "../syntax/row-cursor";
import type { Finding } from "./finding";
import { replacementFixes } from "./fix";
import { locate } from "./places";

/** Adds to `findings`. The scanner's row must have the right width. */
export function findSuspects({ scanner }: RowCursor, { tests }: Suspects, findings: Finding[]): void {
  const { text, starts, ends, flags } = scanner;
  for (let nth = 0; nth < tests.length; nth++) {
    const test = tests[nth];
    if (test === undefined) break;
    const { index } = test;
    const start = starts[index] ?? 0;
    const end = ends[index] ?? 0;
    if (start === end) continue;
    const isSlice = ((flags[index] ?? 0) & (ESCAPED | TAIL)) === 0;
    if (isSlice && test.passes(text, start, end)) continue;
    const cell = scanner.cellText(index);
    if (!isSlice && test.passes(cell, 0, cell.length)) continue;
    for (const suspicion of test.explain(cell)) findings.push(suspectValue(index, suspicion));
  }
}

function suspectValue(index: number, suspicion: Suspicion): Finding {
  const { message, replacements } = suspicion;
  return {
    code: "suspect-value",
    severity: "info",
    index,
    describe: ({ row }) => ({
      message,
      ...locate(row, index, suspicion),
      suggestions: replacements.map(({ value }) => value),
      fixes: () => replacementFixes(row, index, suspicion, replacements, replacements.length > 1),
    }),
  };
}
