/** Compiles the date patterns of a Table Schema, which are those of Python's `strptime`, into a `DateFormat`. */
import { CsvError } from "../../errors";
import { show } from "../../text/wording";
import { abbreviated, MONTHS, WEEKDAYS } from "../../values/calendar";
import { DateFormat } from "../../values/date-format";
import { Digits, fraction, Literal, Part, type Step, words, zone } from "../../values/date-steps";

/** As in Python, a zero in front may be left out, and names match in any letter case. */
const DIRECTIVES: Readonly<Record<string, () => Step>> = {
  "%Y": () => new Digits(Part.year, 0, 9999, "zeros"),
  "%y": () => new Digits(Part.shortYear, 0, 99, "zeros"),
  "%m": () => new Digits(Part.month, 1, 12, "either"),
  "%B": () => words(Part.month, MONTHS, 1, true),
  "%b": () => words(Part.month, abbreviated(MONTHS), 1, true),
  "%d": () => new Digits(Part.day, 1, 31, "either"),
  "%j": () => new Digits(Part.dayOfYear, 1, 366, "either", -1),
  "%A": () => words(Part.weekday, WEEKDAYS, 0, true),
  "%a": () => words(Part.weekday, abbreviated(WEEKDAYS), 0, true),
  "%w": () => new Digits(Part.weekday, 0, 6, "either"),
  "%H": () => new Digits(Part.hour, 0, 23, "either"),
  "%I": () => new Digits(Part.clockHour, 1, 12, "either"),
  "%p": () => words(Part.half, ["AM", "PM"], 0, true),
  "%M": () => new Digits(Part.minute, 0, 59, "either"),
  "%S": () => new Digits(Part.second, 0, 59, "either"),
  "%f": () => fraction(1, 6),
  "%z": () => zone(/^(?:Z|[+-]\d\d:?\d\d)/, ""),
  "%Z": () => zone(/^[A-Z]{3,4}/, "", "UTC"),
  "%%": () => new Literal("%"),
};

/** Compiles a pattern such as `%d/%m/%Y`. */
export function strptimeFormat(pattern: string): DateFormat {
  const pieces = pattern.replaceAll("%F", "%Y-%m-%d").replaceAll("%T", "%H:%M:%S").match(/%?./gs) ?? [];
  const unknown = pieces.find((piece) => piece.startsWith("%") && !DIRECTIVES[piece]);
  if (unknown) throw new CsvError(`${show(unknown)} is not supported in a format, so the field is not checked.`);
  if (!pattern.includes("%"))
    throw new CsvError(`The format ${show(pattern)} is not a pattern such as "%Y-%m-%d", so the field is not checked.`);
  return new DateFormat(pieces.map((piece) => DIRECTIVES[piece]?.() ?? new Literal(piece)));
}
