/**
 * Finds values in the wrong column: one that ran into the cell beside its own, which is then empty (`Austin TX`), and
 * two that changed places. Both are judged during the survey, so only surveyed rows have them.
 */
import { counted, quoteValue } from "../text/wording";
import { doubtful, type RowCheck, type SurveyedColumn, suspicion, type Suspicion, wholeSpan } from "./check";
import { BLANK } from "./column-sample";
import type { Steps } from "./steps";

const MAX_COLUMNS = 100;
const FULL_SHARE = 0.8;
/** A value that occurs this often is at home in its column. */
const MIN_AT_HOME = 4;
const MIN_RECURRING = 3;
/** If more of the filled rows repeat the value in the neighbour, that is how the neighbour is written. */
const MAX_REPEATING_SHARE = 0.05;
/** The share of cells whose values occur once, in a column that has a fixed set of them. */
const CLOSED_SHARE = 0.05;
const LAST_WORD = /^(.{1,200}?)[ ,;]+([^ ,;]+)$/;

interface Misplaced {
  readonly index: number;
  readonly value: string;
  readonly suspicion: Suspicion;
}

type Note = (row: number, column: SurveyedColumn, message: string, repair: string) => void;

export function* misplacedValue(
  all: readonly SurveyedColumn[],
  rowNumbers: readonly number[],
): Steps<RowCheck | undefined> {
  const found = new Map<number, Misplaced[]>();
  const note: Note = (row, column, message, repair) => {
    const [number = 0, value] = [rowNumbers[row], valueIn(column, row)];
    // Each fix mends half of the fault, so neither may be taken unasked.
    const one = suspicion(wholeSpan(value), message, [doubtful(repair)]);
    found.set(number, [...(found.get(number) ?? []), { index: column.index, value, suspicion: one }]);
  };
  const columns = all
    .slice(0, MAX_COLUMNS)
    .filter(({ guess }) => guess.type.kind === "text" || guess.type.kind === "boolean");
  for (const column of columns) {
    const left = all.find(({ index }) => index === column.index - 1);
    if (left) findMerged(left, column, note);
    yield;
    findSwapped(column, columns, note);
    yield;
  }
  if (found.size === 0) return undefined;
  return {
    signature: () =>
      JSON.stringify([...found].map(([row, cells]) => [row, cells.map(({ index, value }) => [index, value])])),
    check(row) {
      const cells = found.get(row.number);
      // After an edit, and until the next survey, another row may have this number.
      if (!cells?.every(({ index, value }) => row.valueAt(index) === value)) return;
      for (const cell of cells) row.report(cell.index, cell.suspicion);
    },
  };
}

function valueIn({ sample }: SurveyedColumn, row: number): string {
  return sample.valueOf(sample.ids[row] ?? BLANK);
}

function findMerged(left: SurveyedColumn, home: SurveyedColumn, note: Note): void {
  const { sample, filled, rows } = home;
  if (filled === rows || filled < FULL_SHARE * rows || !sample.repeats) return;
  const merged: { row: number; rest: string; value: string }[] = [];
  let repeating = 0;
  sample.ids.forEach((id, row) => {
    if (id !== BLANK) {
      if (valueIn(left, row).endsWith(sample.valueOf(id))) repeating++;
      return;
    }
    const [, rest = "", value = ""] = LAST_WORD.exec(valueIn(left, row)) ?? [];
    if (value !== "" && sample.occurrencesOf(value) > 0) merged.push({ row, rest, value });
  });
  if (repeating > MAX_REPEATING_SHARE * filled) return;
  const recurs = merged.length >= Math.max(MIN_RECURRING, (rows - filled) / 2);
  for (const { row, rest, value } of merged) {
    if (!recurs && (left.sample.occurrencesOf(rest) === 0 || sample.occurrencesOf(value) < MIN_AT_HOME)) continue;
    const evidence = `${quoteValue(home.label)} is empty here, and holds it in ${counted(sample.occurrencesOf(value), "other row")}`;
    const message = `${quoteValue(value)} seems to have run into ${quoteValue(left.label)}: ${evidence}.`;
    note(row, left, message, rest);
    note(row, home, message, value);
  }
}

function findSwapped(column: SurveyedColumn, others: readonly SurveyedColumn[], note: Note): void {
  const { sample } = column;
  const singles = sample.counts.filter((count) => count === 1).length;
  if (singles === 0 || singles > Math.max(1, CLOSED_SHARE * column.filled)) return;
  sample.ids.forEach((id, row) => {
    if (id === BLANK || sample.countOf(id) > 1) return;
    const value = sample.valueOf(id);
    for (const other of others) {
      const theirs = other.index > column.index ? valueIn(other, row) : "";
      if (theirs === "" || other.sample.occurrencesOf(theirs) > 1) continue;
      const [there, here] = [other.sample.occurrencesOf(value), sample.occurrencesOf(theirs)];
      if (there < MIN_AT_HOME || here < MIN_AT_HOME) continue;
      const evidence = `${quoteValue(value)} is in ${quoteValue(other.label)} ${counted(there, "time")}, and ${quoteValue(theirs)} in ${quoteValue(column.label)} ${counted(here, "time")}`;
      const message = `Two cells seem to have changed places: in other rows ${evidence}.`;
      note(row, column, message, theirs);
      note(row, other, message, value);
    }
  });
}
