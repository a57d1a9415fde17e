/**
 * Plans the table's changes to cells: set, clear, fill down and replace. A plan is a list of minimal edits, and changes
 * nothing itself.
 */
import type { CsvDocument } from "../../document/csv-document";
import { setCells } from "../../edits/cell-edits";
import { isInColumns } from "../../edits/column-edits";
import { type Edit, editsBetween } from "../../edits/edit";
import { CsvError } from "../../errors";
import type { ScannedRow } from "../../syntax/scanned-row";
import type { CellSelection, Params } from "../protocol";
import type { Search } from "../queries/search";
import { RowReader } from "../row-reader";
import { reachRow, type Work } from "../work";
import { assertHeaderFits, type CountedChange, type TableChange, type ViewedDocument } from "./change";

/** New values by column index. */
export type Values = ReadonlyMap<number, string>;

export function* planSetCell(document: CsvDocument, { row, column, value }: Params<"setCell">): Work<TableChange> {
  yield* reachRow(document, row);
  const scanned = new RowReader(document).read(row);
  if (scanned.kind !== "comment") return { edits: writeValues(document, scanned, new Map([[column - 1, value]])) };
  if (column > 1 || /[\r\n]/.test(value)) throw new CsvError("A comment is a single line, in the first column.");
  return { edits: editsBetween(scanned.cellText(0), value, scanned.start) };
}

export function planClear(viewed: ViewedDocument, block: CellSelection): Work<TableChange> {
  return fill(viewed, block, () => "");
}

export function planFillDown(viewed: ViewedDocument, block: CellSelection): Work<TableChange> {
  const { document, order } = viewed;
  const first = order.at(block.top);
  // If the selection starts on a hidden run, the row after the run is the source.
  const row = typeof first === "number" ? first : order.lastRowAt(block.top + 1);
  const source = new RowReader(document).seek(row);
  return fill(viewed, block, (index) => source.cellText(index));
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
  document: CsvDocument,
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

/** Writes a value to each selected cell. Comment rows are left alone. */
function* fill(
  { document, order }: ViewedDocument,
  block: CellSelection,
  valueAt: (index: number) => string,
): Work<TableChange> {
  const values = new Map(block.columns.map((column) => [column - 1, valueAt(column - 1)]));
  const reader = new RowReader(document);
  const edits: Edit[] = [];
  yield* order.each(block, (row) => {
    const scanned = reader.read(row);
    if (scanned.kind !== "comment") for (const edit of writeValues(document, scanned, values)) edits.push(edit);
  });
  return { edits };
}
