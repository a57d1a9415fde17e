import { deletion } from "../edits/edit";
import type { Layout } from "../layout/layout";
import { formatCount } from "../text/wording";
import type { Finding } from "./finding";
import { editFix } from "./fix";

export function blankRow(layout: Layout): Finding {
  return {
    code: "blank-row",
    severity: layout.rules.isTableSchema ? "error" : "info",
    index: -1,
    describe: ({ row }) => ({
      message: `Row ${formatCount(row.number)} is blank.`,
      span: { start: row.start, end: row.end },
      fixes() {
        // Rules that skip a later row by its number would skip another one afterwards.
        const confidence = layout.dependsOnNumbers(row.number, Infinity) ? "possible" : "likely";
        return [editFix("Delete the row", confidence, [deletion({ start: row.start, end: row.next })])];
      },
    }),
  };
}
