import type { Replacement } from "./replacement";
import { type DateReading, dateReadings } from "./any-date";
import { DAY_LENGTH, type Moment, momentAt, startOfDay, timeOf } from "./calendar";
import type { DateFormat } from "./date-format";
import { Part } from "./date-steps";

/** A spreadsheet's count of days, from 1927 to 2091, with the time of day as a fraction. */
const SERIAL = /^[1-6]\d{4}(?:[.,]\d+)?$/;

export interface DateMends {
  readonly replacements: readonly Replacement[];
  /** Set when day and month can be swapped. */
  readonly ambiguous: boolean;
}

/** The text in the wanted format, once for each date that it may stand for. */
export function mendDate(text: string, format: DateFormat): DateMends {
  const plain = text.replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC")).trim();
  if (SERIAL.test(plain)) {
    // Never safe: the number may be something else, and some spreadsheets count from 1904.
    return { replacements: [{ value: format.print(serialMoment(plain)), safe: false }], ambiguous: false };
  }
  const readings = dateReadings(plain);
  // First the reading in the column's own order or, if that starts with the year, the usual one.
  const isLikelier = ({ standard, format: spelling }: DateReading): boolean =>
    format.firstPart === Part.year ? standard : /^[dj]/.test(spelling) === (format.firstPart === Part.day);
  const byValue = new Map(
    readings
      .toSorted((a, b) => Number(isLikelier(b)) - Number(isLikelier(a)))
      .map((reading) => [format.print(reading.moment), reading]),
  );
  const ambiguous = byValue.size > 1;
  const replacements = [...byValue]
    .filter(([value]) => value !== text && format.matches(value, 0, value.length))
    .map(([value, reading]) => ({ value, safe: !ambiguous && keepsMeaning(reading, value, format) }));
  return { replacements, ambiguous };
}

/** Nothing may be guessed, such as a century or a zone, and nothing lost, such as the time of day. */
function keepsMeaning({ moment, format: spelling }: DateReading, value: string, format: DateFormat): boolean {
  const keepsZone = format.hasZone === (moment.offset !== undefined);
  return spelling.includes("Y") && keepsZone && format.timeIn(value, 0, value.length) === timeOf(moment);
}

function serialMoment(serial: string): Moment {
  const seconds = Math.round((Number(serial.replace(",", ".")) * DAY_LENGTH) / 1000);
  return momentAt(startOfDay(1899, 12, 30) + seconds * 1000);
}
