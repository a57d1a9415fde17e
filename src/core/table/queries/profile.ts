/** Describes one column over all data rows, for the table's Profile panel. Its memory is bounded on any file. */
import type { Column } from "../../columns/value-type";
import type { CsvDocument } from "../../document/csv-document";
import type { ListRules } from "../../rules/model";
import { tokenize } from "../../rules/tokens";
import { detach } from "../../text/characters";
import type { Bar, Profile } from "../protocol";
import { clip, isOpenable, tagView } from "../row-view";
import { eachDataCell, isEmptyIn, numberIn, wholeColumn } from "../view/column-values";
import { isInvalid } from "../view/filters";
import type { Work } from "../work";
import { Histogram } from "./histogram";

const MAX_DISTINCT = 50_000;
/** In characters, so that a column of long texts is not copied whole. */
const MAX_KEPT = 8 * 2 ** 20;
const BARS = 20;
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
    else if (list) for (const label of labelsIn(value, list)) tally.add(label);
    else tally.add(value);
    if (isOpenable(value)) links++;
    if (!list) numbers.add(numberIn(column, value));
  });
  const filled = counts.rows - counts.empty;
  const { type } = column;
  const { min, max, sum, count } = numbers;
  const isDate = type.kind === "date";
  return {
    type: filled === 0 ? "empty" : links === filled && !list ? "link" : type.kind,
    isGuessed: column.source === "guessed" && filled > 0,
    ...counts,
    distinct: tally.counts.size,
    distinctCapped: tally.isCapped,
    commonest: tally.commonest(list ? "hasTag" : "equals"),
    dates: count > 0 && isDate ? { first: type.format(min), last: type.format(max) } : null,
    numbers:
      count > 0 && !isDate
        ? { min, max, mean: sum / count, histogram: yield* barsOf(document, column, numbers) }
        : null,
  };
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

  commonest(kind: "equals" | "hasTag"): Bar[] {
    const top = [...this.counts].sort(([, a], [, b]) => b - a).slice(0, BARS);
    return top.map(([text, count]) => ({ label: clip(text, LABEL_LENGTH), count, test: { kind, text } }));
  }
}

class NumberSummary {
  count = 0;
  sum = 0;
  min = Infinity;
  max = -Infinity;
  areWhole = true;

  add(number: number): void {
    if (!Number.isFinite(number)) return;
    this.count++;
    this.sum += number;
    this.min = Math.min(this.min, number);
    this.max = Math.max(this.max, number);
    this.areWhole &&= Number.isInteger(number);
  }
}

/** A second pass costs less than keeping every number of a big file. */
function* barsOf(document: CsvDocument, column: Column, summary: NumberSummary): Work<Bar[]> {
  const histogram = new Histogram(summary, BARS);
  yield* eachDataCell(document, column.index, (value) => histogram.add(numberIn(column, value)));
  return histogram.bars(document.layout.decimal);
}

function labelsIn(value: string, list: ListRules): Set<string> {
  return new Set(tokenize(value, list).map((token) => tagView(token).label));
}
