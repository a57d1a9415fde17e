/** Describes one column over all data rows, for the Profile panel and the filter's tick list. Its memory is bounded on any file. */
import type { Column } from "../../columns/value-type";
import type { CsvDocument } from "../../document/csv-document";
import { detach } from "../../text/characters";
import type { Bar, Params, Profile, Result, ViewOptions } from "../protocol";
import { clip, isOpenable } from "../row-view";
import { eachDataCell, isEmptyIn, itemsIn, NumberSummary, numberIn, wholeColumn } from "../view/column-values";
import { compileFilter, isInvalid, type RowFilter } from "../view/filters";
import type { Work } from "../work";
import { Histogram } from "./histogram";

const MAX_DISTINCT = 50_000;
/** In characters, so that a column of long texts is not copied whole. */
const MAX_KEPT = 8 * 2 ** 20;
const BARS = 20;
const LISTED_VALUES = 500;
const LABEL_LENGTH = 100;

export function* readProfile(document: CsvDocument, index: number): Work<Profile> {
  const column = yield* wholeColumn(document, index);
  const list = document.layout.fields[index]?.list;
  const tally = new Tally();
  const numbers = new NumberSummary();
  const counts = { rows: 0, empty: 0, invalid: 0 };
  let links = 0;
  yield* eachDataCell(document, index, (value, cursor) => {
    counts.rows++;
    if (isInvalid(document, cursor, index)) counts.invalid++;
    if (isEmptyIn(column, value)) counts.empty++;
    else if (list) for (const label of itemsIn(value, list)) tally.add(label);
    else tally.add(value);
    if (isOpenable(value)) links++;
    if (!list) numbers.add(numberIn(column, value));
  });
  const filled = counts.rows - counts.empty;
  const { type } = column;
  const { min, max, sum, count } = numbers;
  const kind = list ? "hasTag" : "equals";
  const isDate = type.kind === "date";
  return {
    type: filled === 0 ? "empty" : links === filled && !list ? "link" : type.kind,
    isGuessed: column.source === "guessed" && filled > 0,
    ...counts,
    distinct: tally.counts.size,
    distinctCapped: tally.isCapped,
    commonest: tally
      .commonest(BARS)
      .map(([text, count]) => ({ label: clip(text, LABEL_LENGTH), count, test: { kind, text } })),
    dates: count > 0 && isDate ? { first: type.format(min), last: type.format(max) } : null,
    numbers:
      count > 0 && !isDate
        ? { min, max, mean: sum / count, histogram: yield* barsOf(document, column, numbers) }
        : null,
  };
}

/** The values for a column's tick list. They are counted in the rows that the other columns' filters let through. */
export function* readValues(
  document: CsvDocument,
  { filters }: ViewOptions,
  { column, search }: Params<"readValues">,
): Work<Result<"readValues">> {
  const tests: RowFilter[] = [];
  for (const other of filters) {
    if (other.column !== column) tests.push(yield* compileFilter(document, other.column - 1, other.test));
  }
  const list = document.layout.fields[column - 1]?.list;
  const part = search.toLowerCase();
  const tally = new Tally();
  yield* eachDataCell(document, column - 1, (value, cursor) => {
    if (!tests.every((passes) => passes(cursor))) return;
    for (const item of itemsIn(value, list)) if (item.toLowerCase().includes(part)) tally.add(item);
  });
  const values = tally.commonest(LISTED_VALUES).map(([text, count]) => ({ text, count }));
  return { values, isComplete: !tally.isCapped && tally.counts.size <= LISTED_VALUES };
}

class Tally {
  readonly counts = new Map<string, number>();
  isCapped = false;
  private kept = 0;

  add(value: string): void {
    const count = this.counts.get(value);
    if (count !== undefined) this.counts.set(value, count + 1);
    else if (this.counts.size >= MAX_DISTINCT || this.kept > MAX_KEPT) this.isCapped = true;
    else {
      this.counts.set(detach(value), 1);
      this.kept += value.length;
    }
  }

  commonest(most: number): [string, number][] {
    return [...this.counts].sort(([, a], [, b]) => b - a).slice(0, most);
  }
}

/** A second pass costs less than keeping every number of a big file. */
function* barsOf(document: CsvDocument, column: Column, summary: NumberSummary): Work<Bar[]> {
  const histogram = new Histogram(summary, BARS);
  yield* eachDataCell(document, column.index, (value) => histogram.add(numberIn(column, value)));
  return histogram.bars(document.layout.decimal);
}
