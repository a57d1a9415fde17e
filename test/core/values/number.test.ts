import fc from "fast-check";
import { expect, test } from "vitest";
import { mendInteger, mendNumber } from "../../../src/core/values/mend-number";
import { isInteger, readNumber } from "../../../src/core/values/number";
import { fuzz } from "../../support/fuzz";

const numberLike = fc.string({ unit: fc.constantFrom(..."0123456789019.,-+e x$"), maxLength: 22 });
/** An unsafe mend ends in a question mark. */
const brief = (mends) => mends.map(({ value, safe }) => (safe ? value : `${value}?`));

test("a span reads as `Number` reads its text, whatever stands around it", () => {
  fuzz(fc.oneof(numberLike, fc.double({ noNaN: true }).map(String)), (text) => {
    const isNumber = /^ *[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)? *$/.test(text);
    expect(readNumber(`-1${text}5`, 2, 2 + text.length, ".")).toBe(isNumber ? Number(text) : NaN);
    const swapped = text.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
    expect(readNumber(swapped, 0, swapped.length, ",")).toBe(isNumber ? Number(text) : NaN);
  });
});

test.each([
  ["-9223372036854775808", true],
  ["-9223372036854775809", false],
  ["12345678901234567890", false],
  ["-0", true],
  ["-", false],
  ["", false],
])("isInteger(%j) is %s", (text, expected) => expect(isInteger(`${text}-1`, 0, text.length)).toBe(expected));

test.each([
  ["1,234.50", ".", ["1234.50"]],
  ["1.234,50", ".", ["1234.50"]],
  ["1\u00A0234,5", ",", ["1234,5"]],
  ["1’234’567", ".", ["1234567"]],
  ["12,34,567", ".", ["1234567"]],
  ["1,5", ".", ["1.5"]],
  ["0,125", ".", ["0.125"]],
  ["１２．５", ".", ["12.5"]],
  ["−7", ".", ["-7"]],
  ["1,234", ".", ["1234?", "1.234?"]],
  ["1.234", ",", ["1234?", "1,234?"]],
  ["$1.234", ".", ["1.234?"]],
  ["-€5", ".", ["-5?"]],
  ["EUR 12,50", ",", ["12,50?"]],
  ["12 kg", ".", ["12?"]],
  ["2l", ".", ["2?"]],
  ["15%", ".", ["15?"]],
  ["1O5", ".", ["105?"]],
  ...["12", "5k", "5²", "1,23,4", "10-12", "1.2.3", "A12", "-$-5", "n/a", "1 ".repeat(40)].map((text) => [
    text,
    ".",
    [],
  ]),
])("mendNumber(%j, %j) is %j", (text, decimal, expected) => expect(brief(mendNumber(text, decimal))).toEqual(expected));

test.each([
  ["12.0", ["12"]],
  ["1 200.00", ["1200"]],
  ["12.000", ["12?", "12000?"]],
  ["1,200", ["1200?"]],
  ["1.200", ["1200?"]],
  ["007", ["7?"]],
  ["3 pcs", ["3?"]],
  ["1.5", []],
  ["0".repeat(70), []],
])("mendInteger(%j) is %j", (text, expected) => expect(brief(mendInteger(text, "."))).toEqual(expected));

test("a mended number is a number, and a safe one keeps every digit", () => {
  fuzz(fc.tuple(numberLike, fc.constantFrom(".", ",")), ([text, decimal]) => {
    for (const { value, safe } of mendNumber(text, decimal)) {
      expect(readNumber(value, 0, value.length, decimal)).not.toBeNaN();
      if (safe) expect(value.replace(/\D/g, "")).toBe(text.replace(/\D/g, ""));
    }
  });
});
