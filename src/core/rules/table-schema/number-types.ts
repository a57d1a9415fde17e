import { mendInteger, mendNumber } from "../../values/mend-number";
import { isDigits, readNumber } from "../../values/number";
import { mustBe } from "../checks/check";
import type { Sound } from "../source/keep-sound";
import { type FieldType, type Logical, unlessNaN } from "./field-type";
import type { FieldDescriptor } from "./schema";

const SPECIAL_NUMBERS = new Map([
  ["nan", NaN],
  ["inf", Infinity],
  ["+inf", Infinity],
  ["-inf", -Infinity],
]);

/** Longer whole numbers would lose digits as doubles, and two ids could pass for one. */
const LONGEST_EXACT = 15;

export function numberType(field: Sound<FieldDescriptor>): FieldType {
  const mark = field.decimalChar === "," ? "," : ".";
  return {
    wanted: "a number",
    isOrdered: true,
    read: inOwnSpelling(field, readPlainNumber),
    readDefaultForm: (value) => readPlainNumber(value, 0, value.length),
    explain: (label, value) => mustBe(label, "a number", value, mendNumber(value, mark)),
  };
}

export function integerType(field: Sound<FieldDescriptor>): FieldType {
  return {
    wanted: "a whole number",
    isOrdered: true,
    read: inOwnSpelling(field, readPlainInteger),
    explain: (label, value) => mustBe(label, "a whole number", value, mendInteger(value, ".")),
  };
}

function readPlainNumber(text: string, start: number, end: number): Logical | undefined {
  return (
    unlessNaN(readNumber(text, start, end, ".")) ?? SPECIAL_NUMBERS.get(text.slice(start, end).trim().toLowerCase())
  );
}

function readPlainInteger(text: string, start: number, end: number): Logical | undefined {
  if (end - start <= LONGEST_EXACT && isDigits(text, start, end)) return readNumber(text, start, end, ".");
  const value = text.slice(start, end).trim();
  if (!/^[+-]?\d{1,4000}$/.test(value)) return undefined;
  return value.length <= LONGEST_EXACT ? Number(value) : BigInt(value);
}

function inOwnSpelling(field: Sound<FieldDescriptor>, readPlain: FieldType["read"]): FieldType["read"] {
  const { decimalChar = ".", groupChar = "", bareNumber = true } = field;
  if (decimalChar === "." && groupChar === "" && bareNumber) return readPlain;
  return (text, start, end) => {
    let value = text.slice(start, end);
    if (!bareNumber) value = withoutDecoration(value, decimalChar);
    if (groupChar) value = value.replaceAll(groupChar, "");
    if (decimalChar !== "." && value.includes(".")) return undefined;
    value = value.replace(decimalChar || ".", ".");
    return readPlain(value, 0, value.length);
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
  return (before.includes("-") ? "-" : "") + mark + value.slice(first, end);
}
