/** A Table Schema's dates, times and durations. All but years and durations are milliseconds since 1970. */
import { anyDateType, dateType, dateTypeIn, integerType, numberType, unlessNaN } from "../../columns/value-type";
import { quoteValue } from "../../text/wording";
import { timeOf } from "../../values/calendar";
import type { DateFormat } from "../../values/date-format";
import { DateReader, dateReadings, isoEndingFor } from "../../values/date-readings";
import { phpDateFormat } from "../../values/php-date-format";
import { strptimeFormat } from "../../values/strptime-format";
import { type FieldType, parsedBy, parseWhole, type TypeMaker } from "./field-type";

const XML_TIME = /^\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?$/;
const XML_DATETIME = new RegExp(String.raw`^\d{4}-\d\d-\d\dT${XML_TIME.source.slice(1)}`);
const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
/** Of each of a duration's parts. Years and months have their mean length. */
const SECONDS = [31_556_952, 2_629_746, 604_800, 86_400, 3600, 60, 1];
/** The day that a format without one reads. */
const SOME_DAY = "1972-01-01";
const PERIOD_FORMATS = ["%Y-%m", "%Y/%m", "%m/%Y", "%b %Y", "%B %Y", "%Y"];

type TimeReader = (value: string) => number | undefined;

export const dateField = temporal(
  "a date",
  () => inFormat("a date such as 2024-01-26", phpDateFormat("Y-m-d")),
  (wanted) => parsedBy(wanted, anyPeriodReader(), anyDateType()),
);

export const datetimeField = temporal(
  "a date and time",
  () => {
    const read = onlyIn(XML_DATETIME, anyDateReader());
    const type = dateTypeIn({
      timeIn: (text, start, end) => read(text.slice(start, end)) ?? NaN,
      formatFor: (text) => phpDateFormat(`Y-m-d\\TH:i:s${isoEndingFor(text)}`),
    });
    return { ...type, wanted: "a date and time such as 2024-01-26T15:00:00" };
  },
  (wanted) => parsedBy(wanted, anyPeriodReader(), anyDateType()),
);

export const timeField = temporal(
  "a time",
  () => timeOfDay("a time such as 15:00:00", onlyIn(XML_TIME, anyTimeReader())),
  (wanted) => timeOfDay(wanted, anyTimeReader()),
);

export function yearField(): FieldType {
  const parse = (value: string): number | undefined => (/^-?\d{4}$/.test(value) ? Number(value) : undefined);
  return {
    ...parsedBy("a year of four digits", parse, integerType({ decimal: "." })),
    format: (year: number) => (year < 0 ? "-" : "") + String(Math.abs(year)).padStart(4, "0"),
    repairs: () => [],
  };
}

export function yearMonthField(): FieldType {
  return inFormat("a month such as 2024-01", phpDateFormat("Y-m"));
}

/** Its values are seconds. */
export function durationField(): FieldType {
  const parse = (value: string): number | undefined => {
    const [all, sign, ...amounts] = DURATION.exec(value) ?? [];
    const seconds = SECONDS.reduce((sum, length, nth) => sum + length * Number(amounts[nth] ?? 0), 0);
    return all === undefined ? undefined : seconds * (sign ? -1 : 1);
  };
  return {
    ...parsedBy("a duration such as P1DT12H", parse, numberType({ decimal: "." })),
    format: (seconds: number) => `${seconds < 0 ? "-" : ""}PT${Math.abs(seconds)}S`,
    repairs: () => [],
  };
}

function temporal(noun: string, makeDefault: () => FieldType, makeAny: (wanted: string) => FieldType): TypeMaker {
  return (_, format) => {
    const usual = makeDefault();
    const makeType = (): FieldType => {
      if (format === "default") return usual;
      if (format === "any") return makeAny(noun);
      return inFormat(`${noun} in the format ${quoteValue(format)}`, strptimeFormat(format));
    };
    return { ...makeType(), parseDefaultForm: (value) => parseWhole(usual, value) };
  };
}

function inFormat(wanted: string, format: DateFormat): FieldType {
  return { ...dateType(format), wanted };
}

function timeOfDay(wanted: string, read: TimeReader): FieldType {
  return { ...parsedBy(wanted, read, dateType(phpDateFormat("H:i:s"))), repairs: () => [] };
}

function onlyIn(form: RegExp, read: TimeReader): TimeReader {
  return (value) => (form.test(value) ? read(value.replace(/(?<=\.\d{9})\d+/, "")) : undefined);
}

function anyDateReader(): TimeReader {
  const usual = new DateReader();
  return (value) =>
    unlessNaN(usual.timeIn(value, 0, value.length)) ?? dateReadings(value).map(({ moment }) => timeOf(moment))[0];
}

/** Also takes a month or a year for its first day: the standard's example of `any`, Python's dateutil, accepts them. */
function anyPeriodReader(): TimeReader {
  const readDate = anyDateReader();
  const periods = PERIOD_FORMATS.map((format) => dateType(strptimeFormat(format)));
  return (value) => {
    const time =
      readDate(value) ?? periods.find((type) => type.accepts(value, 0, value.length))?.parse(value, 0, value.length);
    return typeof time === "number" ? time : undefined;
  };
}

function anyTimeReader(): TimeReader {
  const readDate = anyDateReader();
  return (value) => readDate(`${SOME_DAY} ${value.replace(/^(\d\d?)(?= ?[ap]m$)/i, "$1:00")}`);
}
