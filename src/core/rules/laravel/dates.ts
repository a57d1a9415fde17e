/** The rules for dates: their type, and comparisons with another date or column. */
import { anyDateType, dateType, type ValueType } from "../../columns/value-type";
import { quoteValue } from "../../text/wording";
import { DAY_LENGTH, startOfDay } from "../../values/calendar";
import type { DateFormat } from "../../values/date-format";
import { phpDateFormat } from "../../values/php-date-format";
import { type Check, mustBe } from "../checks/check";
import { declaredType } from "../declared-column";
import type { ColumnContext, Field } from "../model";
import { againstColumn, type RuleDefinition, type RuleFamily, typeRule } from "./definition";

export const dateRules: RuleFamily = {
  date: {
    summary: "A real day, perhaps with a time: ISO, m/d/Y, d.m.Y, d-m-Y, or with the month's English name.",
    ...typeRule(anyDateType, () => "a date"),
  },
  date_format: {
    summary: "A real date or time in exactly this format, in PHP's letters: Y-m-d, d/m/Y H:i.",
    params: "format",
    takesRest: true,
    ...typeRule(
      ([written = ""]) => dateType(formatParam(written)),
      ([written = ""]) => `a date in the format ${quoteValue(unquoted(written))}`,
    ),
  },
  date_equals: comparison("the same date as", (a, b) => a === b),
  before: comparison("a date before", (a, b) => a < b),
  before_or_equal: comparison("a date no later than", (a, b) => a <= b),
  after: comparison("a date after", (a, b) => a > b),
  after_or_equal: comparison("a date no earlier than", (a, b) => a >= b),
};

/** Laravel needs quotes around a format with a comma. */
function unquoted(written: string): string {
  return /^"(.*)"$/s.exec(written)?.[1]?.replaceAll('""', '"') ?? written;
}

function formatParam(written: string): DateFormat {
  return phpDateFormat(unquoted(written));
}

type SecondsReader = (text: string, start: number, end: number) => number;

/** Reads whole seconds with the first of these columns' date types that accepts the text, else as `date` does. */
function secondsReader(column: ColumnContext, fields: readonly (Field | undefined)[]): SecondsReader {
  const declared = fields.flatMap((field) => (field && declaredType(field, column)) ?? []);
  const types: ValueType[] = [...declared.filter(({ kind }) => kind === "date"), anyDateType()];
  return (text, start, end) => {
    for (const type of types) {
      const time = type.parse(text, start, end);
      if (time !== undefined) return Math.floor(Number(time) / 1000);
    }
    return NaN;
  };
}

function comparison(relation: string, holds: (own: number, other: number) => boolean): RuleDefinition {
  return {
    summary: `Must be ${relation} a date, a word such as today or -18 years, or another column.`,
    params: "date",
    takesRest: true,
    prepare([written = ""]) {
      const param = unquoted(written);
      const withColumn = againstColumn(param, (other: number, column: ColumnContext): Check => {
        const ownSeconds = secondsReader(column, [column.field]);
        const otherSeconds = secondsReader(column, [column.fields[other], column.field]);
        return {
          passes(text, start, end, row) {
            const own = ownSeconds(text, start, end);
            const otherText = row.value(other);
            const limit = otherSeconds(otherText, 0, otherText.length);
            // If the other cell is no date, that is its own fault.
            return Number.isNaN(limit) ? !Number.isNaN(own) : holds(own, limit);
          },
          explain: (value, row) =>
            mustBe(column.label, `${relation} ${column.labelOf(other)} (${quoteValue(row.value(other))})`, value),
        };
      });
      return (column) => {
        const secondsIn = secondsReader(column, [column.field]);
        const limit = relativeSeconds(param) ?? secondsIn(param, 0, param.length);
        if (column.indexOf(param) >= 0 || Number.isNaN(limit)) return withColumn(column);
        return {
          passes: (text, start, end) => holds(secondsIn(text, start, end), limit),
          explain: (value) => mustBe(column.label, `${relation} ${quoteValue(param)}`, value),
        };
      };
    },
  };
}

const RELATIVE = /^(now|today|tomorrow|yesterday)? ?(?:([+-]?\d{1,4}) ?(day|week|month|year)s?( ago)?)?$/;
const DAYS_FROM_TODAY: Readonly<Record<string, number>> = { tomorrow: 1, yesterday: -1 };

/** By the user's own clock, since cells without a zone are in that too. */
function relativeSeconds(words: string): number | undefined {
  const [all, base = "now", amount = 0, unit, ago] = RELATIVE.exec(words.trim().toLowerCase()) ?? [];
  if (!all) return undefined;
  const now = new Date();
  const shift = (wanted: string): number => (unit === wanted ? Number(amount) * (ago ? -1 : 1) : 0);
  const day = now.getDate() + (DAYS_FROM_TODAY[base] ?? 0) + shift("day") + 7 * shift("week");
  const midnight = startOfDay(now.getFullYear() + shift("year"), now.getMonth() + 1 + shift("month"), day);
  const sinceMidnight = (now.getTime() - now.getTimezoneOffset() * 60_000) % DAY_LENGTH;
  return Math.floor((midnight + (base === "now" ? sinceMidnight : 0)) / 1000);
}
