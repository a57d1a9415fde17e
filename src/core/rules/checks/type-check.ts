/** The check that a cell has its column's declared type. Rule strings and Table Schemas share it. */
import type { ValueType } from "../../columns/value-type";
import { show } from "../../text/wording";
import { dateReadings, looksLikeDate } from "../../values/any-date";
import type { Objection } from "../model";
import { type Check, mustBe } from "./check";

/** `wanted` completes "must be …", for the value that failed. */
export function typeCheck(type: ValueType, label: string, wanted: (value: string) => string): Check {
  return { passes: type.accepts, explain: (value) => typeFailure(type, label, wanted(value), value) };
}

function typeFailure(type: ValueType, label: string, wanted: string, value: string): Objection {
  const replacements = type.repairs(value);
  if (type.kind === "date" && replacements.length === 0 && looksLikeDate(value) && dateReadings(value).length === 0) {
    return { message: `${label} must be ${wanted}, but the calendar has no ${show(value)}.` };
  }
  const ambiguous = replacements.some((replacement) => replacement.ambiguous);
  const note = type.isSwapped?.(value)
    ? " It has day and month the other way round, and so may dates in this column that pass."
    : ambiguous
      ? " It can be read in more than one way."
      : "";
  const { message } = mustBe(label, wanted, value);
  return { message: message + note, replacements, ambiguous, conversions: type.conversions?.(value) };
}
