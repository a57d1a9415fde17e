/** Rewrites a whole column, a row at a time. It touches only data rows whose cells surely stand in their columns. */
import type { CheckedRow } from "../checking/checked-row";
import { replaceInCell } from "../edits/cell-edits";
import type { ColumnRewrite } from "../problems/fix";
import { trimmedEnd, trimmedStart } from "../text/characters";
import { NO_FIX, type RowFix } from "./row-fix";

/** Throws if the flavor cannot write the new value. */
export function convertCell({ row, layout, verdict }: CheckedRow, conversion: ColumnRewrite): RowFix {
  if (row.kind !== "data" || verdict.skip || row.cells.length !== layout.width) return NO_FIX;
  const text = row.cellText(conversion.index);
  const start = trimmedStart(text, 0, text.length);
  const end = trimmedEnd(text, start, text.length);
  const old = text.slice(start, end);
  const value = old === "" ? undefined : conversion.convert(old);
  if (value === undefined || value === old) return NO_FIX;
  return { edits: replaceInCell(row, conversion.index, { start, end }, value), count: 1 };
}
