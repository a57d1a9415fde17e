/**
 * What every kind of suspect implements. A detector turns what the survey saw into a `SuspectCheck` for a column's
 * cells, or a `RowCheck` for what only the row's other cells can show. A suspect is a guess, so it never has a safe fix.
 */
import type { GuessedColumn } from "../columns/guess-column";
import { type BlindSpots, seesOnly } from "../text/blind-spots";
import type { Span } from "../text/span";
import { fingerprint, FINGERPRINTS, SpanMap } from "../text/span-map";
import { counted, formatCount } from "../text/wording";
import type { DecimalMark } from "../values/number";
import type { Replacement } from "../values/replacement";
import type { ColumnSample } from "./column-sample";

/** Why a cell, or the part of its text that the span names, is unlike its column. */
export interface Suspicion extends Span {
  readonly message: string;
  /** New text for that part, best first. */
  readonly replacements: readonly Replacement[];
  /** Set when they are equally likely, so that none may be taken unasked. */
  readonly ambiguous?: boolean;
  readonly basis?: Basis | undefined;
  /** A rule that the column's usual values pass, and this one fails. By default, one that bans the value. */
  readonly rule?: (() => string | undefined) | undefined;
  /** The column whose equal values make the groups that the rule speaks of. */
  readonly groupIndex?: number;
}

/** What makes a value odd, where the rest of its row may show that it is right: its spelling, or its form. */
export type Basis = "spelling" | "form";

/** How much evidence a suspect needs: less in a file that has many faults, and least if the user asks for that. */
export const Sensitivity = { strict: 0, errorProne: 1, thorough: 2 } as const;
export type Sensitivity = (typeof Sensitivity)[keyof typeof Sensitivity];

/** What the survey knows of a column, whatever the kind of suspect. */
export interface SurveyedColumn {
  readonly index: number;
  /** What a message calls it. */
  readonly label: string;
  /** In lower case, with spaces between its words. Empty without a header row. */
  readonly header: string;
  readonly sample: ColumnSample;
  /** Its type, with the evidence for each type. */
  readonly guess: GuessedColumn;
  readonly decimal: DecimalMark;
  /** The number of surveyed cells that are not blank. */
  readonly filled: number;
  readonly rows: number;
  /** Whether those rows are all that the file has. */
  readonly wholeFile: boolean;
  readonly sensitivity: Sensitivity;
  /** Whether the file is known to have many typing slips. */
  readonly hasSlips: boolean;
}

/** Looks for one kind of suspect in a column. Cells come trimmed, and never empty. */
export interface SuspectCheck {
  /** Checks with the same signature fail the same cells. */
  signature(): string;
  readonly basis?: Basis;
  readonly rule?: Suspicion["rule"];
  /** A quick test for a cell of the column's type, which no other check need look at. */
  readonly fastAccept?: (text: string, start: number, end: number) => boolean;
  /** Set if it may fail a cell that another check's `fastAccept` takes. Its own then spares no other check. */
  readonly seesEveryCell?: boolean;
  readonly blindSpots?: BlindSpots | undefined;
  /** Set if it judges the parts of a cell between these marks one by one. */
  readonly separators?: readonly string[];
  passes(text: string, start: number, end: number): boolean;
  /** Called only for a value that failed. */
  explain(value: string): Suspicion[];
}

/** The row under test. Columns are named by their index. */
export interface TestedRow {
  readonly number: number;
  /** The cell's id in its column's sample. */
  idAt(index: number): number;
  /** Trimmed. */
  valueAt(index: number): string;
  /** Whether the cell is a suspect already. */
  isSuspect(index: number): boolean;
  /** The span counts from the start of the trimmed cell. Only a cell's first suspicion is kept. */
  report(index: number, suspicion: Suspicion): void;
}

/** Looks for one kind of suspect in a row. It runs on every row, so it should allocate nothing for a sound one. */
export interface RowCheck {
  signature(): string;
  check(row: TestedRow): void;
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

/** A replacement that even `fix --unsafe` leaves to the user, since it would change what the cell says. */
export function doubtful(value: string): Replacement {
  return { value, safe: false, ambiguous: true };
}

/** The common spelling of a rare one. In a file that was not surveyed whole, the rare one may be common further down. */
export function commonSpelling(value: string, { wholeFile }: SurveyedColumn): Replacement {
  return wholeFile ? { value, safe: false } : doubtful(value);
}

export function wholeSpan(value: string): Span {
  return { start: 0, end: value.length };
}

/** Where the counts in a message were taken. */
export function describeScope({ rows, wholeFile }: SurveyedColumn): string {
  return wholeFile ? "in this column" : `in the first ${counted(rows, "row")} of this column`;
}

/** "20 of the 21 values in this column". */
export function describeShare(count: number, column: SurveyedColumn): string {
  return `${formatCount(count)} of the ${formatCount(column.filled)} values ${describeScope(column)}`;
}

/** A rule with a list of values, such as `in:a,"b,c"`. */
export function listRule(name: string, values: readonly string[]): string {
  return `${name}:${values.map((value) => (/[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value)).join()}`;
}

/** A check of values that were judged during the survey, because judging every cell would be too slow. */
export function listedSuspects(found: ReadonlyMap<string, Suspicion[]>, basis?: Basis): SuspectCheck | undefined {
  if (found.size === 0) return undefined;
  const markOf = (text: string, start: number, end: number): number =>
    fingerprint(end - start, text.charCodeAt(start), text.charCodeAt(end - 1));
  const marks = new Uint8Array(FINGERPRINTS);
  const values = new SpanMap<true>();
  for (const value of found.keys()) {
    marks[markOf(value, 0, value.length)] = 1;
    values.add(value, true);
  }
  return {
    ...(basis && { basis }),
    seesEveryCell: true,
    blindSpots: seesOnly([...found.keys()]),
    signature: () => JSON.stringify([...found.keys()].sort()),
    passes: (text, start, end) => marks[markOf(text, start, end)] === 0 || !values.get(text, start, end),
    explain: (value) => found.get(value) ?? [],
  };
}
