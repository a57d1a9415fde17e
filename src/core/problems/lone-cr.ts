/** `lone-cr`: a row ends in a CR without LF, in a file whose lines end in LF. Programs disagree on whether it ends there. */
import { CR } from "../text/characters";
import type { RowCursor } from "../syntax/row-cursor";
import { formatCount } from "../text/wording";
import type { Finding, RowCheck } from "./finding";
import { editFix } from "./fix";

export const loneCr: RowCheck = {
  rows: "irregular",
  find(cursor, { group }) {
    // The problem of a split row, or of the blank row in CR CR LF, says it already.
    if (!endsInLoneCr(cursor) || group || cursor.kind === "blank") return [];
    const ahead = cursor.textAhead();
    const cutsRow = ahead.startsWith(cursor.flavor.delimiter);
    // Where every row has one, the line end was sniffed as CR, though the other half of each row ends in LF.
    const isAstray = cursor.flavor.lineEnd !== "\r" || (cutsRow && /^[^\r\n"]*\r?\n/.test(ahead));
    return isAstray ? [finding(cutsRow)] : [];
  },
};

export function endsInLoneCr({ scanner: { text, end, next } }: RowCursor): boolean {
  return next === end + 1 && text.charCodeAt(end) === CR;
}

function finding(cutsRow: boolean): Finding {
  return {
    code: "lone-cr",
    severity: "warning",
    index: -1,
    describe({ row }) {
      const cr = { start: row.end, end: row.next };
      const lineEnd = row.flavor.lineEnd === "\r" ? "\n" : row.flavor.lineEnd;
      const fixes = [
        editFix("End the row as the others end", cutsRow ? "possible" : "likely", [{ ...cr, text: lineEnd }]),
        editFix("Remove the CR, which joins the two rows", "possible", [{ ...cr, text: "" }]),
      ];
      return {
        message: `Row ${formatCount(row.number)} ends in a lone CR, but other lines end in LF. It may cut one row in two.`,
        span: { start: row.end, end: row.end },
        fixes: () => (cutsRow ? fixes.toReversed() : fixes),
      };
    },
  };
}
