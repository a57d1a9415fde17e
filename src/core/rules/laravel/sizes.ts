/** The rules for sizes. As in Laravel, a size is the value in a numeric field, and otherwise the length. */
import { counted, quoteValue } from "../../text/wording";
import { readNumber } from "../../values/number";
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
    prepare: ([limit], setting) => within(numberParam(limit), Infinity, "at least", setting),
  },
  max: {
    summary: `At most this much. ${MEASURE}`,
    params: "limit",
    prepare: ([limit], setting) => within(-Infinity, numberParam(limit), "at most", setting),
  },
  size: {
    summary: `Exactly this much. ${MEASURE}`,
    params: "size",
    prepare: (params, setting) => within(...rangeParams(params), "exactly", setting),
  },
  between: {
    summary: `From the one to the other, both included. ${MEASURE}`,
    params: "low,high",
    prepare(params, setting) {
      const [low, high] = rangeParams(params);
      return within(low, high, `between ${low} and`, setting);
    },
  },
  gt: comparison("more than", (a, b) => a > b),
  gte: comparison("at least", (a, b) => a >= b),
  lt: comparison("less than", (a, b) => a < b),
  lte: comparison("at most", (a, b) => a <= b),
};

function within(low: number, high: number, relation: string, { calls }: RuleSetting): CheckMaker {
  const byValue = calls.some(({ name }) => name === "numeric" || name === "integer" || name === "decimal");
  const limit = high === Infinity ? low : high;

  const lengthPasses = (text: string, start: number, end: number): boolean => {
    // A character is one or two units, which settles most cells without counting.
    if (end - start >= 2 * low && end - start <= high) return true;
    const length = countCodePoints(text, start, end);
    return length >= low && length <= high;
  };
  return ({ label, decimal }) => ({
    passes: byValue
      ? (text, start, end) => {
          const number = readNumber(text, start, end, decimal);
          return Number.isNaN(number) ? lengthPasses(text, start, end) : number >= low && number <= high;
        }
      : lengthPasses,
    explain(value) {
      if (byValue) return mustBe(label, `${relation} ${limit}`, value);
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
      return byLength ? holds(countCodePoints(text, start, end), countCodePoints(otherText)) : holds(own, number);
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
      const limit = readNumber(param, 0, param.length, ".");
      if (Number.isNaN(limit)) return againstColumn(param, withColumn);
      return ({ label, decimal }) => ({
        passes: (text, start, end) => holds(readNumber(text, start, end, decimal), limit),
        explain: (value) => mustBe(label, `${relation} ${limit}`, value),
      });
    },
  };
}
