/** Writes a cell's stored number as text: plain digits, or ISO 8601 for a date. No locale or time zone has a say. */
import type { DateKind } from "./number-formats";

const DAY_MS = 86_400_000;
/** Day 0 of each date system. */
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
/** Excel takes 1900 for a leap year, so the days before this one are off by one. */
const FALSE_LEAP_DAY = 60;
const FIRST_DATE = Date.parse("0001-01-01T00:00:00Z");
const LAST_DATE = Date.parse("9999-12-31T23:59:59.999Z");

const WHOLE_NUMBER = /^-?[1-9]\d*$/;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ISO_DATE_TIME = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)(?:\.0+|(\.\d+))?Z?$/;

/** The shortest digits that give the same number, with no exponent. What is no number stays as it is. */
export function plainNumber(stored: string): string {
  // Some programs write more digits than a double holds.
  if (WHOLE_NUMBER.test(stored) || !NUMBER.test(stored)) return stored;
  const value = Number(stored);
  const shortest = String(value);
  if (!Number.isFinite(value)) return stored;
  if (!shortest.includes("e")) return shortest;
  const [mantissa = "", exponent] = shortest.split("e");
  const [sign, digits, power] = [value < 0 ? "-" : "", mantissa.replace(/\D/g, ""), Number(exponent)];
  return sign + (power < 0 ? `0.${"0".repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, "0"));
}

/** `days` counts from the workbook's epoch. Undefined if it is no date of the years 1 to 9999. */
export function serialDate(days: number, kind: DateKind, uses1904: boolean): string | undefined {
  const ms = Math.round(days * DAY_MS);
  if (!Number.isSafeInteger(ms)) return undefined;
  if (kind === "duration") return (ms < 0 ? "-" : "") + clock(Math.abs(ms));
  // The 1900 system has no day 0.
  if (ms >= 0 && ms < DAY_MS && (kind === "time" || !uses1904)) return clock(ms);
  const epoch = uses1904 ? EPOCH_1904 : EPOCH_1900 + (days > 0 && days < FALSE_LEAP_DAY ? DAY_MS : 0);
  if (epoch + ms < FIRST_DATE || epoch + ms > LAST_DATE) return undefined;
  return isoDate(new Date(epoch + ms).toISOString(), kind);
}

/** For a date that is stored as ISO 8601 already. A time that the format hides is kept, unless it is midnight. */
export function isoDate(stored: string, kind: DateKind | undefined): string {
  const [, date, time = "", fraction = ""] = ISO_DATE_TIME.exec(stored) ?? [];
  if (date === undefined) return stored;
  if (kind === "time" && /^1899-12-3[01]$/.test(date)) return time + fraction;
  const showsTime = kind === "datetime" || kind === "time";
  return !showsTime && time + fraction === "00:00:00" ? date : `${date}T${time}${fraction}`;
}

/** `09:30:00`. The hours may pass 24. */
function clock(ms: number): string {
  const hours = String(Math.floor(ms / 3_600_000)).padStart(2, "0");
  const rest = new Date(ms % 3_600_000).toISOString().slice("1970-01-01T00".length, -1);
  return hours + rest.replace(/\.000$/, "");
}
