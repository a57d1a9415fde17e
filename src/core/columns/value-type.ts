/**
 * The column model: the one reader, comparer and writer of a column's values. Rules declare a column's type, or else
 * it is guessed; checks, suspects, sorting, filters, the profile, `infer` and fixes all go through it.
 * Only a declared type gives errors or safe fixes.
 */
import { isAmong } from "../text/characters";
import { momentAt } from "../values/calendar";
import type { DateFormat } from "../values/date-format";
import { DateReader, isoEndingFor } from "../values/date-readings";
import { dateConversions, type DateNotation, dateRepairs, hasSwappedOrder } from "../values/date-repairs";
import { readLenientNumber } from "../values/lenient-number";
import { escapeItem, type ListSyntax, splitList, unescapeItem } from "../values/list";
import {
  countPlaces,
  isInteger,
  type NumberNotation,
  printNumber,
  readExactNumber,
  readNumber,
} from "../values/number";
import { integerRepairs, numberRepairs, type Places } from "../values/number-repairs";
import { phpDateFormat } from "../values/php-date-format";
import type { ColumnConversion, Replacement } from "../values/replacement";

export type ValueKind = "text" | "boolean" | "integer" | "number" | "date" | "list";

/** What a cell means. A date is its milliseconds since 1970, and a whole number too long for a double is a bigint. */
export type Value = string | boolean | number | bigint | readonly Value[];

/** Spans and texts are a cell's content, trimmed, and neither empty nor among the column's `nullValues`. */
export interface ValueType<V extends Value = Value> {
  readonly kind: ValueKind;
  /** Whether `parse` would give a value. The row loop calls this for every cell, so it should make no string. */
  readonly accepts: (text: string, start: number, end: number) => boolean;
  parse(text: string, start: number, end: number): V | undefined;
  /** Negative if `a` sorts first, as for `Array.sort`. */
  compare(a: V, b: V): number;
  /** In the column's own notation. */
  format(value: V): string;
  /** For a text that is not accepted: an accepted one for each of its readings, the likeliest first. */
  repairs(text: string): Replacement[];
  /** For a text that is not accepted: ways to convert all cells that are written like it. */
  conversions?(text: string): ColumnConversion[];
  /** For a text that is not accepted: whether it has day and month swapped, as accepted ones then may have too. */
  isSwapped?(text: string): boolean;
}

export interface ColumnEvidence {
  /** The cells that were looked at, without empty ones and null values. */
  readonly filled: number;
  /** Those of them that the type accepts. */
  readonly matching: number;
  readonly wholeFile: boolean;
}

export type Column = {
  /** From 0. */
  readonly index: number;
  readonly type: ValueType;
  /** Texts that count as an empty cell, such as `NA`. */
  readonly nullValues: readonly string[];
} & ({ readonly source: "declared" } | { readonly source: "guessed"; readonly evidence: ColumnEvidence });

/** The value of a whole, trimmed cell. Undefined if it is empty, a null value, or not of the column's type. */
export function valueIn({ type, nullValues }: Column, text: string): Value | undefined {
  return text === "" || nullValues.includes(text) ? undefined : type.parse(text, 0, text.length);
}

/** Equal for values that mean the same, such as those of `1.0` and `1`. */
export function valueKey(value: Value): string {
  return typeof value === "object" ? JSON.stringify(value.map(valueKey)) : String(value);
}

let collator: Intl.Collator | undefined;

/** Any text. It sorts as people expect: `a2` before `a10`, and letter case last. */
export const TEXT_TYPE: ValueType<string> = {
  kind: "text",
  accepts: () => true,
  parse: (text, start, end) => text.slice(start, end),
  compare: (a, b) => (a === b ? 0 : (collator ??= new Intl.Collator("en", { numeric: true })).compare(a, b)),
  format: (value) => value,
  repairs: () => [],
};

/** The first word of each list is the one that is written. */
export function booleanType(trueWords: readonly string[], falseWords: readonly string[]): ValueType<boolean> {
  const parse = (text: string, start: number, end: number): boolean | undefined =>
    isAmong(trueWords, text, start, end) ? true : isAmong(falseWords, text, start, end) ? false : undefined;
  return {
    kind: "boolean",
    accepts: (text, start, end) => parse(text, start, end) !== undefined,
    parse,
    compare: (a, b) => Number(a) - Number(b),
    format: (value) => (value ? trueWords : falseWords)[0] ?? String(value),
    // Never safe: what `Y` or `off` means in this column is for its owner to say.
    repairs(text) {
      const word = text.trim().toLowerCase();
      const usual = /^(?:1|true|yes|y|on)$/.test(word)
        ? trueWords
        : /^(?:0|false|no|n|off)$/.test(word)
          ? falseWords
          : [];
      const value = [...trueWords, ...falseWords].find((own) => own.toLowerCase() === word) ?? usual[0];
      return value === undefined ? [] : [{ value, safe: false }];
    },
  };
}

/** Whole numbers of 64 bits, without zeros in front. */
export function integerType(notation: NumberNotation): ValueType<number | bigint> {
  return {
    ...numberType(notation),
    kind: "integer",
    accepts: isInteger,
    parse: (text, start, end) => (isInteger(text, start, end) ? readExactNumber(text, start, end, ".") : undefined),
    repairs: (text) => integerRepairs(text, notation),
  };
}

/** Numbers of the strict grammar, with that many decimal places if `places` is given. */
export function numberType(notation: NumberNotation, places?: Places): ValueType<number | bigint> {
  const { decimal } = notation;
  const accepts: ValueType["accepts"] = places
    ? (text, start, end) => {
        const count = countPlaces(text, start, end, decimal);
        return count >= places[0] && count <= places[1];
      }
    : (text, start, end) => !Number.isNaN(readNumber(text, start, end, decimal));
  return {
    kind: "number",
    accepts,
    parse: (text, start, end) => (accepts(text, start, end) ? readExactNumber(text, start, end, decimal) : undefined),
    compare: compareNumbers,
    format: (value) => printNumber(value, decimal, places?.[0]),
    repairs: (text) => numberRepairs(text, notation, places),
  };
}

/** Numbers of the lenient grammar, such as `$950` and `1,200`. For guessed columns only. */
export function lenientNumberType(notation: NumberNotation): ValueType<number | bigint> {
  const { decimal } = notation;
  const parse = (text: string, start: number, end: number): number | bigint | undefined =>
    readExactNumber(text, start, end, decimal) ?? unlessNaN(readLenientNumber(text, start, end, decimal));
  return { ...numberType(notation), accepts: (text, start, end) => parse(text, start, end) !== undefined, parse };
}

/** Dates or times in one format. */
export function dateType(format: DateFormat): ValueType<number> {
  return {
    ...dateTypeIn({ timeIn: (text, start, end) => format.timeIn(text, start, end), formatFor: () => format }),
    accepts: (text, start, end) => format.matches(text, start, end),
  };
}

/** Dates in any usual spelling, as the `date` rule reads them: the month first with slashes, else the day. */
export function anyDateType(): ValueType<number> {
  const reader = new DateReader();
  return dateTypeIn({ timeIn: (text, start, end) => reader.timeIn(text, start, end), formatFor: isoFormatFor });
}

/** Dates that are read and written as the notation says. */
export function dateTypeIn(notation: DateNotation): ValueType<number> {
  return {
    kind: "date",
    accepts: (text, start, end) => !Number.isNaN(notation.timeIn(text, start, end)),
    parse: (text, start, end) => unlessNaN(notation.timeIn(text, start, end)),
    compare: compareNumbers,
    format(value) {
      const moment = momentAt(value);
      return notation.formatFor(moment.hour + moment.minute + moment.second > 0 ? "00:00" : "").print(moment);
    },
    repairs: (text) => dateRepairs(text, notation),
    conversions: (text) => dateConversions(text, notation),
    isSwapped: (text) => hasSwappedOrder(text, notation),
  };
}

/** ISO 8601, with as much of a time of day and a zone as the text has. */
function isoFormatFor(text: string): DateFormat {
  return phpDateFormat(/:|^\d{5}[.,]/.test(text) ? `Y-m-d H:i:s${isoEndingFor(text)}` : "Y-m-d");
}

/** Lists, which sort item by item. `split` gives a cell's items, for a list that does not follow the usual grammar. */
export function listType(
  syntax: ListSyntax,
  item: ValueType = TEXT_TYPE,
  split = (cell: string): string[] =>
    splitList(cell, syntax).map(({ start, end }) => unescapeItem(cell.slice(start, end), syntax)),
): ValueType<readonly Value[]> {
  const parse = (text: string, start: number, end: number): Value[] | undefined => {
    const values = split(text.slice(start, end)).map((written) => item.parse(written, 0, written.length));
    return values.every((value) => value !== undefined) ? values : undefined;
  };
  return {
    kind: "list",
    accepts: (text, start, end) => item === TEXT_TYPE || parse(text, start, end) !== undefined,
    parse,
    compare(a, b) {
      for (let nth = 0; nth < a.length; nth++) {
        const other = b[nth];
        const order = other === undefined ? 1 : item.compare(a[nth] ?? other, other);
        if (order !== 0) return order;
      }
      return a.length - b.length;
    },
    format: (values) => values.map((value) => escapeItem(item.format(value), syntax)).join(syntax.delimiters[0] ?? ""),
    repairs: () => [],
  };
}

/** NaN, which a Table Schema's numbers may be, comes last. */
function compareNumbers(a: number | bigint, b: number | bigint): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

export function unlessNaN(number: number): number | undefined {
  return Number.isNaN(number) ? undefined : number;
}
