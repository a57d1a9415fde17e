/**
 * The checks that rule strings and Table Schemas share, and the wording of their messages. A check tests a span, and
 * makes its message and repairs only for a cell that failed.
 */
import isEmail from "validator/lib/isEmail.js";
import type { ValueType } from "../../columns/value-type";
import type { BlindSpots } from "../../text/blind-spots";
import { trimEdges } from "../../text/characters";
import { formatCount, quoteValue } from "../../text/wording";
import { dateReadings, looksLikeDate } from "../../values/date-readings";
import { asYearDayMonth } from "../../values/date-repairs";
import type { Replacement } from "../../values/replacement";
import { cleanerOf } from "../clean";
import type { CellTest, ColumnContext, RowValues, Rule, RuleFailure } from "../model";

/** What a rule does in one column. See `CellTest`. */
export interface Check {
  readonly blindSpots?: BlindSpots | undefined;
  readonly passes: (text: string, start: number, end: number, row: RowValues) => boolean;
  readonly explain: (value: string, row: RowValues) => RuleFailure;
}

/** Called once per column. Gives nothing if there is nothing to test there. */
export type CheckMaker = (column: ColumnContext) => Check | undefined;

export function ruleOf(name: string, params: readonly string[], makeCheck: CheckMaker, implicit = false): Rule {
  const compile = (column: ColumnContext): CellTest | undefined => {
    const check = makeCheck(column);
    return (
      check && { code: name, implicit, blindSpots: check.blindSpots, passes: check.passes, explain: check.explain }
    );
  };
  return { name, params, compile };
}

/** `Price must be a number, not "n/a".` */
export function mustBe(
  label: string,
  wanted: string,
  value: string,
  replacements: readonly Replacement[] = [],
): RuleFailure {
  return { message: `${label} must be ${wanted}, not ${quoteValue(value)}.`, replacements };
}

/** For rules that need the cell as a string. `repair` proposes values, of which those that would pass are offered. */
export function textCheck(
  wanted: string,
  accepts: (value: string) => boolean,
  repair: (value: string) => readonly string[] = () => [],
): CheckMaker {
  return ({ label }) => ({
    passes: (text, start, end) => accepts(text.slice(start, end)),
    explain: (value) => mustBe(label, wanted, value, unsafeReplacements(repair(value).filter(accepts))),
  });
}

export function unsafeReplacements(values: readonly string[]): Replacement[] {
  return values.map((value) => ({ value, safe: false }));
}

const MAX_LISTED = 8;

/** `"S", "M" or "L"`, cut short if there are many. */
export function formatList(values: readonly string[], conjunction = "or", write = quoteValue): string {
  const shown = values.slice(0, MAX_LISTED).map((value) => write(value));
  if (values.length > MAX_LISTED) shown.push(`${values.length - MAX_LISTED} more`);
  const last = shown.pop() ?? "nothing";
  return shown.length > 0 ? `${shown.join(", ")} ${conjunction} ${last}` : last;
}

/** The length of a span in characters, a surrogate pair being one. */
export function countCodePoints(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let at = start; at < end; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

/** Checks that a cell has its column's declared type. `wanted` completes "must be …", for the value that failed. */
export function typeCheck(type: ValueType, column: ColumnContext, wanted: (value: string) => string): Check {
  return { passes: type.accepts, explain: (value) => typeFailure(type, column, wanted(value), value) };
}

/** The type's repairs, with one more reading if the column's first rows show that its dates may be year/day/month. */
function repairsIn(type: ValueType, column: ColumnContext, value: string): Replacement[] {
  const repairs = type.repairs(value);
  const mayBeSwapped = type.kind === "date" && repairs.length > 0 && /^\d{4}\D/.test(value);
  const swapped = mayBeSwapped ? asYearDayMonth(value, column.sampleOf?.(column.index) ?? []) : undefined;
  if (swapped === undefined) return repairs;
  return [...type.repairs(swapped), ...repairs].map((repair) => ({
    value: repair.value,
    safe: false,
    ambiguous: true,
  }));
}

function typeFailure(type: ValueType, column: ColumnContext, wanted: string, value: string): RuleFailure {
  const { label } = column;
  const replacements = repairsIn(type, column, value);
  if (type.kind === "date" && replacements.length === 0 && looksLikeDate(value) && dateReadings(value).length === 0) {
    return { message: `${label} must be ${wanted}, but the calendar has no ${quoteValue(value)}.` };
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

/** `keyOf` gives equal keys for cells that mean the same, such as `1.0` and `1` in a column of numbers. */
export function uniqueCheck(keyOf: (value: string) => string = (value) => value): CheckMaker {
  return ({ label, field }) => {
    const owner = {};
    // Two cells that `fix` would make equal clash already, so that cleaning them adds no problem.
    const clean = cleanerOf(field);
    const clashOf = (value: string, row: RowValues): number | undefined => {
      const tidy = clean ? clean(value) : value;
      return clean && trimEdges(tidy) === "" ? undefined : row.earlierRowWith(owner, keyOf(tidy));
    };
    return {
      passes: (text, start, end, row) => clashOf(text.slice(start, end), row) === undefined,
      explain: (value, row) => duplicateFailure(label, quoteValue(value), clashOf(value, row)),
    };
  };
}

export function duplicateFailure(subject: string, shownValue: string, firstRow: number | undefined): RuleFailure {
  const where = firstRow === undefined ? "an earlier row" : `row ${formatCount(firstRow)}`;
  return { message: `${subject} must be unique, but ${shownValue} is already in ${where}.`, relatedRow: firstRow };
}

/** ASCII before the `@`. The domain has a dot, and may be in any script. */
export function isEmailAddress(value: string): boolean {
  const hasOddCharacter = /[^ -~]/.test(value) && !/^[ -~]+@[\p{L}\p{M}\p{N}.-]+$/u.test(value.slice(0, 255));
  return !hasOddCharacter && value.length < 255 && isEmail(value, { allow_ip_domain: true });
}

export function isUuid(value: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);
}
