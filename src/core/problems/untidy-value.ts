/**
 * `untidy-value`: a `clean` step of the rules would change the cell. Where their `replace` does, it is a
 * `replaced-value`. Either has one safe fix, which does all that the rules ask of the cell.
 */
import { changeCell } from "../edits/cell-edits";
import { type Cleaning, withReplacements } from "../rules/clean";
import { quoteValue } from "../text/wording";
import type { Finding } from "./finding";
import { offerEdit } from "./fix";
import { locate } from "./places";

export function untidyValue(cleaning: Cleaning, index: number, cell: string, tidy: string): Finding {
  const isReplaced = withReplacements(cell, cleaning) !== cell;
  return {
    code: isReplaced ? "replaced-value" : "untidy-value",
    severity: "info",
    index,
    describe: ({ row }) => ({
      message: isReplaced
        ? `The rules replace ${quoteValue(cell)} with ${quoteValue(tidy)}.`
        : `The rules tidy ${quoteValue(cell)} to ${quoteValue(tidy)}.`,
      ...locate(row, index, { start: 0, end: cell.length }),
      suggestions: [tidy],
      fixes: () =>
        offerEdit(tidy === "" ? "Empty the cell" : `Replace with ${quoteValue(tidy)}`, "safe", () =>
          changeCell(row, index, tidy),
        ),
    }),
  };
}
