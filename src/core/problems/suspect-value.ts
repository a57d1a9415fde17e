/**
 * `suspect-value`: a value in a column without rules is unlike the others. That is a guess, so it is only information.
 * Its fixes mend the value, dismiss the guess for good, or turn it into a rule.
 */
import { listRule, type Suspicion } from "../suspects/check";
import type { Suspects } from "../suspects/suspects";
import type { RowCursor } from "../syntax/row-cursor";
import type { Layout } from "../layout/layout";
import { quoteValue } from "../text/wording";
import { duplicateRow } from "./duplicate-row";
import type { Finding } from "./finding";
import { type Fix, replacementFixes } from "./fix";
import { locate } from "./places";
import { dismissFix, isDismissed, ruleFix } from "./suspect-rules";

/** Adds to `findings`. The cursor's row must have the right width. */
export function findSuspects(cursor: RowCursor, suspects: Suspects, layout: Layout, findings: Finding[]): void {
  const copy = suspects.copyAt(cursor);
  if (copy && !isDismissed(layout, copy.keyIndex, copy.key)) findings.push(duplicateRow(copy));
  const found = suspects.find(cursor);
  if (found.length === 0) return;
  for (const { index, suspicion } of found) {
    const text = cursor.cellText(index).slice(suspicion.start, suspicion.end);
    if (!isDismissed(layout, index, text)) findings.push(suspectValue(index, text, suspicion));
  }
}

function suspectValue(index: number, text: string, suspicion: Suspicion): Finding {
  const { message, replacements } = suspicion;
  return {
    code: "suspect-value",
    severity: "info",
    index,
    describe: ({ row, layout }) => ({
      message,
      ...locate(row, index, suspicion),
      suggestions: replacements.map(({ value }) => value),
      fixes(): Fix[] {
        const cell = row.cellText(index).trim();
        const rule = suspicion.rule ? suspicion.rule() : listRule("not_in", [cell]);
        const title = text === "" ? "Accept empty cells in this column" : `Accept ${quoteValue(text)} in this column`;
        return [
          ...replacementFixes(row, index, suspicion, replacements, replacements.length > 1),
          ...dismissFix(title, layout, index, text),
          ...(rule === undefined ? [] : ruleFix(layout, index, rule, suspicion.groupIndex)),
        ];
      },
    }),
  };
}
