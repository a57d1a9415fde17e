/** The edit that puts new rows in the place of others. */
import type { Edit } from "./edit";
import type { RowRun } from "./row-edits";

/** Each of the `lines` has its line end. The last line keeps that of the run, or its lack of one. */
export function replaceRows({ first, last }: RowRun, lines: string): Edit {
  return { start: first.start, end: last.end, text: lines.slice(0, -first.flavor.lineEnd.length) };
}
