import { show } from "../../text/wording";
import { dateReadings } from "../../values/any-date";
import { timeOf } from "../../values/calendar";
import type { DateFormat } from "../../values/date-format";
import { DateReader } from "../../values/date-reader";
import { phpDateFormat } from "../../values/php-date-format";
import { dateObjection } from "../checks/date-objection";
import { type FieldType, fromText, readWhole, type TypeMaker, unlessNaN } from "./field-type";
import { strptimeFormat } from "./strptime";

const XML_TIME = /^\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:?\d\d)?$/;
const XML_DATETIME = new RegExp(String.raw`^\d{4}-\d\d-\d\dT${XML_TIME.source.slice(1)}`);
const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
/** Of each of a duration's parts. Years and months have their mean length. */
const SECONDS = [31_556_952, 2_629_746, 604_800, 86_400, 3600, 60, 1];
/** The day that a format without one reads. */
const SOME_DAY = "1972-01-01";

type TimeReader = (value: string) => number | undefined;

export const dateType = temporal(
  "a date",
  () => inFormat("a date such as 2024-01-26", phpDateFormat("Y-m-d")),
  anyDateReader,
);

export const datetimeType = temporal(
  "a date and time",
  () => {
    const type = inFormat("a date and time such as 2024-01-26T15:00:00", phpDateFormat("Y-m-d\\TH:i:s"));
    return { ...type, ...fromText(type.wanted, onlyIn(XML_DATETIME, anyDateReader())) };
  },
  anyDateReader,
);

export const timeType = temporal(
  "a time",
  () => fromText("a time such as 15:00:00", onlyIn(XML_TIME, anyTimeReader())),
  anyTimeReader,
);

export function yearType(): FieldType {
  return {
    ...fromText("a year of four digits", (value) => (/^-?\d{4}$/.test(value) ? Number(value) : undefined)),
    isOrdered: true,
  };
}

export function yearMonthType(): FieldType {
  return { ...inFormat("a month such as 2024-01", phpDateFormat("Y-m")), isOrdered: true };
}

export function durationType(): FieldType {
  const type = fromText("a duration such as P1DT12H", (value) => {
    const [all, sign, ...amounts] = DURATION.exec(value) ?? [];
    const seconds = SECONDS.reduce((sum, length, nth) => sum + length * Number(amounts[nth] ?? 0), 0);
    return all === undefined ? undefined : seconds * (sign ? -1 : 1);
  });
  return { ...type, isOrdered: true };
}

function temporal(noun: string, makeDefault: () => FieldType, makeAnyReader: () => TimeReader): TypeMaker {
  return (_, format) => {
    const usual = makeDefault();
    const makeType = (): FieldType => {
      if (format === "default") return usual;
      if (format === "any") return fromText(noun, makeAnyReader());
      return inFormat(`${noun} in the format ${show(format)}`, strptimeFormat(format));
    };
    return { ...makeType(), isOrdered: true, readDefaultForm: (value) => readWhole(usual, value) };
  };
}

function inFormat(wanted: string, format: DateFormat): FieldType {
  return {
    wanted,
    read: (text, start, end) => unlessNaN(format.timeIn(text, start, end)),
    explain: (label, value) => dateObjection(label, wanted, value, format),
  };
}

function onlyIn(form: RegExp, read: TimeReader): TimeReader {
  return (value) => (form.test(value) ? read(value) : undefined);
}

function anyDateReader(): TimeReader {
  const usual = new DateReader();
  return (value) =>
    unlessNaN(usual.timeIn(value, 0, value.length)) ?? dateReadings(value).map(({ moment }) => timeOf(moment))[0];
}

function anyTimeReader(): TimeReader {
  const readDate = anyDateReader();
  return (value) => readDate(`${SOME_DAY} ${value.replace(/^(\d\d?)(?= ?[ap]m$)/i, "$1:00")}`);
}
