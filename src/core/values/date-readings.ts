/**
 * The lenient date grammar: dates in any usual spelling, with no format given. It gives every reading, since
 * `03/04/2024` has two, and marks the one that the `date` rule takes.
 */
import { daysInMonth, fullYear, hourOfDay, type Moment, MONTHS, timeOf, WEEKDAYS } from "./calendar";
import type { DateFormat } from "./date-format";
import { phpDateFormat } from "./php-date-format";
import { readOffset } from "./time-zone";

/** One way to understand a written date. */
export interface DateReading {
  readonly moment: Moment;
  /** The spelling, in PHP's letters. */
  readonly format: string;
  /** Whether PHP, and so the `date` rule, reads it this way: the month first with slashes, else the day. */
  readonly standard: boolean;
}

type Day = Pick<Moment, "year" | "month" | "day">;
type Clock = Omit<Moment, keyof Day>;

interface Spelled<Value> {
  readonly value: Value;
  readonly format: string;
}

const MAX_DATE_LENGTH = 64;
const MIDNIGHT: Spelled<Clock> = {
  value: { hour: 0, minute: 0, second: 0, microsecond: 0, offset: undefined },
  format: "",
};

const CLOCK =
  /(T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?:( ?)([ap]m))?(?:( ?)([a-z]{1,4}|[+-][\d:]{2,5}))?$/i;
const WEEKDAY = /^([a-z]{3,9})(,? +)/i;
const THREE_PIECES =
  /^(\d{1,4}|[a-z]{3,9})([-/.年]|\.? |(?<=\d)(?=[a-z]))(\d\d?|[a-z]{3,9})([-/.月]|[.,]? |,|(?<=[a-z])(?=\d))(\d{1,4})(日?)$/i;
const COMPACT = /^(\d{4})()(\d\d)()(\d\d)()$/;
const ORDINAL = /(?<=\d)(?:st|nd|rd|th)\b/i;

/** A faulty cell's message, repairs and conversions each ask for its readings. */
let last: { readonly text: string; readonly readings: readonly DateReading[] } = { text: "", readings: [] };

/** The real dates that a text may stand for: two when day and month can be swapped, and none if it is no date. */
export function dateReadings(text: string): DateReading[] {
  if (text !== last.text) last = { text, readings: shapesOf(text).filter(({ moment }) => isReal(moment)) };
  return [...last.readings];
}

/** Whether the text is spelled like a date, be it an impossible one. */
export function looksLikeDate(text: string): boolean {
  return shapesOf(text).length > 0;
}

/** The letters for what ISO 8601 writes after the seconds, if the text has it: a fraction, and a zone. */
export function isoEndingFor(text: string): string {
  const moment = shapesOf(text)[0]?.moment;
  return (moment?.microsecond ? ".u" : "") + (moment?.offset === undefined ? "" : "P");
}

function shapesOf(text: string): DateReading[] {
  if (text.length > MAX_DATE_LENGTH) return [];
  const trimmed = text.trim();
  const time = CLOCK.exec(trimmed);
  const clock = time ? clockOf(time) : MIDNIGHT;
  const [weekday, rest] = splitWeekday(trimmed.slice(0, time?.index));
  const { hour, minute, second, microsecond, offset } = clock.value;
  // The keys are written out, since spreading two objects takes ten times as long.
  return daysOf(rest).map(({ value: { year, month, day }, format, standard }) => ({
    moment: { year, month, day, hour, minute, second, microsecond, offset },
    format: weekday + format + clock.format,
    standard,
  }));
}

function isReal({ year, month, day, hour, minute, second, offset }: Moment): boolean {
  const isDay = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return isDay && hour < 24 && minute < 60 && second < 60 && !Number.isNaN(offset);
}

function splitWeekday(text: string): [format: string, rest: string] {
  const [all = "", name = "", gap = ""] = WEEKDAY.exec(text) ?? [];
  if (name === "" || numberOfName(WEEKDAYS, name) === 0) return ["", text];
  return [(name.length > 3 ? "l" : "D") + gap, text.slice(all.length)];
}

function daysOf(text: string): (Spelled<Day> & { standard: boolean })[] {
  const suffix = ORDINAL.test(text) ? "S" : "";
  const pieces = COMPACT.exec(text) ?? THREE_PIECES.exec(text.replace(ORDINAL, ""));
  if (!pieces) return [];
  const [, first = "", gap = "", second = "", nextGap = "", third = "", tail = ""] = pieces;
  const written = [first, second, third];
  const isNamed = !/^\d+$/.test(first + second);
  if (!isNamed && (gap === " " || (gap === "年" ? nextGap !== "月" : gap !== nextGap))) return [];

  const isUnpadded = written.some((piece) => /^\d$/.test(piece));
  const letterFor = (piece: string, padded: string, unpadded: string): string =>
    piece.startsWith("0") || !isUnpadded ? padded : unpadded;

  return ordersOf(first, second, third).flatMap((order) => {
    const [year = "", month = "", day = ""] = ["y", "m", "d"].map((part) => written[order.indexOf(part)]);
    const monthNumber = isNamed ? numberOfName(MONTHS, month) : Number(month);
    const isMonth = isNamed ? monthNumber > 0 : month.length <= 2;
    if (!isMonth || !/^(?:\d\d){1,2}$/.test(year) || !/^\d\d?$/.test(day)) return [];
    const letters: Record<string, string> = {
      y: year.length === 4 ? "Y" : "y",
      m: isNamed ? (month.length > 3 ? "F" : "M") : letterFor(month, "m", "n"),
      d: letterFor(day, "d", "j") + suffix,
    };
    const gaps = [gap, nextGap, tail];
    return {
      value: { year: year.length === 4 ? Number(year) : fullYear(Number(year)), month: monthNumber, day: Number(day) },
      format: order.replace(/./g, (part, nth: number) => `${letters[part] ?? ""}${gaps[nth] ?? ""}`),
      standard: isNamed || isStandard(order, gap, year),
    };
  });
}

function ordersOf(first: string, second: string, third: string): string[] {
  if (/^\d{4}$/.test(first)) return ["ymd"];
  if (/^\D/.test(first)) return ["mdy"];
  if (/^\D/.test(second)) return ["dmy"];
  // Three numbers of two digits say nothing of where the year is.
  return first.length === 2 && second.length === 2 && third.length === 2 ? ["dmy", "mdy", "ymd"] : ["dmy", "mdy"];
}

function isStandard(order: string, gap: string, year: string): boolean {
  if (order === "mdy") return gap === "/";
  return year.length === 4 && (order === "dmy" ? gap !== "/" : gap !== "." && gap !== "年");
}

/** From 1, for a name in full or abbreviated; otherwise 0. */
function numberOfName(names: readonly string[], written: string): number {
  const wanted = written.toLowerCase().replace(/^sept$/, "sep");
  return names.findIndex((name) => [name, name.slice(0, 3)].some((form) => form.toLowerCase() === wanted)) + 1;
}

function clockOf(found: RegExpExecArray): Spelled<Clock> {
  const [, gap = "", hour = "", minute, second, digits, halfGap = "", half, zoneGap = "", zone] = found;
  const clockHour = Number(hour) >= 1 && Number(hour) <= 12 ? Number(hour) : NaN;
  const hourLetter = half ? (hour.startsWith("0") ? "h" : "g") : hour.length === 2 ? "H" : "G";
  return {
    value: {
      hour: half ? hourOfDay(clockHour, /p/i.test(half)) : Number(hour),
      minute: Number(minute),
      second: Number(second ?? 0),
      microsecond: Number((digits ?? "").padEnd(6, "0").slice(0, 6)),
      offset: zone === undefined ? undefined : readOffset(zone),
    },
    format: [
      `${gap.replace(/[a-z]/gi, "\\$&")}${hourLetter}:i`,
      second ? ":s" : "",
      digits ? (digits.length > 3 ? ".u" : ".v") : "",
      half ? halfGap + (half.endsWith("M") ? "A" : "a") : "",
      zone ? zoneGap + zoneLetter(zone) : "",
    ].join(""),
  };
}

function zoneLetter(zone: string): string {
  if (/^[+-]/.test(zone)) return zone.includes(":") ? "P" : "O";
  return zone === "Z" ? "p" : "T";
}

const MAX_FORMATS = 6;

/**
 * Reads the dates that the `date` rule accepts. It compiles the spellings that it meets, so all but a column's first
 * few cells are read straight from their spans, some forty times faster.
 */
export class DateReader {
  private readonly spellings = new Set<string>();
  private readonly formats: DateFormat[] = [];

  /** Milliseconds since 1970, or NaN. */
  timeIn(text: string, start: number, end: number): number {
    for (const format of this.formats) {
      const time = format.timeIn(text, start, end);
      if (!Number.isNaN(time)) return time;
    }
    const reading = dateReadings(text.slice(start, end)).find(({ standard }) => standard);
    if (!reading) return NaN;
    this.learn(reading.format);
    return timeOf(reading.moment);
  }

  private learn(spelling: string): void {
    // A format's `T` knows more zones than `dateReadings`, and no cell's result may depend on the cells before it.
    if (this.spellings.size === MAX_FORMATS || this.spellings.has(spelling) || spelling.endsWith("T")) return;
    this.spellings.add(spelling);
    this.formats.push(phpDateFormat(spelling));
  }
}
