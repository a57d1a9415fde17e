/** Calendar arithmetic for the date grammars. It is all in UTC, so no result depends on the machine's time zone. */
/** A date and a time of day as they are written. Months and days count from 1. */
export interface Moment {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;
  /** Minutes east of UTC, if a zone is written. */
  readonly offset: number | undefined;
}

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const DAY_LENGTH = 86_400_000;
/** The calendar repeats after 400 years. */
const CYCLE_LENGTH = 146_097 * DAY_LENGTH;

export function abbreviated(names: readonly string[]): string[] {
  return names.map((name) => name.slice(0, 3));
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The start of a day, in milliseconds since 1970. */
export function startOfDay(year: number, month: number, day: number): number {
  // One cycle later and back, since `Date.UTC` takes a year below 100 to be in the 1900s.
  return Date.UTC(year + 400, month - 1, day) - CYCLE_LENGTH;
}

/** Milliseconds since 1970. Without a zone the time is taken as UTC, so results are the same on every machine. */
export function timeOf({ year, month, day, hour, minute, second, microsecond, offset = 0 }: Moment): number {
  return startOfDay(year, month, day) + ((hour * 60 + minute - offset) * 60 + second) * 1000 + microsecond / 1000;
}

export function momentAt(time: number): Moment {
  const date = new Date(time);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    microsecond: date.getUTCMilliseconds() * 1000,
    offset: undefined,
  };
}

/** 0 is Sunday. */
export function weekdayOf(year: number, month: number, day: number): number {
  return new Date(startOfDay(year, month, day)).getUTCDay();
}

/** As PHP reads two digits: 1970 to 2069. */
export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 70 ? 2000 : 1900);
}

/** 0 to 23, from 1 to 12. */
export function hourOfDay(clockHour: number, afternoon: boolean): number {
  return (clockHour % 12) + (afternoon ? 12 : 0);
}

export function ordinalSuffix(day: number): string {
  return (day < 11 || day > 13 ? ["th", "st", "nd", "rd"][day % 10] : undefined) ?? "th";
}
