/**
 * Rewrites a date into a column's format, once for each reading, the likeliest first. A repair is safe only if the
 * cell has one reading, nothing is made up or lost, and the cell is no sign that its neighbours are misread.
 */
import { DAY_LENGTH, type Moment, momentAt, startOfDay, timeOf, weekdayOf, WEEKDAYS } from "./calendar";
import type { DateFormat } from "./date-format";
import { type DateReading, dateReadings } from "./date-readings";
import { DatePart } from "./date-steps";
import { phpDateFormat } from "./php-date-format";
import type { ColumnConversion, Replacement } from "./replacement";

/** How a column reads and writes its dates. */
export interface DateNotation {
  /** Milliseconds since 1970, or NaN if the column does not accept the span. */
  timeIn(text: string, start: number, end: number): number;
  /** The format in which to write the date that this text stands for. */
  formatFor(text: string): DateFormat;
}

/** A spreadsheet's count of days, from 1927 to 2091, with the time of day as a fraction. */
const SERIAL = /^[1-6]\d{4}(?:[.,]\d+)?$/;
/** A spelling that starts with day and month as numbers, in either order. It captures the first and the separator. */
const DAY_AND_MONTH = /^(?:[Dl],? +)?([djmn])([-/.])[djmn]\2[Yy]/;

export function dateRepairs(text: string, notation: DateNotation): Replacement[] {
  const plain = withPlainCharacters(text);
  const format = notation.formatFor(plain);
  // Never safe: the number may be something else, and some spreadsheets count from 1904.
  if (SERIAL.test(plain)) return [{ value: format.print(serialMoment(plain)), safe: false }];

  const byValue = new Map(rankedReadings(plain, format).map((reading) => [format.print(reading.moment), reading]));
  return [...byValue]
    .filter(([value]) => value !== text && format.matches(value, 0, value.length))
    .map(([value, reading]) =>
      byValue.size > 1 || showsSwappedOrder(reading, notation, format)
        ? { value, safe: false, ambiguous: true }
        : { value, safe: keepsMeaning(plain, reading, value, format) && !mayLackDigit(plain, value, format) },
    );
}

/** Whether the text has day and month the other way round than the column, which accepts such dates up to the 12th. */
export function hasSwappedOrder(text: string, notation: DateNotation): boolean {
  const plain = withPlainCharacters(text);
  const readings = dateReadings(plain);
  return (
    readings.length > 0 && readings.every((reading) => showsSwappedOrder(reading, notation, notation.formatFor(plain)))
  );
}

/** For each order of day and month that the text may have: all dates that are written like it, read in that order. */
export function dateConversions(text: string, notation: DateNotation): ColumnConversion[] {
  const plain = withPlainCharacters(text);
  const format = notation.formatFor(plain);
  return rankedReadings(plain, format).flatMap((reading) => {
    const order = orderOf(reading);
    if (order === undefined) return [];
    // With another separator, the dates that pass may or may not come from the same source.
    const passing = showsSwappedOrder(reading, notation, format) ? orderOfPassing(reading, format) : undefined;
    const scopes = passing === undefined || passing === order ? [[order]] : [[order], [order, passing]];
    return scopes.map((orders) => conversionFrom(orders, notation));
  });
}

/** The text with day and month swapped, if it starts with the year and a neighbour such as `2024/25/03` has them so. */
export function asYearDayMonth(text: string, neighbours: readonly string[]): string | undefined {
  const swap = (date: string): string => date.replace(/^(\d{4})([-/.])(\d\d?)\2(\d\d?)/, "$1$2$4$2$3");
  const isDate = (date: string): boolean => dateReadings(date).length > 0;
  const swapped = swap(text);
  if (swapped === text || !isDate(swapped)) return undefined;
  const hasDayFirst = (date: string): boolean => /^\d{4}[-/.](?:1[3-9]|[23]\d)/.test(date) && isDate(swap(date));
  return neighbours.some(hasDayFirst) ? swapped : undefined;
}

function conversionFrom(orders: readonly string[], notation: DateNotation): ColumnConversion {
  const separatorOf = (order: string): string => order.replace(/[a-z]/g, "");
  return {
    title: `Convert the whole column, reading its dates as ${orders.join(" and ")}`,
    convert(cell) {
      const written = withPlainCharacters(cell);
      const reading = dateReadings(written).find((candidate) => orders.includes(orderOf(candidate) ?? ""));
      const value = reading && notation.formatFor(written).print(reading.moment);
      if (!reading || value === undefined || value === cell) return undefined;
      // A cell that would lose its time of day keeps its error, rather than lose it unseen.
      return notation.timeIn(value, 0, value.length) === timeOf(reading.moment) ? value : undefined;
    },
    isRefutedBy(cell) {
      const [own, other] = dateReadings(withPlainCharacters(cell)).flatMap((reading) => orderOf(reading) ?? []);
      if (own === undefined || other !== undefined || orders.includes(own)) return false;
      return orders.some((order) => separatorOf(order) === separatorOf(own));
    },
  };
}

/** The reading's order with the format's separator, if a date written so would pass as another day. */
function orderOfPassing(reading: DateReading, format: DateFormat): string | undefined {
  const startOf = (candidate: DateReading): string | undefined => orderOf(candidate)?.charAt(0);
  const misread = dateReadings(format.print(withOpenOrder(reading.moment))).find(({ moment }) => moment.month === 11);
  return misread && startOf(misread) === startOf(reading) ? orderOf(misread) : undefined;
}

/** 11 October, which is also a date with day and month swapped. Both have two digits, so padding does not matter. */
function withOpenOrder(moment: Moment): Moment {
  return { ...moment, month: 10, day: 11 };
}

/** Such as `month/day/year`. */
function orderOf({ format }: DateReading): string | undefined {
  const [, first, separator] = DAY_AND_MONTH.exec(format) ?? [];
  if (first === undefined) return undefined;
  return (first === "d" || first === "j" ? ["day", "month", "year"] : ["month", "day", "year"]).join(separator);
}

/** First the reading in the column's own order or, if that starts with the year, the usual one. */
function rankedReadings(text: string, format: DateFormat): DateReading[] {
  const isLikelier = ({ standard, format: spelling }: DateReading): boolean =>
    format.firstPart === DatePart.year ? standard : /^[dj]/.test(spelling) === (format.firstPart === DatePart.day);
  return dateReadings(text).toSorted((a, b) => Number(isLikelier(b)) - Number(isLikelier(a)));
}

/**
 * `02/19/2024` fails `d/m/Y`, but `02/07/2024` from the same source passes, as the wrong day. Repairing the first
 * alone would remove the only sign of that.
 */
function showsSwappedOrder(reading: DateReading, notation: DateNotation, format: DateFormat): boolean {
  if (reading.moment.day === reading.moment.month) return false;
  // The neighbour may have another separator, as when a spreadsheet rewrote the dates that it could read.
  if (format.firstPart !== DatePart.year && orderOfPassing(reading, format) !== undefined) return true;
  // It may also differ in what follows the day.
  const day = DAY_AND_MONTH.exec(reading.format)?.[0];
  return [...new Set([reading.format, day ?? reading.format])].some((spelling) => {
    const neighbour = phpDateFormat(spelling).print(withOpenOrder(reading.moment));
    return momentAt(notation.timeIn(neighbour, 0, neighbour.length)).month === 11;
  });
}

/** Nothing may be made up, such as a century or a zone, and nothing lost, such as the time of day. */
function keepsMeaning(
  text: string,
  { moment, format: spelling }: DateReading,
  value: string,
  format: DateFormat,
): boolean {
  // A format may hold a zone as plain text, as `\Z`.
  const writesZone = format.hasZone || (value.includes(":") && dateReadings(value)[0]?.moment.offset !== undefined);
  const weekday = WEEKDAYS[weekdayOf(moment.year, moment.month, moment.day)] ?? "";
  const hasWrongWeekday = /^[Dl]/.test(spelling) && !weekday.toLowerCase().startsWith(text.slice(0, 3).toLowerCase());
  // CST is in Chicago, China and Cuba.
  const hasZoneName = spelling.endsWith("T") && !/(?:UTC|GMT|Z)$/i.test(text);
  const hasNanoseconds = /:\d\d\.\d{6}0*[1-9]/.test(text);
  const makesUpTime = format.hasTime && !spelling.includes(":");
  if (!spelling.includes("Y") || makesUpTime || hasWrongWeekday || hasZoneName || hasNanoseconds) return false;
  return writesZone === (moment.offset !== undefined) && format.timeIn(value, 0, value.length) === timeOf(moment);
}

/** `2018-04-9` may be `2018-04-29` with a digit lost. `2018-4-9` lacks two, so its writer does not pad. */
function mayLackDigit(text: string, value: string, format: DateFormat): boolean {
  if (value.length !== text.length + 1) return false;
  // An hour is left out: spreadsheets write it without a zero, even after a padded date.
  return [...text.matchAll(/(?<![\d:])\d(?![\d:])/g)].some(({ index }) =>
    [index, index + 1].some((at) =>
      Array.from({ length: 10 }, (_, digit) => `${text.slice(0, at)}${digit}${text.slice(at)}`).some(
        (other) => other !== value && format.matches(other, 0, other.length),
      ),
    ),
  );
}

function withPlainCharacters(text: string): string {
  return text.replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC")).trim();
}

function serialMoment(serial: string): Moment {
  const seconds = Math.round((Number(serial.replace(",", ".")) * DAY_LENGTH) / 1000);
  return momentAt(startOfDay(1899, 12, 30) + seconds * 1000);
}
