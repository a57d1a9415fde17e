/**
 * Sorts rows by one column, for the view and for Apply Sort. The column's type alone decides the order.
 * The sort is stable, and rows that are not data keep their places.
 */
import { type Column, TEXT_TYPE, type Value } from "../../columns/value-type";
import type { CsvDocument } from "../../document/csv-document";
import { trimEdges } from "../../text/characters";
import type { ViewOptions } from "../protocol";
import { RowReader } from "../row-reader";
import { eachNumber, type Work } from "../work";
import { isDataRow, isEmptyIn } from "./column-values";

export type Sort = NonNullable<ViewOptions["sort"]>;

/** In either direction, the column's values come first, then the cells that do not fit its type, then empty ones. */
const Group = { value: 0, text: 1, empty: 2 } as const;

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
  let count = 0;
  for (const [place, row] of rows.entries()) {
    if (!isDataRow(document, row)) continue;
    const text = trimEdges(reader.seek(row).cellText(column.index));
    const isEmpty = isEmptyIn(column, text);
    const value = isEmpty ? undefined : type.parse(text, 0, text.length);
    places[count++] = place;
    groups[place] = isEmpty ? Group.empty : value === undefined ? Group.text : Group.value;
    keys[place] = value ?? text;
    yield place / rows.length;
  }
  const sign = descending ? -1 : 1;
  const compare = (a: number, b: number): number => {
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
