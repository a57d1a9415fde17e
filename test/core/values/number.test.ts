import fc from "fast-check";
import { expect, test } from "vitest";
import { decimalMarkOf, looksLikeNumber, readLenientNumber } from "../../../src/core/values/lenient-number";
import { isInteger, readNumber } from "../../../src/core/values/number";
import { integerRepairs, numberRepairs } from "../../../src/core/values/number-repairs";
import { fuzz } from "../../support/fuzz";

const numberLike = fc.string({ unit: fc.constantFrom(..."0123456789019.,-+e x$"), maxLength: 22 });
/** An unsafe repair ends in a question mark, and one that is never taken unasked in two. */
const brief = (repairs) =>
  repairs.map(({ value, safe, ambiguous }) => value + (safe ? "" : "?") + (ambiguous ? "?" : ""));
const stated = (decimal) => ({ decimal, decimalCertainty: "stated" });
const guessed = (decimal) => ({ decimal, decimalCertainty: "guessed" });
const lenient = (text, decimal = ".") => readLenientNumber(text, 0, text.length, decimal);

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
  ["$1,234.50", 1234.5],
  ["1.234,50 €", 1234.5],
  ["1,200", 1200],
  ["(5)", -5],
  ["($1,200.00)", -1200],
  ["$ (5)", -5],
  ["5-", -5],
  ["5,-", 5],
  ["19.99 DR", -19.99],
  ["19.99CR", 19.99],
  ["33.8° S", -33.8],
  ["'-1", -1],
  ["−1e3", -1000],
  ["15%", 15],
  ["$1.5M", 1_500_000],
  ["5 m", 5],
  ["Rs. 500", 500],
  ["3 apples", 3],
  ...["", "-", "A12", "PEN12", "10-12", "1.2.3", "(5", "-5-", "<5", "5+", "5½", "5²", "12:30", "5 big red boxes"].map(
    (text) => [text, NaN],
  ),
])("the lenient grammar reads %j as %d", (text, expected) => expect(lenient(text)).toBe(expected));

test("a number in any locale is told from a word with digits", () => {
  expect(
    ["12", "1,5", "1 234,50", "-$5", "(5)", "5 €", "15%", "1E5", "5."].filter((text) => !looksLikeNumber(text)),
  ).toEqual([]);
  expect(["12 kg", "2B", "4 W", "2024-01", "1.2.3", "#5"].filter(looksLikeNumber)).toEqual([]);
});

test("only some numbers show their decimal mark", () => {
  const marks = ["1,5", "0,125", "1.234.567", "$9.90", "1,234", "1.450", "12", "1 200", "x"].map(decimalMarkOf);
  expect(marks).toEqual([",", ",", ",", ".", ...Array(5).fill(undefined)]);
});

test.each([
  // One reading, and nothing is lost.
  ["1,234.50", guessed("."), ["1234.50"]],
  ["1\u00A0234,5", guessed(","), ["1234,5"]],
  ["1’234’567", guessed("."), ["1234567"]],
  ["1,000,000", guessed("."), ["1000000"]],
  ["36\u202F380", guessed("."), ["36380"]],
  ["１２．５", guessed("."), ["12.5"]],
  ["−7", guessed("."), ["-7"]],
  ["19.99", stated(","), ["19,99"]],
  // It rests on a guessed mark.
  ["19.99", guessed(","), ["19,99?"]],
  ["1 234,50", guessed("."), ["1234.50?"]],
  // It shows that a `1.450` in the same column is misread.
  ["1.234,50", stated("."), ["1234.50?"]],
  ["1.234.567", stated("."), ["1234567?"]],
  // It may be a list.
  ["36,38", stated("."), ["36.38?"]],
  ["36 380", stated("."), ["36380?"]],
  ["100,200,300", stated("."), ["100200300?"]],
  ["192.168.100.200", stated(","), ["192168100200?"]],
  ["12,34,567", stated("."), ["1234567?"]],
  // It has two readings.
  ["1,234", stated("."), ["1234??", "1.234??"]],
  ["1.234", stated(","), ["1234??", "1,234??"]],
  ["$1.234", stated("."), ["1.234??", "1234??"]],
  ["15%", stated("."), ["15??", "0.15??"]],
  // It drops a unit, or reads a letter.
  ["-€5", stated("."), ["-5?"]],
  ["EUR 12,50", stated(","), ["12,50?"]],
  ["12 kg", stated("."), ["12?"]],
  ["2l", stated("."), ["2?"]],
  ["3 m²", stated("."), ["3?"]],
  ["4.50 €/kg", stated("."), ["4.50?"]],
  ["1O5", stated("."), ["105?"]],
  // Signs and scales stay.
  ["(5)", stated("."), ["-5?"]],
  ["5-", stated("."), ["-5?"]],
  ["- 5", stated("."), ["-5?"]],
  ["5,-", stated(","), ["5?"]],
  ["50¢", stated("."), ["50??", "0.50??"]],
  ["'-1", stated("."), ["-1?"]],
  ["19.99 DR", stated("."), ["-19.99??"]],
  ["19.99 Cr.", stated("."), ["+19.99??"]],
  ["5k", stated("."), ["5000??"]],
  ["$1.25m", stated("."), ["1250000??"]],
  ["2,5 Mio. €", stated(","), ["2500000??"]],
  ...[
    "12",
    "5 overdrawn",
    "5 dozen",
    "1.2m",
    "44 BC",
    "5²",
    "1,23,4",
    "10-12",
    "A12",
    "-$-5",
    "-5 DR",
    "n/a",
    "1 ".repeat(40),
  ].map((text) => [text, stated("."), []]),
])("%j under %j is repaired to %j", (text, notation, expected) =>
  expect(brief(numberRepairs(text, notation))).toEqual(expected),
);

test.each([
  ["9.5", guessed("."), ["9.50"]],
  ["12", guessed("."), ["12.00"]],
  ["0.500", guessed("."), ["0.50"]],
  ["1234.500", guessed("."), ["1234.50"]],
  ["9,5", stated(","), ["9,50"]],
  ["2,3", guessed(","), ["2,30?"]],
  ["12", guessed(","), ["12,00?"]],
  ["1.450", guessed("."), ["1.45??", "1450.00??"]],
  ["−1.800", stated("."), ["-1.80??", "-1800.00??"]],
  ["12,000", stated(","), ["12,00??", "12000,00??"]],
  ["0.125", stated("."), []],
  ["1e3", stated("."), []],
])("%j under %j is given two places as %j", (text, notation, expected) =>
  expect(brief(numberRepairs(text, notation, [2, 2]))).toEqual(expected),
);

test.each([
  ["12.0", ["12"]],
  ["1 200.00", ["1200"]],
  ["1.234.567", ["1234567"]],
  ["12.000", ["12000??", "12??"]],
  ["−45.000", ["-45000??", "-45??"]],
  ["１２．０００", ["12000??", "12??"]],
  ["1,200", ["1200?"]],
  ["1.200", ["1200?"]],
  ["2,0", ["2?"]],
  ["007", ["7?"]],
  ["3 pcs", ["3?"]],
  ["15%", ["15??"]],
  ["1.5k", ["1500??"]],
  ["1.5", []],
  ["9".repeat(20) + ".0", []],
  ["0".repeat(70), []],
])("%j is repaired to the whole numbers %j", (text, expected) =>
  expect(brief(integerRepairs(text, guessed(".")))).toEqual(expected),
);

test("a repair is a number with the cell's sign, and a safe one has the cell's value under either mark", () => {
  const affixed = fc.tuple(
    fc.constantFrom("", "", "-", "−", "$", "-$", "(", "'-"),
    fc.string({ unit: fc.constantFrom(..."0001234590.,' "), minLength: 1, maxLength: 9 }),
    fc.constantFrom("", "", "", "-", ")", " DR", " kg", "k", "%"),
  );
  fuzz(
    fc.tuple(affixed, fc.constantFrom(".", ","), fc.constantFrom(stated, guessed)),
    ([parts, decimal, certainty]) => {
      const text = parts.join("");
      const notation = certainty(decimal);
      const repairs = [
        ...numberRepairs(text, notation),
        ...numberRepairs(text, notation, [2, 2]),
        ...integerRepairs(text, notation),
      ];
      for (const { value, safe } of repairs) {
        const number = readNumber(value, 0, value.length, decimal);
        expect(number).not.toBeNaN();
        expect(value.startsWith("-"), text).toBe(/^'?[-−(]|(?:(?<![.,])-|DR)$/.test(text));
        if (safe) expect([lenient(text, "."), lenient(text, ",")], text).toEqual([number, number]);
      }
    },
  );
});
