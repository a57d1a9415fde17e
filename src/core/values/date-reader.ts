import { dateReadings } from "./any-date";
import { timeOf } from "./calendar";
import type { DateFormat } from "./date-format";
import { phpDateFormat } from "./php-date-format";

const MOST_FORMATS = 6;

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
    if (this.spellings.size === MOST_FORMATS || this.spellings.has(spelling) || spelling.endsWith("T")) return;
    this.spellings.add(spelling);
    this.formats.push(phpDateFormat(spelling));
  }
}
