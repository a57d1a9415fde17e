/** Exports the rows of a view as a workbook, with their problems. */
import { PROBLEM_MARKS } from "../../document/block";
import { markOf } from "../../document/marked-rows";
import type { ExportOptions } from "../../export/exporter";
import type { RowCursor } from "../../syntax/row-cursor";
import { WorkbookWriter, type WrittenRow } from "../../workbook/write/workbook-writer";
import type { ViewedDocument } from "../changes/change";
import { RowReader } from "../row-reader";
import { isDataRow } from "../view/column-values";
import { eachRow, type Work } from "../work";
import { inViewOrder } from "./read-rows";

type PlainRow = Omit<WrittenRow, "diagnoses">;

/** A view that neither filters nor sorts gives every row, under its own number. Any other, the header and its data. */
export function* writeViewWorkbook(
  viewed: ViewedDocument,
  options: ExportOptions,
  write: (bytes: Uint8Array) => void,
): Work {
  const { document, order } = viewed;
  for (; !document.isDone; yield undefined) document.step();
  const { layout, fileDiagnoses } = document;
  const all = { top: 1, bottom: order.size };
  let shown = 0;
  yield* order.each(all, () => shown++);
  const isWhole = !order.isSorted && shown === order.lastRow - order.firstRow + 1;
  const writer = new WorkbookWriter(layout, { ...options, isWhole, fileDiagnoses }, write);
  const reader = new RowReader(document);
  const read = (cursor: RowCursor): PlainRow => ({ row: cursor.row, kind: cursor.kind, cells: cursor.cellTexts() });
  const add = (row: PlainRow): void => {
    const hasProblems = markOf(document, row.row) & PROBLEM_MARKS;
    writer.addRow({ ...row, diagnoses: hasProblems ? document.check(reader.seek(row.row)).diagnoses : [] });
  };
  if (isWhole) {
    yield* eachRow(document, (cursor) => add(read(cursor)));
  } else {
    const { header } = layout.head;
    if (header) add(read(reader.seek(header.number)));
    yield* inViewOrder(viewed, all, read, (row) => isDataRow(document, row.row) && add(row));
  }
  writer.end();
}
