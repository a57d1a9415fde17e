/** The rules for numbers, digits and booleans. */
import { booleanType, integerType, numberType } from "../../columns/value-type";
import { CsvError } from "../../errors";
import { IGNORES_DIGITS } from "../../text/blind-spots";
import { counted } from "../../text/wording";
import { isMultipleOf } from "../../values/exact-number";
import { isDigits, MAX_PADDING, readNumber } from "../../values/number";
import { type CheckMaker, mustBe, unsafeReplacements } from "../checks/check";
import { numberParam, rangeParams, type RuleFamily, typeRule } from "./definition";

export const numberRules: RuleFamily = {
  numeric: {
    summary: "A number with the file's decimal mark, and no grouping or unit.",
    ...typeRule(
      (_, notation) => numberType(notation),
      (_, value, { decimal }) =>
        decimal === "," && value.includes(".") && !value.includes(",") ? "a number with a decimal comma" : "a number",
    ),
  },
  integer: {
    summary: "A whole number without leading zeros.",
    ...typeRule(
      (_, notation) => integerType(notation),
      () => "a whole number",
    ),
  },
  decimal: {
    summary: "A number with this many decimal places, or with a count between the two.",
    params: "places,most?",
    ...typeRule(
      (params, notation) => numberType(notation, rangeParams(params)),
      (params) => `a number with ${countOf(...rangeParams(params), "decimal place")}`,
    ),
  },
  digits: {
    summary: "Only 0 to 9, and exactly this many.",
    params: "count",
    prepare: (params) => digits(...rangeParams(params)),
  },
  digits_between: {
    summary: "Only 0 to 9, and a count of them between the two.",
    params: "fewest,most",
    prepare: (params) => digits(...rangeParams(params)),
  },
  min_digits: {
    summary: "Only 0 to 9, and at least this many.",
    params: "fewest",
    prepare: ([fewest]) => digits(numberParam(fewest), Infinity),
  },
  max_digits: {
    summary: "Only 0 to 9, and at most this many.",
    params: "most",
    prepare: ([most]) => digits(1, numberParam(most)),
  },
  multiple_of: {
    summary: "A number that is this one times a whole number.",
    params: "step",
    prepare: ([step = ""]) => multipleOf(step),
  },
  boolean: {
    summary: "Exactly 0 or 1.",
    ...typeRule(
      () => booleanType(["1"], ["0"]),
      () => "0 or 1",
    ),
  },
};

function countOf(low: number, high: number, noun: string): string {
  if (high === Infinity) return `at least ${counted(low, noun)}`;
  return low === high ? counted(low, noun) : `${low} to ${high} ${noun}s`;
}

function multipleOf(written: string): CheckMaker {
  const step = numberParam(written);
  if (step === 0) throw new CsvError("No value can pass this rule, since nothing is a multiple of 0.");
  return ({ label, decimal }) => ({
    passes(text, start, end) {
      const number = readNumber(text, start, end, decimal);
      if (Number.isNaN(number)) return false;
      const areWhole = Number.isSafeInteger(step) && Number.isSafeInteger(number) && isDigits(text, start, end);
      return areWhole ? number % step === 0 : isMultipleOf(text.slice(start, end), written);
    },
    explain: (value) => mustBe(label, `a multiple of ${written.trim()}`, value),
  });
}

function digits(low: number, high: number): CheckMaker {
  const passes = (text: string, start: number, end: number): boolean =>
    end - start >= low && end - start <= high && isDigits(text, start, end);
  return ({ label }) => ({
    blindSpots: IGNORES_DIGITS,
    passes,
    explain(value) {
      // Dashes between digits are grouping, but one at either end is a sign.
      const bare = value.normalize("NFKC").replace(/\s|(?<=\d)-(?=\d)/g, "");
      // A spreadsheet drops the zeros in front of a code that it takes for a number.
      const repaired = /[²³¹⁰-₉]/.test(value) ? "" : bare.padStart(Math.min(low, MAX_PADDING), "0");
      return mustBe(
        label,
        countOf(low, high, "digit"),
        value,
        unsafeReplacements(passes(repaired, 0, repaired.length) ? [repaired] : []),
      );
    },
  });
}
