import { Mark } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import { markOf } from "../../document/marked-rows";
import type { ListRules } from "../../rules/model";
import { tokenize } from "../../rules/tokens";
import type { DecimalMark } from "../../syntax/flavor";
import type { RowCursor } from "../../syntax/row-cursor";
import { detach, trimEdges } from "../../text/characters";
import { dateReadings } from "../../values/any-date";
import { readNumber } from "../../values/number";
import { clip, isOpenable } from "../cell-label";
import type { Bar, Profile } from "../protocol";
import { tagView } from "../row-view";
import { isInvalid } from "../view/cell-test";
import { eachRow, type Work } from "../work";
import { Histogram } from "./histogram";

const MOST_DISTINCT = 50_000;
/** In characters, so that a column of long texts is not copied whole. */
const MOST_KEPT = 8 * 2 ** 20;
const BARS = 20;
const LABEL_LENGTH = 100;
const TYPE_SAMPLE = 500;
/** A few faults do not change what a column is. */
const NEARLY_ALL = 0.8;
const BOOLEAN = /^(?:true|false|yes|no|y|n|on|off)$/i;

export function* readProfile(document: CsvDocument, index: number): Work<Profile> {
  const { decimal, fields } = document.layout;
  const list = fields[index]?.list;
  const tally = new Tally();
  const numbers = new NumberSummary();
  const counts = { rows: 0, empty: 0, invalid: 0 };
  yield* eachValue(document, index, (value, cursor) => {
    counts.rows++;
    if (isInvalid(document, cursor, index)) counts.invalid++;
    if (value === "") counts.empty++;
    else if (list) for (const label of labelsIn(value, list)) tally.add(label);
    else tally.add(value);
    if (!list) numbers.add(readNumber(value, 0, value.length, decimal));
  });
  const filled = counts.rows - counts.empty;
  const isNumeric = filled > 0 && numbers.count >= NEARLY_ALL * filled;
  const { min, max, sum, count, areWhole } = numbers;
  return {
    type: filled === 0 ? "empty" : list ? "list" : isNumeric ? (areWhole ? "integer" : "number") : typeOf(tally.counts),
    ...counts,
    distinct: tally.counts.size,
    distinctCapped: tally.isCapped,
    commonest: tally.commonest(list ? "hasTag" : "equals"),
    numbers: isNumeric
      ? { min, max, mean: sum / count, histogram: yield* barsOf(document, index, numbers, decimal) }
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
    else if (this.counts.size >= MOST_DISTINCT || this.kept > MOST_KEPT) this.isCapped = true;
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

function eachValue(document: CsvDocument, index: number, visit: (value: string, cursor: RowCursor) => void): Work {
  return eachRow(document, (cursor) => {
    if (!(markOf(document, cursor.row) & (Mark.notData | Mark.skipped)))
      visit(trimEdges(cursor.cellText(index)), cursor);
  });
}

/** A second pass costs less than keeping every number of a big file. */
function* barsOf(document: CsvDocument, index: number, summary: NumberSummary, decimal: DecimalMark): Work<Bar[]> {
  const histogram = new Histogram(summary, BARS);
  yield* eachValue(document, index, (value) => histogram.add(readNumber(value, 0, value.length, decimal)));
  return histogram.bars(decimal);
}

function labelsIn(value: string, list: ListRules): Set<string> {
  return new Set(tokenize(value, list).map((token) => tagView(token).label));
}

function typeOf(counts: ReadonlyMap<string, number>): Profile["type"] {
  const sample = [...counts].slice(0, TYPE_SAMPLE);
  const weigh = (test: (value: string) => boolean): number =>
    sample.reduce((sum, [value, count]) => sum + (test(value) ? count : 0), 0);
  const mostly = (test: (value: string) => boolean): boolean => weigh(test) >= NEARLY_ALL * weigh(() => true);
  if (mostly((value) => BOOLEAN.test(value))) return "boolean";
  if (mostly(isOpenable)) return "link";
  return mostly((value) => dateReadings(value).length > 0) ? "date" : "text";
}
