/** `blank-row`: a row below the header has nothing but delimiters and spaces. */
import { deletion } from "../edits/edit";
import type { RowCursor } from "../syntax/row-cursor";
import { formatCount } from "../text/wording";
import type { Description, RowCheck, RowContext, RowGroup } from "./finding";
import { editFix } from "./fix";
import { endsInLoneCr } from "./lone-cr";

export const blankRow: RowCheck = {
  rows: "irregular",
  find(cursor, { layout, group }) {
    if (cursor.kind !== "blank" || cursor.row <= Number(layout.flavor.header)) return [];
    const severity = layout.rules.isTableSchema ? "error" : "info";
    return [{ code: "blank-row", severity, index: -1, describe: (rowContext) => describe(rowContext, group) }];
  },
};

/** CR CR LF comes of writing CRLF through a layer that turns each LF into CRLF. It reads as a row and a blank one. */
export function findDoubledCr(cursor: RowCursor): RowGroup | undefined {
  if (cursor.kind === "blank" || !endsInLoneCr(cursor) || !cursor.textAhead().startsWith("\r\n")) return undefined;
  return { kind: "doubled-cr", start: cursor.base + cursor.start, end: cursor.nextOffset + 2 };
}

function describe({ row, layout }: RowContext, group: RowGroup | undefined): Description {
  const isDoubledCr = group?.kind === "doubled-cr";
  const cause = isDoubledCr ? ", because the row above ends in CR CR LF" : "";
  return {
    message: `Row ${formatCount(row.number)} is blank${cause}.`,
    span: { start: row.start, end: row.end },
    fixes() {
      // Rules that skip a later row by its number would skip another one afterwards.
      const shiftsSkipped = [...layout.skippedNumbers].some((number) => number >= row.number);
      const isPossible = isDoubledCr ? shiftsSkipped : layout.dependsOnNumbers(row.number, Infinity);
      // The LF must stay, to make a CRLF with the CR above.
      const span = { start: row.start, end: isDoubledCr ? row.start + 1 : row.next };
      return [editFix("Delete the row", isPossible ? "possible" : "likely", [deletion(span)])];
    },
  };
}
