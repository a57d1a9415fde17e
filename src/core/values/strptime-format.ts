/** Compiles the date patterns of a Table Schema, which are those of Python's `strptime`, into a `DateFormat`. */
import { CsvError } from "../errors";
import { quoteValue } from "../text/wording";
import { abbreviated, MONTHS, WEEKDAYS } from "./calendar";
import { DateFormat } from "./date-format";
import { DatePart, Digits, type FormatStep, fraction, Literal, spaces, words, zone } from "./date-steps";

/** As in Python, a zero in front may be left out, and names match in any letter case. */
const DIRECTIVES: Readonly<Record<string, () => FormatStep>> = {
  "%Y": () => new Digits(DatePart.year, 0, 9999, "zeros"),
  "%y": () => new Digits(DatePart.shortYear, 0, 99, "zeros"),
  "%m": () => new Digits(DatePart.month, 1, 12, "either"),
  "%B": () => words(DatePart.month, MONTHS, 1, true),
  "%b": () => words(DatePart.month, abbreviated(MONTHS), 1, true),
  "%d": () => new Digits(DatePart.day, 1, 31, "either"),
  "%j": () => new Digits(DatePart.dayOfYear, 1, 366, "either", -1),
  "%A": () => words(DatePart.weekday, WEEKDAYS, 0, true),
  "%a": () => words(DatePart.weekday, abbreviated(WEEKDAYS), 0, true),
  "%w": () => new Digits(DatePart.weekday, 0, 6, "either"),
  "%H": () => new Digits(DatePart.hour, 0, 23, "either"),
  "%I": () => new Digits(DatePart.clockHour, 1, 12, "either"),
  "%p": () => words(DatePart.half, ["AM", "PM"], 0, true),
  "%M": () => new Digits(DatePart.minute, 0, 59, "either"),
  "%S": () => new Digits(DatePart.second, 0, 59, "either"),
  "%f": () => fraction(1, 6),
  "%z": () => zone(/^(?:Z|[+-]\d\d:?\d\d)/, ""),
  "%Z": () => zone(/^[A-Z]{3,4}/, "", "UTC"),
  "%%": () => new Literal("%"),
};

/** What C's `strptime` knows besides. */
const SHORTHANDS: Readonly<Record<string, string>> = {
  ...{ "%F": "%Y-%m-%d", "%D": "%m/%d/%y", "%T": "%H:%M:%S", "%R": "%H:%M", "%r": "%I:%M:%S %p" },
  ...{ "%e": "%d", "%h": "%b", "%k": "%H", "%l": "%I" },
};

/** Compiles a pattern such as `%d/%m/%Y`. */
export function strptimeFormat(pattern: string): DateFormat {
  const pieces =
    pattern.replace(/%-?(.)/gs, (_, letter: string) => SHORTHANDS[`%${letter}`] ?? `%${letter}`).match(/ +|%?./gs) ??
    [];
  const unknown = pieces.find((piece) => piece.startsWith("%") && !DIRECTIVES[piece]);
  if (unknown) throw new CsvError(`${quoteValue(unknown)} is not supported in a format, so the field is not checked.`);
  if (!pattern.includes("%"))
    throw new CsvError(
      `The format ${quoteValue(pattern)} is not a pattern such as "%Y-%m-%d", so the field is not checked.`,
    );
  return new DateFormat(
    pieces.map((piece) => DIRECTIVES[piece]?.() ?? (piece.startsWith(" ") ? spaces(piece) : new Literal(piece))),
  );
}
