/** Every check of how a row is written. A new kind of problem is one file beside this one, and one line here. */
import { blankRow } from "./blank-row";
import { columnCount } from "./column-count/check";
import type { RowCheck } from "./finding";
import { headerFaults } from "./headers";
import { loneCr } from "./lone-cr";
import { mergeConflict } from "./merge-conflict";
import { passedOver } from "./passed-over";
import { quoteFaults } from "./quotes";
import { swallowedRows } from "./swallowed-rows";

export const ROW_CHECKS: readonly RowCheck[] = [
  mergeConflict,
  columnCount,
  quoteFaults,
  swallowedRows,
  loneCr,
  blankRow,
  headerFaults,
  passedOver,
];
