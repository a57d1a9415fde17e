/**
 * What every kind of suspect implements. A `SuspectTally` or a `Detector` turns a column's evidence into a
 * `SuspectCheck`, which `Survey` then runs on each cell. A suspect is a guess, so it never has a safe fix.
 */
import type { GuessedColumn } from "../columns/guess-column";
import type { Span } from "../text/span";
import { counted } from "../text/wording";
import type { DecimalMark } from "../values/number";
import type { Replacement } from "../values/replacement";

/** Why a cell, or the part of its text that the span names, is unlike its column. */
export interface Suspicion extends Span {
  readonly message: string;
  /** New text for that part, best first. */
  readonly replacements: readonly Replacement[];
  /** Set when they are equally likely, so that none may be taken unasked. */
  readonly ambiguous?: boolean;
}

/** What the survey knows of a column, whatever the kind of suspect. */
export interface SurveyedColumn {
  /** Its type, with the evidence for each type. */
  readonly guess: GuessedColumn;
  /** In lower case, with spaces between its words. Empty without a header row. */
  readonly header: string;
  readonly decimal: DecimalMark;
  /** The number of surveyed cells that are not blank. */
  readonly filled: number;
  readonly rows: number;
  /** Whether those rows are all that the file has. */
  readonly wholeFile: boolean;
}

/** Gathers evidence that the guesser does not. Cells come trimmed, and never empty. */
export interface SuspectTally {
  add(text: string, start: number, end: number): void;
  /** Nothing, if this kind of suspect does not apply to the column. */
  conclude(column: SurveyedColumn): SuspectCheck | undefined;
}

/** Makes a check from the guesser's evidence alone. Nothing, if this kind of suspect does not apply. */
export type Detector = (column: SurveyedColumn) => SuspectCheck | undefined;

/** Looks for one kind of suspect in a column. Cells come trimmed, and never empty. */
export interface SuspectCheck {
  /** Checks with the same signature fail the same cells. */
  readonly signature: string;
  /** A quick test for the column's usual cell, which no other kind of suspect need look at. */
  readonly fastAccept?: (text: string, start: number, end: number) => boolean;
  passes(text: string, start: number, end: number): boolean;
  /** Called only for a value that failed. */
  explain(value: string): Suspicion[];
}

/** Every suspect is a guess, so none of its replacements is safe. */
export function suspicion(
  { start, end }: Span,
  message: string,
  repairs: readonly (string | Replacement)[] = [],
): Suspicion {
  const replacements = repairs.map((repair) => ({
    ...(typeof repair === "string" ? { value: repair } : repair),
    safe: false,
  }));
  const ambiguous = replacements.some((replacement: Replacement) => replacement.ambiguous);
  return { start, end, message, replacements, ...(ambiguous && { ambiguous }) };
}

export function wholeSpan(value: string): Span {
  return { start: 0, end: value.length };
}

/** Where the counts in a message were taken. */
export function describeScope({ rows, wholeFile }: SurveyedColumn): string {
  return wholeFile ? "in this column" : `in the first ${counted(rows, "row")} of this column`;
}
