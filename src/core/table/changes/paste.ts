/**
 * Plans a paste. It writes only to the rows and columns that the view shows, and grows the file where the text runs
 * past its end.
 */
import { Mark } from "../../document/block";
import { markOf } from "../../document/marked-rows";
import { newRow } from "../../edits/cell-edits";
import type { Edit } from "../../edits/edit";
import type { CellPosition, Params, Positions } from "../protocol";
import { Refused } from "../refused";
import { RowReader } from "../row-reader";
import { rowsAdded } from "../view/renumbering";
import { eachRow, type Work } from "../work";
import { planFill, type Values, writeValues } from "./cell-changes";
import type { TableChange, ViewedDocument } from "./change";
import { maxRowWidth, newHeaders } from "./column-changes";
import { lastRowOfTable, linesAfter } from "./row-changes";

export interface Pasted extends TableChange {
  readonly end: CellPosition;
}

/** `cannotWiden` says why, if the file cannot take more columns. */
export function* planPaste(
  viewed: ViewedDocument,
  { block, hiddenColumns }: Params<"paste">,
  lines: readonly (readonly string[])[],
  cannotWiden?: string,
): Work<Pasted> {
  const across = lines.reduce((most, line) => Math.max(most, line.length), 0);
  if (block.more && lines.length * across === 1) {
    const end = { position: block.bottom, column: block.columns.at(-1) ?? 1 };
    return { ...(yield* planFill(viewed, block, lines[0]?.[0] ?? "")), end };
  }
  const after = lastRowOfTable(viewed);
  const selected = (yield* targets(viewed, block, after, Infinity)).rows.size;
  const repeats = selected > 0 && selected % lines.length === 0 && block.columns.length % across === 0;
  const height = repeats ? selected : lines.length;
  const columns = repeats ? block.columns : columnsFrom(block.columns[0] ?? 1, across, hiddenColumns);
  const valuesOf = (nth: number): Values => {
    const line = lines[nth % lines.length] ?? [];
    const entries = columns.map((column, at) => [column - 1, line[at % across]] as const);
    return new Map(entries.filter((entry): entry is [number, string] => entry[1] !== undefined));
  };

  const { document, order } = viewed;
  const lastColumn = columns.at(-1) ?? 1;
  const width = lastColumn > maxRowWidth(document) ? lastColumn : document.layout.width;
  if (width > document.layout.width && cannotWiden !== undefined) throw new Refused("unavailable", cannotWiden);
  const { rows, bottom } = yield* targets(viewed, { top: block.top, bottom: order.size }, after, height);
  const edits = yield* writeOldRows(viewed, rows, valuesOf, width);
  const count = height - rows.size;
  if (count === 0) return { edits, end: { position: bottom, column: lastColumn } };

  let added = "";
  for (let nth = rows.size; nth < height; nth++) {
    const values = valuesOf(nth);
    const cells = Array.from({ length: Math.max(width, lastColumn) }, (_, index) => values.get(index) ?? "");
    added += newRow(cells, document.flavor);
    yield nth / height;
  }
  edits.push(linesAfter(document, after, added));
  return {
    edits,
    rows: rowsAdded(after, count, order.size),
    end: { position: order.size + count, column: lastColumn },
  };
}

/**
 * Up to `most` rows down the view, each with the index of its pasted line, and the last position. Skips comments, and
 * the rows below `lastRow`, which belong to the footer.
 */
function* targets(
  { document, order }: ViewedDocument,
  { top, bottom: last }: Positions,
  lastRow: number,
  most: number,
): Work<{ rows: Map<number, number>; bottom: number }> {
  const reader = new RowReader(document);
  const isComment = (row: number): boolean =>
    (markOf(document, row) & Mark.notData) !== 0 && reader.seek(row).kind === "comment";
  const rows = new Map<number, number>();
  let bottom = top;
  for (let position = top; position <= last && rows.size < most; position++) {
    const row = order.at(position);
    if (typeof row === "number" && row <= lastRow && !isComment(row)) rows.set(row, rows.size);
    bottom = position;
    yield undefined;
  }
  return { rows, bottom };
}

/** If the table grows wider, every row does. */
function* writeOldRows(
  { document }: ViewedDocument,
  turns: ReadonlyMap<number, number>,
  valuesOf: (nth: number) => Values,
  width: number,
): Work<Edit[]> {
  const { layout } = document;
  const names = newHeaders(layout, layout.width, width - layout.width);
  const headers: Values = new Map(names.map((name, nth) => [layout.width + nth, name]));
  const reader = new RowReader(document);
  const edits: Edit[] = [];
  const write = (row: number): void => {
    const turn = turns.get(row);
    const values = new Map([
      ...(row === layout.flavor.header ? headers : []),
      ...(turn === undefined ? [] : valuesOf(turn)),
    ]);
    for (const edit of writeValues(document, reader.read(row), values, width)) edits.push(edit);
  };
  if (names.length > 0) {
    yield* eachRow(document, ({ row }) => write(row));
    return edits;
  }
  for (const row of Int32Array.from(turns.keys()).sort()) {
    write(row);
    yield undefined;
  }
  return edits;
}

function columnsFrom(first: number, count: number, hiddenColumns: readonly number[]): number[] {
  const hidden = new Set(hiddenColumns);
  const columns: number[] = [];
  for (let column = first; columns.length < count; column++) if (!hidden.has(column)) columns.push(column);
  return columns;
}
