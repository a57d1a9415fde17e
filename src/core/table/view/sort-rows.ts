/**
 * Sorts rows by one column, for the view and for Apply Sort. The column's type alone decides the order.
 * The sort is stable, and rows that are not data keep their places, as do those that only seem not to be, such as totals.
 */
import { type Column, TEXT_TYPE, type Value } from "../../columns/value-type";
import { Mark } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import { markOf } from "../../document/marked-rows";
import type { NonDataKind } from "../../layout/below-header";
import { changesColumns, NonDataRowFinder } from "../../problems/non-data-row";
import type { RowCursor } from "../../syntax/row-cursor";
import { detach, trimEdges } from "../../text/characters";
import type { ViewOptions } from "../protocol";
import { RowReader } from "../row-reader";
import type { Work } from "../work";
import { isDataRow, isEmptyIn } from "./column-values";
import { ExternalSort, type ItemFormat } from "./external-sort";

export type Sort = NonNullable<ViewOptions["sort"]>;

/** In either direction, the column's values come first, then other text, null values such as `NA`, and empty cells. */
const Group = { value: 0, text: 1, nullValue: 2, empty: 3 } as const;
const GROUPS = 4;

const SUBTOTAL = /^\s*(?:sub|grand|overall)|:\s*$/i;

/** The share of a sort's time that goes into reading the rows, for its progress. */
const READING_SHARE = 0.6;
const ROWS_PER_PAUSE = 16;
/** The place of a row that is being sorted. No row has this number. */
const VACANT = 0;

/** A class, for the reason that `ItemFormat` gives. */
class SortKey {
  constructor(
    readonly row: number,
    /** Orders the tables of a file that has several, and within each the groups. */
    readonly rank: number,
    readonly value: Value,
    /** The value if it is a number that JSON can hold, and else the cell's text. */
    readonly written: string | number,
  ) {}
}

/** Sorts `rows`, which must ascend, in place. If the text is on disk, it takes no memory for each row beyond them. */
export function* sortRows(
  document: CsvDocument,
  rows: Int32Array,
  column: Column,
  descending: boolean,
): Work<Int32Array> {
  const scratch = document.text.openScratch();
  try {
    const sort = new ExternalSort(keyFormat(column, descending ? -1 : 1), scratch);
    const reader = new RowReader(document);
    const finder = new NonDataRowFinder(document.layout);
    for (let place = 0, table = 0; place < rows.length; place++) {
      const progress = (READING_SHARE * place) / rows.length;
      if (place % ROWS_PER_PAUSE === 0) yield progress;
      const row = rows[place] ?? 0;
      if (!isDataRow(document, row)) continue;
      const cursor = reader.seek(row);
      const kind = nonDataKindOf(finder, cursor, (markOf(document, row) & Mark.error) !== 0);
      // The rows under a second header are sorted among themselves.
      if (kind && changesColumns(kind)) table++;
      if (kind) continue;
      rows[place] = VACANT;
      sort.add(keyOf(column, detach(trimEdges(cursor.cellText(column.index))), row, table));
      if (sort.isFull) yield* sort.endRun(progress);
    }
    let place = 0;
    const put = ({ row }: SortKey): void => {
      while (rows[place] !== VACANT) place++;
      rows[place++] = row;
    };
    yield* sort.finish(put, READING_SHARE);
    return rows;
  } finally {
    scratch.close();
  }
}

function keyOf(column: Column, text: string, row: number, table: number): SortKey {
  const top = table * GROUPS;
  if (isEmptyIn(column, text)) return new SortKey(row, top + (text ? Group.nullValue : Group.empty), "", "");
  const value = column.type.parse(text, 0, text.length);
  if (value === undefined) return new SortKey(row, top + Group.text, text, text);
  return new SortKey(row, top + Group.value, value, typeof value === "number" && isFinite(value) ? value : text);
}

function keyFormat({ type }: Column, sign: number): ItemFormat<SortKey> {
  const typeAt = (rank: number): Column["type"] => (rank % GROUPS === Group.value ? type : TEXT_TYPE);
  return {
    compare: (a, b) =>
      a.rank - b.rank || (a.written === b.written ? 0 : sign * typeAt(a.rank).compare(a.value, b.value)),
    sizeOf: ({ written }) => 32 + (typeof written === "string" ? written.length : 0),
    write: writeKeys,
    read: (page) => readKeys(page, typeAt),
  };
}

/** The texts are joined, since `JSON.parse` would put each short one into V8's table of names, and free it late. */
function writeKeys(keys: readonly SortKey[]): string {
  const numbers: number[] = [];
  let texts = "";
  for (const { row, rank, written } of keys) {
    if (typeof written === "number") {
      numbers.push(row, rank, written);
    } else {
      // A negated row says that the length of a text follows, in place of a value.
      numbers.push(-row, rank, written.length);
      texts += written;
    }
  }
  return JSON.stringify([numbers, texts]);
}

function* readKeys(page: string, typeAt: (rank: number) => Column["type"]): Generator<SortKey, undefined> {
  const [numbers, texts] = JSON.parse(page) as [number[], string];
  for (let at = 0, read = 0; at < numbers.length; at += 3) {
    const row = numbers[at] ?? 0;
    const rank = numbers[at + 1] ?? 0;
    const number = numbers[at + 2] ?? 0;
    if (row > 0) {
      yield new SortKey(row, rank, number, number);
    } else {
      const text = texts.slice(read, (read += number));
      yield new SortKey(-row, rank, typeAt(rank).parse(text, 0, text.length) ?? "", text);
    }
  }
}

/**
 * The checker takes a totals row among the data for data, unless it has errors: "Total" may be a name. Moving one does
 * more harm than leaving a record in place, so here an empty cell, or a label that is no name, is evidence enough.
 */
function nonDataKindOf(finder: NonDataRowFinder, cursor: RowCursor, hasErrors: boolean): NonDataKind | undefined {
  const { scanner } = cursor;
  const { count } = scanner;
  let hasGap = false;
  for (let index = 0; index < count; index++) hasGap ||= scanner.startOf(index) === scanner.endOf(index);
  const isDoubtful = hasErrors || hasGap || SUBTOTAL.test(cursor.cellText(0));
  return isDoubtful || finder.mayBeNonData(cursor) ? finder.nonDataKind(cursor, isDoubtful) : undefined;
}
