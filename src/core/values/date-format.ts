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
import { Part, partOf, type Parts, type Step } from "./date-steps";

/** Supplies the parts that a format lacks. Its year is a leap year, so that a day and month alone can be 29 February. */
const DEFAULT_MOMENT: Moment = { ...momentAt(0), year: 1972 };

const PART_COUNT = Object.keys(Part).length;

/** A date format, compiled: it reads a span without making a string, and prints. */
export class DateFormat {
  /** Each read overwrites the parts that the format has. The others keep the values of `DEFAULT_MOMENT`. */
  private readonly parts = partsOf(DEFAULT_MOMENT);
  private readonly stated: ReadonlySet<Part | undefined>;
  /** Whether year, month, day and hour are read directly, so that `derive` can be skipped, as for most formats. */
  private readonly isDirect: boolean;
  private readonly concluding: readonly Step[];

  constructor(private readonly steps: readonly Step[]) {
    this.stated = new Set(steps.map(({ part }) => part));
    const indirect = [Part.shortYear, Part.dayOfYear, Part.weekday, Part.clockHour, Part.half];
    this.isDirect = !indirect.some((part) => this.stated.has(part));
    this.concluding = steps.filter((step) => step.conclude !== undefined);
  }

  get hasZone(): boolean {
    return this.stated.has(Part.offset) || this.stated.has(Part.timestamp);
  }

  get hasTime(): boolean {
    return this.stated.has(Part.hour) || this.stated.has(Part.clockHour);
  }

  /** Which of year, month and day comes first. */
  get firstPart(): Part | undefined {
    return this.steps.find(({ part }) => part === Part.year || part === Part.month || part === Part.day)?.part;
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
    const day = partOf(parts, Part.day);
    return day <= 28 || day <= daysInMonth(partOf(parts, Part.year), partOf(parts, Part.month));
  }

  /** Milliseconds since 1970, or NaN if the span does not match. */
  timeIn(text: string, start: number, end: number): number {
    if (!this.matches(text, start, end)) return NaN;
    const read = (part: Part): number => partOf(this.parts, part);
    if (this.stated.has(Part.timestamp)) return read(Part.timestamp) * 1000;
    return timeOf({
      year: read(Part.year),
      month: read(Part.month),
      day: read(Part.day),
      hour: read(Part.hour),
      minute: read(Part.minute),
      second: read(Part.second),
      microsecond: read(Part.microsecond),
      offset: read(Part.offset),
    });
  }

  print(moment: Moment): string {
    const parts = partsOf(moment);
    return this.steps.map((step) => step.print(parts)).join("");
  }

  /** Works out the main parts from the others. False if they contradict each other. */
  private derive(): boolean {
    const { parts, stated } = this;
    const read = (part: Part): number => partOf(parts, part);
    const settle = (part: Part, value: number): boolean => {
      if (!stated.has(part)) parts[part] = value;
      return read(part) === value;
    };
    if (stated.has(Part.shortYear) && !stated.has(Part.year)) parts[Part.year] = fullYear(read(Part.shortYear));
    if (stated.has(Part.dayOfYear)) {
      const { year, month, day } = momentAt(startOfDay(read(Part.year), 1, 1 + read(Part.dayOfYear)));
      if (year !== read(Part.year) || !settle(Part.month, month) || !settle(Part.day, day)) return false;
    }
    if (stated.has(Part.clockHour) && !stated.has(Part.hour)) {
      parts[Part.hour] = hourOfDay(read(Part.clockHour), read(Part.half) === 1);
    }
    if (stated.has(Part.half) && stated.has(Part.hour) && !settle(Part.half, read(Part.hour) < 12 ? 0 : 1))
      return false;
    const knowsDay = stated.has(Part.day) && (stated.has(Part.year) || stated.has(Part.shortYear));
    return !knowsDay || settle(Part.weekday, weekdayOf(read(Part.year), read(Part.month), read(Part.day)));
  }
}

function partsOf(moment: Moment): Parts {
  const { year, month, day, hour } = moment;
  const parts = new Float64Array(PART_COUNT);
  parts[Part.year] = year;
  parts[Part.shortYear] = year % 100;
  parts[Part.month] = month;
  parts[Part.day] = day;
  parts[Part.dayOfYear] = (startOfDay(year, month, day) - startOfDay(year, 1, 1)) / DAY_LENGTH;
  parts[Part.weekday] = weekdayOf(year, month, day);
  parts[Part.hour] = hour;
  parts[Part.clockHour] = hour % 12 || 12;
  parts[Part.half] = hour < 12 ? 0 : 1;
  parts[Part.minute] = moment.minute;
  parts[Part.second] = moment.second;
  parts[Part.microsecond] = moment.microsecond;
  parts[Part.offset] = moment.offset ?? 0;
  parts[Part.timestamp] = Math.floor(timeOf(moment) / 1000);
  return parts;
}
