/** The rules for sizes. As in Laravel, a size is the value in a numeric field, and otherwise the length. */
import type { BlindSpots } from "../../text/blind-spots";
import { counted, quoteValue } from "../../text/wording";
import { compareExactly, EXACT_LENGTH } from "../../values/exact-number";
import { type DecimalMark, readNumber } from "../../values/number";
import { type Check, type CheckMaker, countCodePoints, mustBe } from "../checks/check";
import type { ColumnContext } from "../model";
import {
  againstColumn,
  numberParam,
  rangeParams,
  type RuleDefinition,
  type RuleFamily,
  type RuleSetting,
} from "./definition";

const MEASURE = "Counts characters, or takes the number if the field is also numeric, integer or decimal.";

export const sizeRules: RuleFamily = {
  min: {
    summary: `At least this much. ${MEASURE}`,
    params: "limit",
    prepare: ([limit], setting) => within(limitOf(limit), undefined, "at least", setting),
  },
  max: {
    summary: `At most this much. ${MEASURE}`,
    params: "limit",
    prepare: ([limit], setting) => within(undefined, limitOf(limit), "at most", setting),
  },
  size: {
    summary: `Exactly this much. ${MEASURE}`,
    params: "size",
    prepare: ([size], setting) => within(limitOf(size), limitOf(size), "exactly", setting),
  },
  between: {
    summary: `From the one to the other, both included. ${MEASURE}`,
    params: "low,high",
    prepare(params, setting) {
      const [low] = rangeParams(params);
      return within(limitOf(params[0]), limitOf(params[1]), `between ${low} and`, setting);
    },
  },
  gt: comparison("more than", (a, b) => a > b),
  gte: comparison("at least", (a, b) => a >= b),
  lt: comparison("less than", (a, b) => a < b),
  lte: comparison("at most", (a, b) => a <= b),
};

interface Limit {
  readonly number: number;
  readonly written: string;
}

function limitOf(written = ""): Limit {
  return { number: numberParam(written), written: written.trim() };
}

/** Negative if the span is less than the limit, and NaN if it is no number. Long numbers are not rounded. */
function compareWith(limit: Limit, text: string, start: number, end: number, decimal: DecimalMark): number {
  const number = readNumber(text, start, end, decimal);
  if (number !== limit.number) return number - limit.number;
  const isExact = end - start <= EXACT_LENGTH && limit.written.length <= EXACT_LENGTH;
  return isExact ? 0 : compareExactly(text.slice(start, end), limit.written);
}

/** In Laravel, `gt` and its kin make the rules after them take a number by its value too. */
function measuresValue({ calls, location }: RuleSetting): boolean {
  const own = calls.findIndex((call) => call.location === location);
  return calls.some(
    ({ name }, nth) => /^(?:numeric|integer|decimal)$/.test(name) || (nth < own && /^[gl]te?$/.test(name)),
  );
}

function within(least: Limit | undefined, most: Limit | undefined, relation: string, setting: RuleSetting): CheckMaker {
  const byValue = measuresValue(setting);
  const [low, high] = [least?.number ?? -Infinity, most?.number ?? Infinity];
  const { number: limit = 0, written = "" } = most ?? least ?? {};

  const lengthPasses = (text: string, start: number, end: number): boolean => {
    // A character is one or two units, which settles most cells without counting.
    if (end - start >= 2 * low && end - start <= high) return true;
    const length = countCodePoints(text, start, end);
    return length >= low && length <= high;
  };
  const blindSpots: BlindSpots = byValue
    ? { ignoresDigits: least?.written === "0" && !most }
    : { ignoresDigits: true, freeText: { shortest: 2 * low, longest: high } };
  return ({ label, decimal }) => ({
    blindSpots,
    passes: byValue
      ? (text, start, end) => {
          const number = readNumber(text, start, end, decimal);
          if (Number.isNaN(number)) return lengthPasses(text, start, end);
          if (least && number === low && compareWith(least, text, start, end, decimal) < 0) return false;
          if (most && number === high && compareWith(most, text, start, end, decimal) > 0) return false;
          return number >= low && number <= high;
        }
      : lengthPasses,
    explain(value) {
      if (byValue) return mustBe(label, `${relation} ${written}`, value);
      const wanted = `${relation} ${counted(limit, "character")}`;
      return { message: `${label} must have ${wanted}, but ${quoteValue(value)} has ${countCodePoints(value)}.` };
    },
  });
}

type Order = (own: number, other: number) => boolean;

function comparison(relation: string, holds: Order): RuleDefinition {
  const withColumn = (other: number, column: ColumnContext): Check => ({
    passes(text, start, end, row) {
      const own = readNumber(text, start, end, column.decimal);
      if (row.isBlank(other)) return holds(Number.isNaN(own) ? countCodePoints(text, start, end) : own, 0);
      const otherText = row.value(other);
      const number = readNumber(otherText, 0, otherText.length, column.decimal);
      const byLength = Number.isNaN(own) && Number.isNaN(number);
      if (byLength) return holds(countCodePoints(text, start, end), countCodePoints(otherText));
      if (own !== number) return holds(own, number);
      return holds(compareWith({ number, written: otherText }, text, start, end, column.decimal), 0);
    },
    explain(value, row) {
      const limit = row.isBlank(other) ? "blank, so 0" : quoteValue(row.value(other));
      return mustBe(column.label, `${relation} ${column.labelOf(other)} (${limit})`, value);
    },
  });
  return {
    summary: `Must be ${relation} a number or another column. Two cells that are not numbers compare by length.`,
    params: "limit",
    prepare([param = ""]) {
      if (Number.isNaN(readNumber(param, 0, param.length, "."))) return againstColumn(param, withColumn);
      const limit = limitOf(param);
      return ({ label, decimal }) => ({
        passes: (text, start, end) => holds(compareWith(limit, text, start, end, decimal), 0),
        explain: (value) => mustBe(label, `${relation} ${limit.written}`, value),
      });
    },
  };
}
