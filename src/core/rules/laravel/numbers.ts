import type { DecimalMark } from "../../syntax/flavor";
import { counted } from "../../text/wording";
import { mendInteger, mendNumber } from "../../values/mend-number";
import { isDigits, isInteger, readNumber } from "../../values/number";
import { type CheckMaker, guesses, mustBe } from "../checks/check";
import { Choices } from "../checks/choices";
import type { Replacement } from "../../values/replacement";
import { rangeParams, type RuleFamily } from "./definition";

export const numberRules: RuleFamily = {
  numeric: {
    summary: "A number with the file's decimal mark, and no grouping or unit.",
    prepare:
      () =>
      ({ label, decimal }) => ({
        passes: (text, start, end) => !Number.isNaN(readNumber(text, start, end, decimal)),
        explain(value) {
          const otherMark = decimal === "," && value.includes(".") && !value.includes(",");
          return mustBe(
            label,
            otherMark ? "a number with a decimal comma" : "a number",
            value,
            mendNumber(value, decimal),
          );
        },
      }),
  },
  integer: {
    summary: "A whole number without leading zeros.",
    prepare:
      () =>
      ({ label, decimal }) => ({
        passes: isInteger,
        explain: (value) => mustBe(label, "a whole number", value, mendInteger(value, decimal)),
      }),
  },
  decimal: {
    summary: "A number with this many decimal places, or with a count between the two.",
    params: "places,most?",
    prepare: (params) => decimalPlaces(...rangeParams(params)),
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
  boolean: {
    summary: "Exactly 0 or 1.",
    prepare:
      () =>
      ({ label }) => {
        const choices = new Choices(["0", "1"]);
        return {
          passes: (text, start, end) => choices.has(text, start, end),
          explain: (value) => mustBe(label, "0 or 1", value, guesses(asBit(value.trim()))),
        };
      },
  },
};

/** Padding is offered for a code that a spreadsheet took for a number, so at most for a few zeros. */
const MOST_ZEROS = 20;

function asBit(word: string): string[] {
  if (/^(?:1|true|yes|y|on)$/i.test(word)) return ["1"];
  return /^(?:0|false|no|n|off)$/i.test(word) ? ["0"] : [];
}

function countOf(low: number, high: number, noun: string): string {
  return low === high ? counted(low, noun) : `${low} to ${high} ${noun}s`;
}

function digits(low: number, high: number): CheckMaker {
  const passes = (text: string, start: number, end: number): boolean =>
    end - start >= low && end - start <= high && isDigits(text, start, end);
  return ({ label }) => ({
    passes,
    explain(value) {
      const bare = value.normalize("NFKC").replace(/[\s-]/g, "");
      const mended = value.startsWith("-") ? "" : bare.padStart(Math.min(low, MOST_ZEROS), "0");
      return mustBe(
        label,
        countOf(low, high, "digit"),
        value,
        guesses(passes(mended, 0, mended.length) ? [mended] : []),
      );
    },
  });
}

function decimalPlaces(low: number, high: number): CheckMaker {
  return ({ label, decimal }) => {
    const passes = (text: string, start: number, end: number): boolean => {
      const places = countPlaces(text, start, end, decimal);
      return places >= low && places <= high;
    };
    const withPlaces = ({ value, safe }: Replacement): Replacement => {
      const [whole = "", fraction = ""] = value.split(decimal);
      const places = fraction.replace(/(?<!0)0+$/, "").padEnd(Math.min(low, MOST_ZEROS), "0");
      return { value: places ? whole + decimal + places : whole, safe };
    };
    return {
      passes,
      explain(value) {
        const isPlain = countPlaces(value, 0, value.length, decimal) >= 0;
        const numbers = isPlain ? [{ value, safe: true }] : mendNumber(value, decimal);
        const mended = numbers.map(withPlaces).filter((number) => passes(number.value, 0, number.value.length));
        return mustBe(label, `a number with ${countOf(low, high, "decimal place")}`, value, mended);
      },
    };
  };
}

/** -1 unless the span is a number without an exponent. */
function countPlaces(text: string, start: number, end: number, decimal: DecimalMark): number {
  if (Number.isNaN(readNumber(text, start, end, decimal))) return -1;
  let at = end;
  while (at > start && isDigits(text, at - 1, at)) at--;
  if (at > start && text[at - 1] === decimal) return end - at;
  return at === start || (at === start + 1 && at < end) ? 0 : -1;
}
