/** What a reader or a document says about a whole file: its counts, and what they rest on. */
import type { Totals } from "../core/checking/check-result";
import { describeMissingColumns, describeSheet, type ReadingNotes } from "../core/checking/reading-notes";
import type { RowChecker } from "../core/checking/row-checker";
import { coverageOf, summarize } from "../core/checking/summary";
import { loadedRulesName } from "./rules";

export interface Summary {
  /** Such as "No problems in 1,204 rows, by feed.csvrules.json; 2 title rows passed over". */
  readonly text: string;
  /** Data rows, the `skipped` ones among them. */
  readonly rows: number;
  /** Data rows that the rules' `skipRows` names. */
  readonly skipped: number;
  /** Title, footer and comment rows. */
  readonly passedOver: number;
  readonly errors: number;
  readonly warnings: number;
  /** Sentences on rows that a guess passed over, rows that seem to be no data, and broken structure. */
  readonly notes: readonly string[];
}

export function toPublicSummary({ layout, suspectSample }: RowChecker, totals: Totals, notes: ReadingNotes): Summary {
  const { rows, skippedRows: skipped, passedOver, errors, warnings } = totals;
  const text = summarize(totals, [coverageOf(layout, loadedRulesName(layout.rules), suspectSample)]);
  const missing = describeMissingColumns(layout);
  return {
    text,
    rows,
    skipped,
    passedOver,
    errors,
    warnings,
    notes: [...(missing ? [missing] : []), ...describeSheet(layout.flavor.sheet), ...notes.messages],
  };
}
