/**
 * Makes the `ValueType` that a guess stands for. Such a type reads all that the guess counted as matching, writes in
 * the column's own notation, and never has a safe repair.
 */
import { timeOf } from "../values/calendar";
import { dateReadings } from "../values/date-readings";
import { parseLenientNumber } from "../values/lenient-number";
import { printNumber, readExactNumber } from "../values/number";
import type { CountedFormat } from "./date-tally";
import { type NumberEvidence, unitOf } from "./number-tally";
import { dateTypeIn, lenientNumberType, type ValueType } from "./value-type";

export function guessedNumberType(numbers: NumberEvidence): ValueType<number | bigint> {
  const { decimal, group, prefix, suffix, places } = numbers;
  const lenient = lenientNumberType({ decimal });
  const hasOwnUnit = (cell: string): boolean => {
    const number = parseLenientNumber(cell);
    const unit = number && unitOf(cell, number);
    return unit === "" || unit === numbers.unit;
  };
  const parse = (text: string, start: number, end: number): number | bigint | undefined =>
    readExactNumber(text, start, end, decimal) ??
    (hasOwnUnit(text.slice(start, end)) ? lenient.parse(text, start, end) : undefined);
  return withoutSafeRepairs({
    ...lenient,
    kind: numbers.hasFractions ? "number" : "integer",
    accepts: (text, start, end) => parse(text, start, end) !== undefined,
    parse,
    format(value) {
      const plain = printNumber(value < 0 ? -value : value, decimal, places);
      const grouped = plain.replace(/^\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, group));
      // `parse` has multiplied by the `k` of `5k`, so writing it again would multiply twice.
      const isScaled = (parseLenientNumber(`${prefix}1${suffix}`)?.scale ?? 0) > 0;
      return `${value < 0 ? "-" : ""}${prefix}${grouped}${isScaled ? "" : suffix}`;
    },
  });
}

/** The column's commonest format comes first, and so settles the order of day and month. */
export function guessedDateType(usual: CountedFormat): ValueType<number> {
  const orderOf = (letters: string): string =>
    (/[djmnyY]/.exec(letters)?.[0] ?? "").replace("j", "d").replace("n", "m");
  const order = orderOf(usual.letters);
  const timeIn = (text: string, start: number, end: number): number => {
    const time = usual.format.timeIn(text, start, end);
    if (!Number.isNaN(time)) return time;
    const readings = dateReadings(text.slice(start, end));
    const reading =
      readings.find(({ format }) => orderOf(format) === order) ??
      readings.find(({ standard }) => standard) ??
      readings[0];
    return reading ? timeOf(reading.moment) : NaN;
  };
  return withoutSafeRepairs(dateTypeIn({ timeIn, formatFor: () => usual.format }));
}

function withoutSafeRepairs<Type extends ValueType>(type: Type): Type {
  return { ...type, repairs: (text) => type.repairs(text).map((repair) => ({ ...repair, safe: false })) };
}
