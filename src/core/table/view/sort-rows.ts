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
import { trimEdges } from "../../text/characters";
import type { ViewOptions } from "../protocol";
import { RowReader } from "../row-reader";
import { eachNumber, type Work } from "../work";
import { isDataRow, isEmptyIn } from "./column-values";

export type Sort = NonNullable<ViewOptions["sort"]>;

/** In either direction, the column's values come first, then the cells that do not fit its type, then empty ones. */
const Group = { value: 0, text: 1, empty: 2 } as const;

const SUBTOTAL = /^\s*(?:sub|grand|overall)|:\s*$/i;

/** `rows` must ascend. */
export function* sortRows(
  document: CsvDocument,
  rows: Int32Array,
  column: Column,
  descending: boolean,
): Work<Int32Array> {
  const { type } = column;
  const reader = new RowReader(document);
  const places = new Int32Array(rows.length);
  const groups = new Uint8Array(rows.length);
  const keys = new Array<Value>(rows.length);
  const tables = new Int32Array(rows.length);
  const finder = new NonDataRowFinder(document.layout);
  let [count, table] = [0, 0];
  for (const [place, row] of rows.entries()) {
    if (!isDataRow(document, row)) continue;
    const cursor = reader.seek(row);
    const kind = nonDataKindOf(finder, cursor, (markOf(document, row) & Mark.error) !== 0);
    // The rows under a second header are sorted among themselves.
    if (kind && changesColumns(kind)) table++;
    if (kind) continue;
    tables[place] = table;
    const text = trimEdges(cursor.cellText(column.index));
    const isEmpty = isEmptyIn(column, text);
    const value = isEmpty ? undefined : type.parse(text, 0, text.length);
    places[count++] = place;
    groups[place] = isEmpty ? Group.empty : value === undefined ? Group.text : Group.value;
    keys[place] = value ?? text;
    yield place / rows.length;
  }
  const sign = descending ? -1 : 1;
  const compare = (a: number, b: number): number => {
    if (tables[a] !== tables[b]) return (tables[a] ?? 0) - (tables[b] ?? 0);
    const [group = 0, other = 0] = [groups[a], groups[b]];
    if (group !== other) return group - other;
    // Null values such as `NA` stay together, above the cells with nothing in them.
    if (group === Group.empty) return Number(keys[a] === "") - Number(keys[b] === "");
    const comparer: Column["type"] = group === Group.value ? type : TEXT_TYPE;
    return keys[a] === keys[b] ? 0 : sign * comparer.compare(keys[a] ?? "", keys[b] ?? "");
  };
  const order = yield* mergeSort(places.slice(0, count), compare);
  const sorted = rows.slice();
  yield* eachNumber(0, count - 1, (nth) => (sorted[places[nth] ?? 0] = rows[order[nth] ?? 0] ?? 0));
  return sorted;
}

/**
 * The checker takes a totals row among the data for data, unless it has errors: "Total" may be a name. Moving one does
 * more harm than leaving a record in place, so here an empty cell, or a label that is no name, is evidence enough.
 */
function nonDataKindOf(finder: NonDataRowFinder, cursor: RowCursor, hasErrors: boolean): NonDataKind | undefined {
  const { starts, ends, count } = cursor.scanner;
  const hasGap = starts.subarray(0, count).some((start, index) => start === ends[index]);
  const isDoubtful = hasErrors || hasGap || SUBTOTAL.test(cursor.cellText(0));
  return isDoubtful || finder.mayBeNonData(cursor) ? finder.nonDataKind(cursor, isDoubtful) : undefined;
}

/** A comparison of texts may take a microsecond. */
const COMPARISONS_PER_PAUSE = 256;

/** A stable sort that can pause, which the built-in one cannot. It may reuse `items`. */
function* mergeSort(items: Int32Array, compare: (a: number, b: number) => number): Work<Int32Array> {
  const { length } = items;
  let [from, to]: [Int32Array, Int32Array] = [items, new Int32Array(length)];
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, length), Math.min(start + 2 * width, length)];
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takesLeft = left < middle && (right === end || compare(from[left] ?? 0, from[right] ?? 0) <= 0);
        to[at] = from[takesLeft ? left++ : right++] ?? 0;
        if (at % COMPARISONS_PER_PAUSE === 0) yield Math.log(width) / Math.log(length);
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
