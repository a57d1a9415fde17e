/**
 * `shortRows`: some exporters add a column when they first meet a value for it, and write the header last. Their early
 * rows then end before the header does. A row that is short for another reason must still be found.
 */
import type { Field } from "../rules/model";
import type { TableHead } from "./head";

/** Such rows only grow, so none is shorter than the first. Each reaches the columns that every export has. */
export function shortestRow({ sample }: TableHead, fields: readonly (Field | undefined)[], width: number): number {
  const fixedColumns = fields.findLastIndex((field) => field !== undefined && !field.repeats) + 1;
  return Math.min(width, Math.max(fixedColumns, sample[0]?.cells.length ?? width));
}
