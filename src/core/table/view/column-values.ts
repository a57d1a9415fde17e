/**
 * Reads a column's values for sorting, filters and the profile. All three take the column's type from `wholeColumn`,
 * so they never disagree on what a cell means.
 */
import type { GuessedColumn } from "../../columns/guess-column";
import { type Column, lenientNumberType, valueIn } from "../../columns/value-type";
import { Mark } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import { markOf } from "../../document/marked-rows";
import { declaredColumnOf, guesserFor } from "../../layout/columns";
import type { Layout } from "../../layout/layout";
import type { ListRules } from "../../rules/model";
import { tokenize } from "../../rules/tokens";
import type { RowCursor } from "../../syntax/row-cursor";
import { trimEdges } from "../../text/characters";
import { tagView } from "../row-view";
import { eachRow, type Work } from "../work";

export type TableColumn = Extract<Column, { source: "declared" }> | GuessedColumn;

/** To sort or find a range, it is enough that half the cells are numbers or dates: the rest come last or are left out. */
export const SHARE_FOR_ORDER = 0.5;

/** The declared column, or else a guess from every row: one `13/01` anywhere shows that `02/01` has the day first. */
export function* wholeColumn(document: CsvDocument, index: number, minShare?: number): Work<TableColumn> {
  const declared = declaredColumnOf(document.layout, index);
  if (declared?.source === "declared") return declared;
  const guesser = guesserFor(document.layout, index);
  yield* eachDataCell(document, index, (text) => guesser.add(text));
  const usual = guesser.guess({ index, wholeFile: true });
  if (minShare === undefined || isQuantity(usual)) return usual;
  const weaker = guesser.guess({ index, wholeFile: true, minShare });
  return isQuantity(weaker) ? weaker : usual;
}

/** Whether the column holds numbers or dates. */
export function isQuantity({ type: { kind } }: Column): boolean {
  return kind === "integer" || kind === "number" || kind === "date";
}

/** In a column of text, ranges and sums take the cells that are numbers. */
export function withOrder(column: Column, layout: Layout): Column {
  return isQuantity(column) ? column : { ...column, type: lenientNumberType(layout) };
}

/** The distinct tags of a list cell. Any other cell, and one without tags, is its own one item. */
export function itemsIn(value: string, list: ListRules | undefined): string[] {
  const labels = list ? tokenize(value, list).map((token) => tagView(token).label) : [];
  return labels.length > 0 ? [...new Set(labels)] : [value];
}

/** Whether the row is data that the rules do not skip. */
export function isDataRow(document: CsvDocument, row: number): boolean {
  return (markOf(document, row) & (Mark.notData | Mark.skipped)) === 0;
}

/** Visits the trimmed cell of each such row. */
export function eachDataCell(
  document: CsvDocument,
  index: number,
  visit: (text: string, cursor: RowCursor) => void,
): Work {
  return eachRow(document, (cursor) => {
    if (isDataRow(document, cursor.row)) visit(trimEdges(cursor.cellText(index)), cursor);
  });
}

export function isEmptyIn({ nullValues }: Column, text: string): boolean {
  return text === "" || nullValues.includes(text);
}

/** A number's value, or a date's milliseconds. NaN for any other cell. */
export function numberIn(column: Column, text: string): number {
  const value = valueIn(column, text);
  return typeof value === "number" || typeof value === "bigint" ? Number(value) : NaN;
}

/** What the order of a column rests on, if its cells can be read in another way too. */
export function describeDoubt(column: TableColumn): string | null {
  if (column.source === "declared" || column.type.kind !== "date" || column.evidence.dates.isOrderProven) return null;
  const [first = ""] = /[djmnyY]/.exec(column.evidence.dates.formats[0]?.letters ?? "") ?? [];
  const part = "dj".includes(first) ? "day" : "mn".includes(first) ? "month" : "year";
  return `Dates are read with the ${part} first, which is a guess.`;
}

export class NumberSummary {
  count = 0;
  min = Infinity;
  max = -Infinity;
  areWhole = true;
  private total = 0;
  /** What rounding has taken from `total`, so that a long column of cents still adds up (Neumaier's method). */
  private lost = 0;

  get sum(): number {
    return this.total + this.lost;
  }

  add(number: number): void {
    if (!Number.isFinite(number)) return;
    const total = this.total + number;
    this.lost += Math.abs(this.total) >= Math.abs(number) ? this.total - total + number : number - total + this.total;
    this.total = total;
    this.count++;
    this.min = Math.min(this.min, number);
    this.max = Math.max(this.max, number);
    this.areWhole &&= Number.isInteger(number);
  }
}
