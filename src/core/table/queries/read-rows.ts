/** Reads the rows of a view, to draw or export them. Only the rows asked for are read. */
import { Mark } from "../../document/block";
import { markOf } from "../../document/marked-rows";
import { CsvError } from "../../errors";
import { Exporter, type ExportOptions } from "../../export/exporter";
import type { RowCursor } from "../../syntax/row-cursor";
import type { ViewedDocument } from "../changes/change";
import type { CellPosition, Params, Positions, Result } from "../protocol";
import { RowReader } from "../row-reader";
import { rowView } from "../row-view";
import type { HiddenRun, RowView } from "../view-model";
import { isDataRow } from "../view/column-values";
import { ExternalSort, type ItemFormat } from "../view/external-sort";
import { reachRow, type Work } from "../work";
import type { Search } from "./search";

const CLIP_LENGTH = 1000;

class PlacedJson {
  constructor(
    readonly position: number,
    readonly json: string,
  ) {}
}

const BY_POSITION: ItemFormat<PlacedJson> = {
  compare: (a, b) => a.position - b.position,
  // Smaller pages would take more memory to list than their rows do.
  sizeOf: ({ json }) => 8 + json.length / 4,
  write: (items) => JSON.stringify(items),
  read: (text) => (JSON.parse(text) as PlacedJson[]).values(),
};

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
    const row = rowView(document.check(cursor), { columns, clipAt: CLIP_LENGTH });
    const mark = markOf(document, item);
    const doubt = mark & Mark.warning ? "warning" : mark & Mark.suspect ? "suspect" : undefined;
    rows.push(doubt ? { ...row, doubt } : row);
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

/**
 * A sorted view's rows are read in the file's order, which is faster, and then used in the view's. Meanwhile they wait
 * as JSON, so an item must be plain data. A row that `read` gives nothing for is left out.
 */
export function* inViewOrder<Item>(
  { document, order }: ViewedDocument,
  positions: Positions,
  read: (cursor: RowCursor, position: number) => Item | undefined,
  use: (item: Item) => unknown,
): Work {
  const reader = new RowReader(document);
  const readAll = (take: (item: Item, position: number) => unknown): Work =>
    order.each(positions, (row, position) => {
      const item = read(reader.seek(row), position);
      if (item !== undefined) take(item, position);
    });
  if (!order.isSorted) return yield* readAll(use);
  const scratch = document.text.openScratch();
  try {
    const sort = new ExternalSort(BY_POSITION, scratch);
    for (const fraction of readAll((item, position) => sort.add(new PlacedJson(position, JSON.stringify(item))))) {
      const progress = (fraction ?? 0) / 2;
      if (sort.isFull) yield* sort.endRun(progress);
      yield progress;
    }
    yield* sort.finish(({ json }) => use(JSON.parse(json) as Item), 1 / 2);
  } finally {
    scratch.close();
  }
}
