/** Compiles the formats of the `date_format` rule, which are in PHP's letters, into a `DateFormat`. */
import { CsvError } from "../errors";
import { quoteValue } from "../text/wording";
import { abbreviated, MONTHS, WEEKDAYS } from "./calendar";
import { DateFormat } from "./date-format";
import { DatePart, daySuffix, Digits, type FormatStep, fraction, Literal, timestamp, words, zone } from "./date-steps";

const LETTERS: Readonly<Record<string, () => FormatStep>> = {
  Y: () => new Digits(DatePart.year, 0, 9999, "zeros"),
  y: () => new Digits(DatePart.shortYear, 0, 99, "zeros"),
  m: () => new Digits(DatePart.month, 1, 12, "zeros"),
  n: () => new Digits(DatePart.month, 1, 12, "none"),
  F: () => words(DatePart.month, MONTHS, 1),
  M: () => words(DatePart.month, abbreviated(MONTHS), 1),
  d: () => new Digits(DatePart.day, 1, 31, "zeros"),
  j: () => new Digits(DatePart.day, 1, 31, "none"),
  S: daySuffix,
  z: () => new Digits(DatePart.dayOfYear, 0, 365, "none"),
  l: () => words(DatePart.weekday, WEEKDAYS, 0),
  D: () => words(DatePart.weekday, abbreviated(WEEKDAYS), 0),
  H: () => new Digits(DatePart.hour, 0, 23, "zeros"),
  G: () => new Digits(DatePart.hour, 0, 23, "none"),
  h: () => new Digits(DatePart.clockHour, 1, 12, "zeros"),
  g: () => new Digits(DatePart.clockHour, 1, 12, "none"),
  A: () => words(DatePart.half, ["AM", "PM"], 0),
  a: () => words(DatePart.half, ["am", "pm"], 0),
  i: () => new Digits(DatePart.minute, 0, 59, "zeros"),
  s: () => new Digits(DatePart.second, 0, 59, "zeros"),
  v: () => fraction(3, 3),
  u: () => fraction(6, 6),
  P: () => zone(/^[+-]\d\d:\d\d/, ":"),
  p: () => zone(/^(?:Z|(?!.00:00)[+-]\d\d:\d\d)/, ":", "Z"),
  O: () => zone(/^[+-]\d{4}/, ""),
  T: () => zone(/^(?:[A-Z]{1,5}|[+-]\d\d:\d\d)/, ":", "UTC"),
  e: () => zone(/^(?:[A-Z][\w+/-]*|[+-]\d\d:\d\d)/, ":", "UTC"),
  U: timestamp,
};

const SHORTHANDS: Readonly<Record<string, string>> = { c: "Y-m-d\\TH:i:sP", r: "D, d M Y H:i:s O" };

/** Letters that PHP can print but not read. */
const PRINT_ONLY = "NwWtLoBIZ";

const MAX_CACHED = 200;
/** Repairs ask for the same few formats for every faulty cell. */
const cache = new Map<string, DateFormat>();

/** Compiles a format in PHP's letters, such as `d/m/Y H:i`. It matches exactly the texts that it would print. */
export function phpDateFormat(format: string): DateFormat {
  const cached = cache.get(format);
  if (cached) return cached;
  const steps = stepsOf(format);
  if (steps.every(({ part }) => part === undefined)) {
    throw new CsvError(`The date format ${quoteValue(format)} has no letter for a date or a time, as "Y-m-d" has.`);
  }
  const compiled = new DateFormat(steps);
  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(format, compiled);
  return compiled;
}

function stepsOf(format: string): FormatStep[] {
  const pieces = format.match(/\\?./gs) ?? [];
  return pieces.flatMap((piece, nth) => {
    const letter = LETTERS[piece];
    if (letter && piece === pieces[nth - 1]) {
      throw new CsvError(
        `The date format ${quoteValue(format)} repeats "${piece}". Each part is one letter, as in "Y-m-d".`,
      );
    }
    if (PRINT_ONLY.includes(piece)) {
      throw new CsvError(
        `"${piece}" cannot be read in a date format. For the letter itself, put a backslash before it.`,
      );
    }
    const shorthand = SHORTHANDS[piece];
    return shorthand ? stepsOf(shorthand) : (letter?.() ?? new Literal(piece.slice(-1)));
  });
}
