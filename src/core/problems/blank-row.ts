/**
 * `blank-row`: a row below the header has nothing but delimiters and spaces. A run of them is one problem, on its first
 * row. Under a Table Schema each is an error of its own, as in Frictionless.
 */
import { deletion } from "../edits/edit";
import type { Layout } from "../layout/layout";
import { RowCursor, type TextSource } from "../syntax/row-cursor";
import type { ScannedRow } from "../syntax/scanned-row";
import { formatCount } from "../text/wording";
import type { Description, RowCheck, RowContext, RowGroup } from "./finding";
import { editFix } from "./fix";
import { endsInLoneCr } from "./lone-cr";

export const blankRow: RowCheck = {
  rows: "irregular",
  find(cursor, { layout, group }) {
    if (cursor.kind !== "blank" || cursor.row <= Number(layout.flavor.header)) return [];
    const { isTableSchema } = layout.rules;
    // Below a comment or in a footer, blank rows are layout.
    if (!isTableSchema && cursor.above !== "table") return [];
    const startsRun =
      !isTableSchema && group?.kind !== "doubled-cr" && cursor.textAhead() !== "" && cursor.endsParagraph();
    const severity = isTableSchema ? "error" : "info";
    return [
      { code: "blank-row", severity, index: -1, describe: (rowContext) => describe(rowContext, group, startsRun) },
    ];
  },
};

/** CR CR LF comes of writing CRLF through a layer that turns each LF into CRLF. It reads as a row and a blank one. */
export function findDoubledCr(cursor: RowCursor): RowGroup | undefined {
  if (cursor.kind === "blank" || !endsInLoneCr(cursor) || !cursor.textAhead().startsWith("\r\n")) return undefined;
  return { kind: "doubled-cr", start: cursor.base + cursor.start, end: cursor.nextOffset + 2 };
}

function describe({ row, layout }: RowContext, group: RowGroup | undefined, startsRun: boolean): Description {
  const isDoubledCr = group?.kind === "doubled-cr";
  const cause = isDoubledCr ? ", because the row above ends in CR CR LF" : "";
  const number = formatCount(row.number);
  return {
    message: startsRun ? `Row ${number} starts a run of blank rows.` : `Row ${number} is blank${cause}.`,
    span: { start: row.start, end: row.end },
    fixes({ text }) {
      // Rules that skip a later row by its number would skip another one afterwards.
      const shiftsSkipped = [...layout.skippedNumbers].some((skipped) => skipped >= row.number);
      const isPossible = isDoubledCr ? shiftsSkipped : layout.dependsOnNumbers(row.number, Infinity);
      // Without the text, as in bulk, `RowFixer` deletes the rest of the run.
      const run = startsRun && text ? restOfRun(row, layout, text) : { rows: 1, end: row.next };
      // The LF must stay, to make a CRLF with the CR above.
      const span = { start: row.start, end: isDoubledCr ? row.start + 1 : run.end };
      const title = run.rows > 1 ? `Delete the ${formatCount(run.rows)} blank rows` : "Delete the row";
      return [editFix(title, isPossible ? "possible" : "likely", [deletion(span)])];
    },
  };
}

function restOfRun(first: ScannedRow, { flavor, width }: Layout, text: TextSource): { rows: number; end: number } {
  const cursor = new RowCursor(flavor, width, { offset: first.start, row: first.number, line: first.line }, text);
  const run = { rows: 0, end: first.next };
  while (cursor.next() && cursor.kind === "blank") [run.rows, run.end] = [run.rows + 1, cursor.nextOffset];
  return run;
}
