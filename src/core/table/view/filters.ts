/**
 * Turns a column's filter into a test of a row. Ranges and empty cells are read by the column's type, as the sort and
 * the profile read them.
 */
import { type Column, dateType, lenientNumberType } from "../../columns/value-type";
import { Mark } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import { markOf } from "../../document/marked-rows";
import { CsvError } from "../../errors";
import type { RowCursor } from "../../syntax/row-cursor";
import { trimEdges } from "../../text/characters";
import { quoteValue } from "../../text/wording";
import { phpDateFormat } from "../../values/php-date-format";
import type { ColumnFilter } from "../protocol";
import type { Work } from "../work";
import { isEmptyIn, itemsIn, numberIn, SHARE_FOR_ORDER, wholeColumn, withOrder } from "./column-values";

const DAY_MS = 24 * 60 * 60 * 1000;

export type RowFilter = (cursor: RowCursor) => boolean;

/** Throws if a limit of a range is no value of the column. */
export function* compileFilter(document: CsvDocument, index: number, test: ColumnFilter): Work<RowFilter> {
  if (test.kind === "invalid") return (cursor) => isInvalid(document, cursor, index);
  const passes = yield* valueTest(document, index, test);
  return (cursor) => passes(trimEdges(cursor.cellText(index)));
}

export function isInvalid(document: CsvDocument, cursor: RowCursor, index: number): boolean {
  return (markOf(document, cursor.row) & Mark.error) !== 0 && !document.check(cursor).isCellValid(index);
}

function* valueTest(document: CsvDocument, index: number, test: ColumnFilter): Work<(value: string) => boolean> {
  const list = document.layout.fields[index]?.list;
  switch (test.kind) {
    case "contains":
    case "lacks": {
      const part = test.text.toLowerCase();
      return (value) => value.toLowerCase().includes(part) === (test.kind === "contains");
    }
    case "equals":
      return (value) => value === test.text;
    case "hasTag":
      return (value) => list !== undefined && itemsIn(value, list).includes(test.text);
    case "oneOf":
    case "noneOf": {
      const listed = new Set(test.values);
      return (value) => itemsIn(value, list).some((item) => listed.has(item) === (test.kind === "oneOf"));
    }
    case "between": {
      const column = withOrder(yield* wholeColumn(document, index, SHARE_FOR_ORDER), document.layout);
      const [min, max] = [
        readLimit(test.min, column, document) ?? -Infinity,
        readLimit(test.max, column, document) ?? Infinity,
      ];
      // "Up to 31 January" takes in the whole of that day.
      const isWholeDay = column.type.kind === "date" && typeof test.max === "string" && !test.max.includes(":");
      return (value) => {
        const number = numberIn(column, value);
        return number >= min && (isWholeDay ? number < max + DAY_MS : test.belowMax ? number < max : number <= max);
      };
    }
    default: {
      const column = yield* wholeColumn(document, index);
      return (value) => isEmptyIn(column, value) === (test.kind === "empty");
    }
  }
}

/** A limit is typed as the column writes its values, or else as a plain number or an ISO date. */
function readLimit(limit: number | string | null, column: Column, { layout }: CsvDocument): number | null {
  if (typeof limit !== "string") return limit;
  const isDate = column.type.kind === "date";
  const plainTypes = isDate ? [dateType(phpDateFormat("Y-m-d"))] : [lenientNumberType(layout)];
  for (const type of [column.type, ...plainTypes]) {
    const number = numberIn({ ...column, type }, trimEdges(limit));
    if (!Number.isNaN(number)) return number;
  }
  const example = column.type.format(isDate ? Date.UTC(2024, 11, 31) : 1200);
  throw new CsvError(`${quoteValue(limit)} is not a ${isDate ? "date" : "number"}. Write it like ${example}.`);
}
