/**
 * `swallowed-rows`: a quote that was never closed meets an unrelated one further down. That is valid CSV, but the
 * rows between them become one cell, and go unchecked. An address or a paragraph must not be taken for that.
 */
import { writeCell } from "../edits/cell-edits";
import type { Edit } from "../edits/edit";
import type { Layout } from "../layout/layout";
import { QUOTE_FAULT, QUOTED } from "../syntax/cell-flags";
import { unescapeQuotes } from "../syntax/quoting";
import type { ScannedRow } from "../syntax/scanned-row";
import { offsetOf } from "../text/characters";
import { formatCount } from "../text/wording";
import type { CheckContext, Finding, RowCheck } from "./finding";
import { offerEdit } from "./fix";
import { firstLineOf } from "./places";

const LINE_BREAK = /\r\n?|\n/;
/** Each delimiter in its place counts 1, and each number or date in its column 2 more. */
const MIN_EVIDENCE = 5;

export const swallowedRows: RowCheck = {
  rows: "multi-line",
  find(cursor, context) {
    if (context.layout.flavor.sheet) return [];
    const { scanner } = cursor;
    const { text, end, innerBreaks, count, rowFlags } = scanner;
    if (cursor.kind !== "data" || innerBreaks === 0 || count !== context.layout.width || rowFlags & QUOTE_FAULT)
      return [];
    const findings: Finding[] = [];
    const hasCr = scanner.hasInnerCr();
    for (let index = 0, lf = -1; index < count; index++) {
      // Without a CR, only a cell with an LF has several lines.
      if (!hasCr && lf < scanner.startOf(index) && (lf = offsetOf(text, "\n", scanner.startOf(index))) >= end) break;
      if (!(scanner.flagsOf(index) & QUOTED) || lf > scanner.limitOf(index)) continue;
      if (!mayHoldRows(text, scanner.startOf(index), scanner.limitOf(index), index, context.layout)) continue;
      if (holdsRows(cursor.cellText(index), index, context)) findings.push(finding(index));
    }
    return findings;
  },
};

/**
 * The end of one row and the start of another have the delimiters of a whole row, and the first line has those that are
 * still due. Few paragraphs have so many. The span is the cell at that index, as it is written.
 */
export function mayHoldRows(text: string, start: number, end: number, index: number, layout: Layout): boolean {
  const { width, flavor } = layout;
  if (end - start < width) return false;
  let at = start;
  for (let found = 0; found < width - 1 && at <= end; found++) {
    at = offsetOf(text, flavor.delimiter, at) + 1;
    if (found + 1 === width - index - 1 && text.slice(start, at - 1).includes("\n")) return false;
  }
  return at <= end;
}

/** Whether the cell's first line would finish its row, its last would start one, and each between would be one. */
function holdsRows(text: string, index: number, { fit, layout: { width, flavor } }: CheckContext): boolean {
  if (!LINE_BREAK.test(text) || !text.includes(flavor.delimiter)) return false;
  const due = width - index - 1;
  // A long text is nearly always told by its first two lines, so the rest is split only after those.
  const [first = [], second = [], third] = text.split(LINE_BREAK, 3).map((line) => line.split(flavor.delimiter));
  if (first.length <= due || second.length !== (third ? width : index + 1)) return false;
  const middle = text
    .split(LINE_BREAK)
    .slice(1)
    .map((line) => line.split(flavor.delimiter));
  const last = middle.pop() ?? [];
  if (last.length !== index + 1 || middle.some(({ length }) => length !== width)) return false;
  const cells = [
    ...first.slice(first.length - due).map((value, nth) => [index + 1 + nth, value] as const),
    ...[...middle, last.slice(0, -1)].flatMap((values) => [...values.entries()]),
  ];
  if (cells.some(([column, value]) => fit.isMisfit(column, value))) return false;
  const confirmed = cells.filter(([column, value]) => fit.confirms(column, value)).length;
  if (confirmed === 0 && (middle.length === 0 || width < 3)) return false;
  return (middle.length + 1) * (width - 1) + 2 * confirmed >= MIN_EVIDENCE;
}

function finding(index: number): Finding {
  return {
    code: "swallowed-rows",
    severity: "warning",
    index,
    describe({ row, layout }) {
      const cell = row.cellAt(index);
      const lines = formatCount(cell.text.split(LINE_BREAK).length);
      const closingLine = formatCount(row.positionAt(cell.contentEnd).line);
      return {
        message: `The quote here is closed only on line ${closingLine}, so ${lines} lines that look like rows are read as one.`,
        span: firstLineOf(row, { start: cell.contentStart - 1, end: cell.contentEnd }),
        text: cell.text,
        fixes: () => offerEdit(`Read the lines as ${lines} rows`, "possible", () => release(row, index, layout.width)),
      };
    },
  };
}

/** Closes the first quote where its row has cells enough, and takes the second for text. */
function release(row: ScannedRow, index: number, width: number): Edit[] {
  const { flavor } = row;
  const { contentStart, contentEnd } = row.cellAt(index);
  const lines = row.slice({ start: contentStart, end: contentEnd }).split(LINE_BREAK);
  const opening = (lines[0] ?? "").split(flavor.delimiter);
  const head = opening.slice(0, opening.length - (width - index - 1)).join(flavor.delimiter);
  const tail = (lines.at(-1) ?? "").split(flavor.delimiter).at(-1) ?? "";
  const write = (value: string): string => writeCell(value, flavor, { first: false, last: false }, true);
  return [
    { start: contentStart - 1, end: contentStart + head.length, text: write(unescapeQuotes(head, flavor)) },
    { start: contentEnd - tail.length, end: contentEnd + 1, text: write(unescapeQuotes(tail, flavor) + flavor.quote) },
  ];
}
