/**
 * Plans inserting, duplicating, deleting and moving columns. Each plan also says where the columns went, so that the
 * view can follow them.
 */
import type { CsvDocument } from "../../document/csv-document";
import { newRow } from "../../edits/cell-edits";
import type { ColumnChange } from "../../edits/column-edits";
import { columnEdits } from "../../edits/column-stream";
import type { Layout } from "../../layout/layout";
import type { Params } from "../protocol";
import { rowsAdded } from "../view/renumbering";
import { countRows, reachRow, type Work } from "../work";
import { assertHeaderFits, type TableChange, type ViewedDocument } from "./change";
import { linesAfter, planDeleteRanges } from "./row-changes";

export function* planInsertColumns(
  { document, order }: ViewedDocument,
  { after, count }: Params<"insertColumns">,
): Work<TableChange> {
  const { layout } = document;
  const names = newHeaders(layout, after, count);
  if (layout.width > 0)
    return yield* rearrange(document, after, (old) => [...old.slice(0, after), ...names, ...old.slice(after)]);
  const line = newRow(layout.flavor.header === false ? names.fill("") : names, layout.flavor);
  return { edits: [linesAfter(document, order.lastRow, line)], rows: rowsAdded(order.lastRow, 1, order.size) };
}

export function planDuplicateColumns(
  { document }: ViewedDocument,
  { columns }: Params<"duplicateColumns">,
): Work<TableChange> {
  const last = columns.at(-1) ?? 0;
  const copies = columns.map((column) => column - 1);
  return rearrange(document, last, (old) => [...old.slice(0, last), ...copies, ...old.slice(last)]);
}

export function* planDeleteColumns(
  { document }: ViewedDocument,
  { columns }: Params<"deleteColumns">,
): Work<TableChange> {
  const gone = new Set(columns);
  // Deleting every column deletes the rows too, rather than leave empty lines. A row further down may have more.
  if (gone.size >= maxRowWidth(document)) {
    const rows = { first: document.flavor.header || 1, last: yield* countRows(document) };
    if (gone.size >= maxRowWidth(document)) return yield* planDeleteRanges(document, [rows]);
  }
  return yield* rearrange(document, columns.at(-1) ?? 0, (old) => old.filter((index) => !gone.has(index + 1)));
}

export function planMoveColumns(
  { document }: ViewedDocument,
  { first, last, after }: Params<"moveColumns">,
): Work<TableChange> {
  return rearrange(document, Math.max(last, after), (old) => {
    const others = (from: number, to?: number): number[] =>
      old.slice(from, to).filter((index) => index < first - 1 || index >= last);
    return [...others(0, after), ...old.slice(first - 1, last), ...others(after)];
  });
}

/** The most cells in any row that is checked. */
export function maxRowWidth({ blocks, layout }: CsvDocument): number {
  return blocks.reduce((most, { width }) => Math.max(most, width), layout.width);
}

/** New columns get names, because a last column without one would be read back as a trailing delimiter. */
export function newHeaders({ headers }: Layout, after: number, count: number): string[] {
  const taken = new Set(headers);
  const names: string[] = [];
  for (let number = after + 1; names.length < count; number++) {
    if (!taken.has(`Column ${number}`)) names.push(`Column ${number}`);
  }
  return names;
}

/** The new number of a column; 0 if it is gone. */
export function columnAfter({ span, plan }: ColumnChange, column: number): number {
  return column > span ? column - span + plan.length : plan.indexOf(column - 1) + 1;
}

function* rearrange(
  document: CsvDocument,
  lastTouched: number,
  planFor: (old: readonly number[]) => ColumnChange["plan"],
): Work<TableChange> {
  assertHeaderFits(document);
  const { width } = document.layout;
  const span = Math.max(width, lastTouched);
  const columns = { span, plan: planFor(Array.from({ length: span }, (_, index) => index)) };
  yield* reachRow(document, 1);
  return { edits: [], stream: columnEdits(document.cursorAt(1), columns, width), columns };
}
