/**
 * A Table Schema's `number` and `integer`. A cell is first rid of what the field's `groupChar`, `decimalChar` and
 * `bareNumber` allow, and then read with the strict grammar.
 */
import { integerType, numberType, type Value, type ValueType } from "../../columns/value-type";
import { isDigits, type NumberNotation, printNumber, readExactNumber } from "../../values/number";
import type { ValidParts } from "../json/valid-parts";
import { type FieldType, parsedBy, parseWhole } from "./field-type";
import type { FieldDescriptor } from "./schema";

type Parser = (text: string, start: number, end: number) => number | bigint | undefined;

const SPECIAL_NUMBERS = new Map([
  ["nan", NaN],
  ["inf", Infinity],
  ["+inf", Infinity],
  ["-inf", -Infinity],
]);

export function numberField(field: ValidParts<FieldDescriptor>): FieldType {
  return {
    ...inOwnNotation("a number", field, numberType, parsePlainNumber),
    parseDefaultForm: (value) => parsePlainNumber(value, 0, value.length),
  };
}

export function integerField(field: ValidParts<FieldDescriptor>): FieldType {
  return inOwnNotation("a whole number", field, integerType, parsePlainInteger);
}

function parsePlainNumber(text: string, start: number, end: number): number | bigint | undefined {
  return readExactNumber(text, start, end, ".") ?? SPECIAL_NUMBERS.get(text.slice(start, end).trim().toLowerCase());
}

/** Unlike the `integer` rule, it allows zeros in front, and more than 64 bits. */
function parsePlainInteger(text: string, start: number, end: number): number | bigint | undefined {
  if (isDigits(text, start, end)) return readExactNumber(text, start, end, ".");
  const value = text.slice(start, end).trim();
  return isDigits(value, /^[+-]/.test(value) ? 1 : 0, value.length)
    ? readExactNumber(value, 0, value.length, ".")
    : undefined;
}

function inOwnNotation(
  wanted: string,
  { decimalChar = ".", groupChar = "", bareNumber = true }: ValidParts<FieldDescriptor>,
  makeBase: (notation: NumberNotation) => ValueType,
  parsePlain: Parser,
): FieldType {
  const decimal = decimalChar === "." || decimalChar === "" ? "." : ",";
  const base = makeBase({ decimal, decimalCertainty: "stated" });
  if (decimalChar === "." && groupChar === "" && bareNumber) {
    return {
      ...base,
      wanted,
      parse: parsePlain,
      numeralOf: (value) => value,
      accepts: (text, start, end) => parsePlain(text, start, end) !== undefined,
    };
  }
  const withoutGrouping = (written: string): string => {
    const value = bareNumber ? written : withoutDecoration(written, decimalChar);
    return groupChar ? value.replaceAll(groupChar, "") : value;
  };
  const numeralOf = (written: string): string => withoutGrouping(written).replace(decimalChar || ".", ".");
  const parse = (written: string): Value | undefined => {
    if (decimalChar !== "." && withoutGrouping(written).includes(".")) return undefined;
    const numeral = numeralOf(written);
    return parsePlain(numeral, 0, numeral.length);
  };
  const withOwnMark = (number: string): string => number.replace(decimal, () => decimalChar || ".");
  return {
    ...parsedBy(wanted, parse, base),
    numeralOf,
    format: (value: number | bigint) =>
      withOwnMark(printNumber(value, decimal)).replace(/\d+/, (whole) =>
        whole.replace(/\B(?=(?:\d{3})+$)/g, () => groupChar),
      ),
    // The field's own marks must not change what a repair means, as a `groupChar` of "." would for `1.5`.
    repairs: (text) =>
      base
        .repairs(text)
        .filter(({ value }) => parse(withOwnMark(value)) === parseWhole(base, value))
        .map((repair) => ({ ...repair, value: withOwnMark(repair.value) })),
  };
}

/** From the first digit to the last, with a minus or a decimal mark that stands before them. */
function withoutDecoration(value: string, decimalChar: string): string {
  const first = value.search(/\d/);
  if (first < 0) return value;
  let end = value.length;
  while (!isDigits(value, end - 1, end)) end--;
  const before = value.slice(0, first);
  // The point of "Rs.5" ends a word.
  const mark = before.endsWith(decimalChar) && !/\p{L}.$/u.test(before) ? decimalChar : "";
  return (/[-−]/.test(before) ? "-" : "") + mark + value.slice(first, end);
}
