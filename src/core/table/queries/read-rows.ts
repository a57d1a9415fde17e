/** Reads the rows of a view, to draw, copy or export them. Only the rows asked for are read. */
import { clipboardLine } from "../../edits/clipboard";
import { CsvError } from "../../errors";
import { Exporter, type ExportOptions } from "../../export/exporter";
import type { RowCursor } from "../../syntax/row-cursor";
import { detach } from "../../text/characters";
import type { ViewedDocument } from "../changes/change";
import type { CellPosition, CellSelection, Params, Positions, Result } from "../protocol";
import { RowReader } from "../row-reader";
import { rowView } from "../row-view";
import type { HiddenRun, RowView } from "../view-model";
import { isDataRow } from "../view/column-values";
import { reachRow, type Work } from "../work";
import type { Search } from "./search";

const CLIP_LENGTH = 1000;
const MAX_COPIED = 64 * 2 ** 20;

export function* readRows(
  { document, order }: ViewedDocument,
  { first, count, columns }: Params<"readRows">,
  search: Search | undefined,
): Work<Omit<Result<"readRows">, "version">> {
  const reader = new RowReader(document);
  const rows: (RowView | HiddenRun)[] = [];
  const matches: CellPosition[] = [];
  for (let position = first; position < first + count; position++) {
    const item = order.at(position);
    if (item === undefined) break;
    if (typeof item !== "number") {
      rows.push(item);
      continue;
    }
    yield* reachRow(document, item);
    if (item >= document.frontier.row) break;
    const cursor = reader.seek(item);
    rows.push(rowView(document.check(cursor), { columns, clipAt: CLIP_LENGTH }));
    for (const column of columns) {
      if (column <= cursor.scanner.count && search?.matches(column, cursor.cellText(column - 1)))
        matches.push({ position, column });
    }
    yield undefined;
  }
  return { rows, matches };
}

export function* readCell(
  { document, order }: ViewedDocument,
  { position, column }: CellPosition,
): Work<Result<"readCell">> {
  const row = order.at(position);
  if (typeof row !== "number") throw new CsvError("There is no cell here.");
  yield* reachRow(document, row);
  return { row, text: new RowReader(document).seek(row).cellText(column - 1) };
}

export function* clipboardText(viewed: ViewedDocument, block: CellSelection): Work<string> {
  const lines: string[] = [];
  let length = 0;
  const read = (cursor: RowCursor): string => {
    const line = clipboardLine(block.columns.map((column) => cursor.cellText(column - 1)));
    length += line.length + 2;
    if (length > MAX_COPIED) throw new CsvError("That is more than 64 MB, the limit for copying. Export it instead.");
    // A flat copy of each line makes the final join fast.
    return detach(line);
  };
  yield* inViewOrder(viewed, block, read, (line) => lines.push(line));
  // A reader ignores the last line end, so an empty last row needs one more.
  return (lines.length > 1 && lines.at(-1) === "" ? [...lines, ""] : lines).join("\r\n");
}

export function* writeViewRows(viewed: ViewedDocument, options: ExportOptions, write: (text: string) => void): Work {
  const { document, order } = viewed;
  const exporter = new Exporter(document.layout, options);
  write(exporter.start());
  yield* inViewOrder(
    viewed,
    { top: 1, bottom: order.size },
    (cursor) => ({ row: cursor.row, cells: cursor.cellTexts() }),
    ({ row, cells }) => isDataRow(document, row) && write(exporter.row(cells, row)),
  );
  write(exporter.end());
}

/** A sorted view's rows are read in the file's order, which is faster, and then used in the view's. */
function* inViewOrder<Item>(
  { document, order }: ViewedDocument,
  positions: Positions,
  read: (cursor: RowCursor) => Item,
  use: (item: Item) => unknown,
): Work {
  const reader = new RowReader(document);
  if (!order.isSorted) return yield* order.each(positions, (row) => use(read(reader.seek(row))));
  const items = new Array<Item>(Math.max(0, Math.min(positions.bottom, order.size) - positions.top + 1));
  yield* order.each(positions, (row, position) => (items[position - positions.top] = read(reader.seek(row))));
  for (const item of items) {
    use(item);
    yield undefined;
  }
}
