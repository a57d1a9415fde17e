/**
 * Plans the table's changes to cells: fill and replace. A plan is a list of minimal edits, and changes
 * nothing itself.
 */
import type { CsvDocument } from "../../document/csv-document";
import { newRow, setCells } from "../../edits/cell-edits";
import { isInColumns } from "../../edits/column-edits";
import type { Edit } from "../../edits/edit";
import type { ScannedRow } from "../../syntax/scanned-row";
import type { CellSelection, Params } from "../protocol";
import type { Search } from "../queries/search";
import { RowReader } from "../row-reader";
import { rowsAdded } from "../view/renumbering";
import { bottomOf, rangesAt, rangesOf } from "../view/selection";
import type { Work } from "../work";
import { assertHeaderFits, type CountedChange, type TableChange, type ViewedDocument } from "./change";
import { lastRowOfTable, linesAfter } from "./row-changes";

/** New values by column index. */
export type Values = ReadonlyMap<number, string>;

export function planFill(viewed: ViewedDocument, block: CellSelection, value: string): Work<TableChange> {
  return fill(viewed, block, () => value);
}

export function planFillDown(viewed: ViewedDocument, block: CellSelection): Work<TableChange> {
  const { document, order } = viewed;
  const sourceOf = ({ top }: CellSelection): string[] => {
    const first = order.at(top);
    // If the selection starts on a hidden run, the row after the run is the source.
    return new RowReader(document).seek(typeof first === "number" ? first : order.lastRowAt(top + 1)).cellTexts();
  };
  const sources = new Map(rangesOf(block).map((range) => [range, sourceOf(range)]));
  return fill(viewed, block, (range, index) => sources.get(range)?.[index] ?? "");
}

export function planFillRight(viewed: ViewedDocument, block: CellSelection): Work<TableChange> {
  return fill(viewed, block, ({ columns: [first = 1] }, _, row) => row?.cellText(first - 1) ?? "");
}

/** `onCount` hears how many cells are to change so far, and may throw. */
export function* planReplace(
  viewed: ViewedDocument,
  search: Search,
  request: Params<"replace">,
  onCount: (cells: number) => void,
): Work<CountedChange> {
  const { at, replacement } = request;
  const positions = at ? { top: at.position, bottom: at.position } : { top: 1, bottom: Infinity };
  const { document, order } = viewed;
  const reader = new RowReader(document);
  const edits: Edit[] = [];
  let count = 0;
  yield* order.each(positions, (row) => {
    const cursor = reader.seek(row);
    const values = new Map<number, string>();
    for (const column of cursor.kind === "comment" ? [] : search.columnsIn(cursor)) {
      const text = cursor.cellText(column - 1);
      const value = at && at.column !== column ? text : search.replace(text, replacement);
      if (value !== text) values.set(column - 1, value);
    }
    if (values.size === 0) return;
    onCount((count += values.size));
    for (const edit of writeValues(document, cursor.snapshot(), values)) edits.push(edit);
  });
  return { edits, count };
}

/** A blank row that gets a value is padded to the table's width. A larger `width` also pads every complete row. */
export function writeValues(
  document: Pick<CsvDocument, "layout">,
  row: ScannedRow,
  values: Values,
  width = document.layout.width,
): Edit[] {
  const { layout } = document;
  if (row.kind === "header") assertHeaderFits(document);
  const isWhole = isInColumns(row) && row.cells.length >= layout.width;
  const isFilled =
    row.kind === "blank" && row.number > Number(layout.flavor.header) && [...values.values()].some(Boolean);
  return setCells(row, values, isWhole || isFilled ? width : 0);
}

/**
 * Writes a value to each selected cell. Comments are left alone, as are the blank rows above a selected footer. A value
 * past the last row adds one.
 */
function* fill(
  viewed: ViewedDocument,
  block: CellSelection,
  valueAt: (range: CellSelection, index: number, row?: ScannedRow) => string,
): Work<TableChange> {
  const { document, order } = viewed;
  const valuesAt = (position: number, row?: ScannedRow): Values => {
    const values = new Map<number, string>();
    for (const range of rangesAt(block, position)) {
      for (const column of range.columns) values.set(column - 1, valueAt(range, column - 1, row));
    }
    return values;
  };
  const reader = new RowReader(document);
  const edits: Edit[] = [];
  const last = document.isIndexed && bottomOf(block) >= order.size ? lastRowOfTable(viewed) : Infinity;
  yield* order.each(block, (number, position) => {
    const row = reader.read(number);
    if (row.kind !== "comment" && number <= last)
      for (const edit of writeValues(document, row, valuesAt(position, row))) edits.push(edit);
  });
  const added = valuesAt(order.size + 1);
  if (![...added.values()].some(Boolean)) return { edits };
  const cells = Array.from({ length: document.layout.width }, (_, index) => added.get(index) ?? "");
  const above = lastRowOfTable(viewed);
  edits.push(linesAfter(document, above, newRow(cells, document.flavor)));
  return { edits, rows: rowsAdded(above, 1, order.size) };
}
