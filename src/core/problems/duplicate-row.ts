/** `duplicate-row`: a row is an exact copy of an earlier one, in a file whose other rows each have their own key. */
import { deletion } from "../edits/edit";
import type { Copy } from "../suspects/duplicate-rows";
import { formatCount, quoteValue } from "../text/wording";
import type { Finding } from "./finding";
import { editFix } from "./fix";
import { firstLineOf } from "./places";
import { dismissFix, ruleFix } from "./suspect-rules";

export function duplicateRow({ original, keyIndex, key }: Copy): Finding {
  return {
    code: "duplicate-row",
    severity: "info",
    index: -1,
    describe: ({ row, layout }) => ({
      message: `Row ${formatCount(row.number)} is an exact copy of row ${formatCount(original)}. Apart from copies, no two rows have the same ${quoteValue(layout.labelOf(keyIndex))}.`,
      span: firstLineOf(row, row),
      relatedRow: original,
      fixes: () => [
        // Two equal rows may be two sales, so even `fix --unsafe` leaves this to the user.
        editFix("Delete the row", "possible", [deletion({ start: row.start, end: row.next })]),
        ...dismissFix(`Accept copies of ${quoteValue(key)}`, layout, keyIndex, key),
        ...ruleFix(layout, keyIndex, "unique"),
      ],
    }),
  };
}
