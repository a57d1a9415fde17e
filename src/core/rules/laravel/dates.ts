/** The rules for dates: their type, and comparisons with another date or column. */
import { anyDateType, dateType, dateTypeIn, type ValueType } from "../../columns/value-type";
import { quoteValue } from "../../text/wording";
import type { DateFormat } from "../../values/date-format";
import { DateReader } from "../../values/date-readings";
import { phpDateFormat } from "../../values/php-date-format";
import { relativeTime } from "../../values/relative-date";
import { type Check, formatList, mustBe } from "../checks/check";
import type { ColumnContext, Field } from "../model";
import { dateFormatsIn } from "./date-formats";
import { againstColumn, type RuleDefinition, type RuleFamily, typeRule } from "./definition";

export const dateRules: RuleFamily = {
  date: {
    summary: "A real day, perhaps with a time: ISO, m/d/Y, d.m.Y, d-m-Y, or with the month's English name.",
    ...typeRule(anyDateType, () => "a date"),
  },
  date_format: {
    summary: "A real date or time in exactly one of these formats, in PHP's letters: Y-m-d, d/m/Y H:i.",
    params: "format,...",
    takesRest: true,
    ...typeRule(
      ([written = ""]) => typeOfFormats(written),
      ([written = ""]) => `a date in the format ${formatList(dateFormatsIn(written))}`,
    ),
  },
  date_equals: comparison("the same date as", (a, b) => a === b),
  before: comparison("a date before", (a, b) => a < b),
  before_or_equal: comparison("a date no later than", (a, b) => a <= b),
  after: comparison("a date after", (a, b) => a > b),
  after_or_equal: comparison("a date no earlier than", (a, b) => a >= b),
};

/** Laravel needs quotes around a date with a comma. */
function unquoted(written: string): string {
  return /^"(.*)"$/s.exec(written)?.[1]?.replaceAll('""', '"') ?? written;
}

function typeOfFormats(written: string): ValueType {
  const [first = phpDateFormat(written), ...others] = dateFormatsIn(written).map(phpDateFormat);
  if (others.length === 0) return dateType(first);
  const formats = [first, ...others];
  return dateTypeIn({
    timeIn: (text, start, end) => formatOf(formats, text, start, end)?.timeIn(text, start, end) ?? NaN,
    formatFor: (text) => formats.find(({ hasTime }) => hasTime === text.includes(":")) ?? first,
  });
}

function formatOf(formats: readonly DateFormat[], text: string, start: number, end: number): DateFormat | undefined {
  for (const format of formats) if (format.matches(text, start, end)) return format;
  return undefined;
}

type SecondsReader = (text: string, start: number, end: number) => number;

const CLOCK_FORMATS = ["H:i", "H:i:s", "G:i"];

/** Reads whole seconds in the first of these fields' formats that fits, else as `date` does. A bare time is today's. */
function secondsReader(fields: readonly (Field | undefined)[]): SecondsReader {
  const declared = fields
    .flatMap((field) => field?.rules.filter(({ name }) => name === "date_format") ?? [])
    .flatMap(({ params: [written = ""] }) => dateFormatsIn(written));
  const formats = [...declared, ...CLOCK_FORMATS].map(phpDateFormat);
  const clocks = new Set(formats.filter(({ hasTime, firstPart }) => hasTime && firstPart === undefined));
  // The day that a format without one reads.
  const toToday = relativeTime("today") - phpDateFormat("H").timeIn("00", 0, 2);
  const anyDate = new DateReader();
  return (text, start, end) => {
    const format = formatOf(formats, text, start, end);
    const time = (format ?? anyDate).timeIn(text, start, end);
    return Math.floor((format && clocks.has(format) ? time + toToday : time) / 1000);
  };
}

function comparison(relation: string, holds: (own: number, other: number) => boolean): RuleDefinition {
  return {
    summary: `Must be ${relation} a date, words such as today, +2 hours or next monday, or another column.`,
    params: "date",
    takesRest: true,
    prepare([written = ""]) {
      const param = unquoted(written);
      const withColumn = againstColumn(param, (other: number, column: ColumnContext): Check => {
        const ownSeconds = secondsReader([column.field]);
        const otherSeconds = secondsReader([column.fields[other], column.field]);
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
        const secondsIn = secondsReader([column.field]);
        const stated = secondsIn(param, 0, param.length);
        const limit = Number.isNaN(stated) ? Math.floor(relativeTime(param) / 1000) : stated;
        // A date is a date even where a column is named so, but a column may be named "today" or "May".
        if (Number.isNaN(limit) || (Number.isNaN(stated) && column.indexOf(param) >= 0)) return withColumn(column);
        return {
          passes: (text, start, end) => holds(secondsIn(text, start, end), limit),
          explain: (value) => mustBe(column.label, `${relation} ${quoteValue(param)}`, value),
        };
      };
    },
  };
}
