/**
 * A compiled date format, whether it was written in PHP's letters or as a strptime pattern. It runs for every cell of
 * a date column, so it reads spans in place.
 */
import {
  DAY_LENGTH,
  daysInMonth,
  fullYear,
  hourOfDay,
  type Moment,
  momentAt,
  startOfDay,
  timeOf,
  weekdayOf,
} from "./calendar";
import { DatePart, type DateParts, type FormatStep, partOf } from "./date-steps";

/** Supplies the parts that a format lacks. Its year is a leap year, so that a day and month alone can be 29 February. */
const DEFAULT_MOMENT: Moment = { ...momentAt(0), year: 1972 };

const PART_COUNT = Object.keys(DatePart).length;

/** A date format, compiled: it reads a span without making a string, and prints. */
export class DateFormat {
  /** Each read overwrites the parts that the format has. The others keep the values of `DEFAULT_MOMENT`. */
  private readonly parts = partsOf(DEFAULT_MOMENT);
  private readonly stated: ReadonlySet<DatePart | undefined>;
  /** Whether year, month, day and hour are read directly, so that `derive` can be skipped, as for most formats. */
  private readonly isDirect: boolean;
  private readonly concluding: readonly FormatStep[];

  constructor(private readonly steps: readonly FormatStep[]) {
    this.stated = new Set(steps.map(({ part }) => part));
    const indirect = [DatePart.shortYear, DatePart.dayOfYear, DatePart.weekday, DatePart.clockHour, DatePart.half];
    this.isDirect = !indirect.some((part) => this.stated.has(part));
    this.concluding = steps.filter((step) => step.conclude !== undefined);
  }

  get hasZone(): boolean {
    return this.stated.has(DatePart.offset) || this.stated.has(DatePart.timestamp);
  }

  get hasTime(): boolean {
    return this.stated.has(DatePart.hour) || this.stated.has(DatePart.clockHour);
  }

  /** Which of year, month and day comes first. */
  get firstPart(): DatePart | undefined {
    return this.steps.find(({ part }) => part === DatePart.year || part === DatePart.month || part === DatePart.day)
      ?.part;
  }

  /** Whether the span is a real date in this format. */
  matches(text: string, start: number, end: number): boolean {
    const { steps, parts } = this;
    let at = start;
    for (const step of steps) {
      at = step.read(text, at, end, parts);
      if (at < 0) return false;
    }
    if (at !== end || !(this.isDirect || this.derive())) return false;
    for (const step of this.concluding) if (!step.conclude?.(parts)) return false;
    const day = partOf(parts, DatePart.day);
    return day <= 28 || day <= daysInMonth(partOf(parts, DatePart.year), partOf(parts, DatePart.month));
  }

  /** Milliseconds since 1970, or NaN if the span does not match. */
  timeIn(text: string, start: number, end: number): number {
    if (!this.matches(text, start, end)) return NaN;
    const read = (part: DatePart): number => partOf(this.parts, part);
    if (this.stated.has(DatePart.timestamp)) return read(DatePart.timestamp) * 1000;
    return timeOf({
      year: read(DatePart.year),
      month: read(DatePart.month),
      day: read(DatePart.day),
      hour: read(DatePart.hour),
      minute: read(DatePart.minute),
      second: read(DatePart.second),
      microsecond: read(DatePart.microsecond),
      offset: read(DatePart.offset),
    });
  }

  print(moment: Moment): string {
    const parts = partsOf(moment);
    return this.steps.map((step) => step.print(parts)).join("");
  }

  /** Works out the main parts from the others. False if they contradict each other. */
  private derive(): boolean {
    const { parts, stated } = this;
    const read = (part: DatePart): number => partOf(parts, part);
    const settle = (part: DatePart, value: number): boolean => {
      if (!stated.has(part)) parts[part] = value;
      return read(part) === value;
    };
    if (stated.has(DatePart.shortYear) && !stated.has(DatePart.year))
      parts[DatePart.year] = fullYear(read(DatePart.shortYear));
    if (stated.has(DatePart.dayOfYear)) {
      const { year, month, day } = momentAt(startOfDay(read(DatePart.year), 1, 1 + read(DatePart.dayOfYear)));
      if (year !== read(DatePart.year) || !settle(DatePart.month, month) || !settle(DatePart.day, day)) return false;
    }
    if (stated.has(DatePart.clockHour) && !stated.has(DatePart.hour)) {
      parts[DatePart.hour] = hourOfDay(read(DatePart.clockHour), read(DatePart.half) === 1);
    }
    if (
      stated.has(DatePart.half) &&
      stated.has(DatePart.hour) &&
      !settle(DatePart.half, read(DatePart.hour) < 12 ? 0 : 1)
    )
      return false;
    const knowsDay = stated.has(DatePart.day) && (stated.has(DatePart.year) || stated.has(DatePart.shortYear));
    return (
      !knowsDay || settle(DatePart.weekday, weekdayOf(read(DatePart.year), read(DatePart.month), read(DatePart.day)))
    );
  }
}

function partsOf(moment: Moment): DateParts {
  const { year, month, day, hour } = moment;
  const parts = new Float64Array(PART_COUNT);
  parts[DatePart.year] = year;
  parts[DatePart.shortYear] = year % 100;
  parts[DatePart.month] = month;
  parts[DatePart.day] = day;
  parts[DatePart.dayOfYear] = (startOfDay(year, month, day) - startOfDay(year, 1, 1)) / DAY_LENGTH;
  parts[DatePart.weekday] = weekdayOf(year, month, day);
  parts[DatePart.hour] = hour;
  parts[DatePart.clockHour] = hour % 12 || 12;
  parts[DatePart.half] = hour < 12 ? 0 : 1;
  parts[DatePart.minute] = moment.minute;
  parts[DatePart.second] = moment.second;
  parts[DatePart.microsecond] = moment.microsecond;
  parts[DatePart.offset] = moment.offset ?? 0;
  parts[DatePart.timestamp] = Math.floor(timeOf(moment) / 1000);
  return parts;
}
