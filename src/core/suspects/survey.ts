/**
 * The entry point of suspects: cells that are plainly unlike the rest of a column that has no field. The row loop first
 * shows `Survey` the start of the file, and then runs the tests that it concludes on every row. Memory is bounded,
 * whatever the file. A new kind of suspect is added to the list in `Survey.conclude`.
 */
import { ColumnGuesser, guessColumn, headerWords, LONGEST_GUESSED_CELL } from "../columns/guess-column";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import type { RowCursor } from "../syntax/row-cursor";
import { CR, LF, SPACE, TAB } from "../text/characters";
import type { DecimalMark } from "../values/number";
import { CharacterTally } from "./characters";
import type { SurveyedColumn, SuspectCheck, SuspectTally, Suspicion } from "./check";
import { MangledIdTally } from "./mangled-id";
import { SpellingTally } from "./near-spelling";
import { oddDate } from "./odd-date";
import { oddNumber } from "./odd-number";
import { spreadsheetError } from "./spreadsheet-error";

export type { Suspicion };

/** Rows that start before this offset say what is usual in a column. Every row is then checked against that. */
export const SURVEY_LENGTH = 2 * 1024 * 1024;

/** Further columns get only the checks that need no evidence, which bounds the memory that a wide file takes. */
const MAX_SURVEYED_COLUMNS = 1000;

interface SurveyedTable {
  /** The columns that have no field. */
  readonly indexes: readonly number[];
  /** None without a header row. */
  readonly headers: readonly string[];
  readonly decimal: DecimalMark;
}

export interface SuspectTest {
  readonly index: number;
  /** The untrimmed cell is `text` from `start` to `end`, and is never empty. This should make no string. */
  passes(text: string, start: number, end: number): boolean;
  /** Called only for a cell that failed, and gives at least one. */
  explain(cell: string): readonly Suspicion[];
}

export interface Suspects {
  /** Two surveys with the same signature fail the same cells, though their messages may differ. */
  readonly signature: string;
  readonly tests: readonly SuspectTest[];
  /** The number of rows that were surveyed, if the file has more. */
  readonly sampleRows: number | undefined;
}

interface ColumnTallies {
  readonly index: number;
  readonly guesser: ColumnGuesser;
  readonly characters: SuspectTally;
  readonly ids: SuspectTally;
  readonly spellings: SuspectTally;
  filled: number;
}

/** Learns what is usual in each column, in bounded memory. */
export class Survey {
  private readonly columns: readonly ColumnTallies[];
  private rows = 0;

  constructor(private readonly table: SurveyedTable) {
    this.columns = table.indexes.slice(0, MAX_SURVEYED_COLUMNS).map((index) => {
      const guesser = new ColumnGuesser({ decimal: table.decimal, header: table.headers[index] });
      const [characters, ids, spellings] = [new CharacterTally(), new MangledIdTally(), new SpellingTally(guesser)];
      return { index, guesser, characters, ids, spellings, filled: 0 };
    });
  }

  /** Takes in the cursor's current row: a data row of the right width, with sound quotes. */
  observe({ scanner }: RowCursor): void {
    this.rows++;
    for (const column of this.columns) {
      const { index } = column;
      if (index >= scanner.count) continue;
      if ((scanner.flags[index] ?? 0) & (ESCAPED | TAIL)) {
        const text = scanner.cellText(index);
        addCell(column, text, 0, text.length);
      } else {
        addCell(column, scanner.text, scanner.starts[index] ?? 0, scanner.ends[index] ?? 0);
      }
    }
  }

  /** `wholeFile` says that the survey saw every row of the file. */
  conclude(wholeFile: boolean): Suspects {
    const { indexes, headers, decimal } = this.table;
    const unnamed: SurveyedColumn = {
      guess: guessColumn([], { decimal }),
      header: "",
      decimal,
      filled: 0,
      rows: this.rows,
      wholeFile,
    };
    const surveyed = this.columns.map(({ index, guesser, characters, ids, spellings, filled }) => {
      const guess = guesser.guess({ index, wholeFile });
      const column = { ...unnamed, guess, header: headerWords(headers[index] ?? ""), filled };
      // Where several kinds apply to a cell, the earliest that has a fix explains it.
      const checks = [
        spreadsheetError,
        characters.conclude(column),
        ids.conclude(column),
        oddDate(column),
        oddNumber(column),
        spellings.conclude(column),
      ];
      return checks.filter((check) => check !== undefined);
    });
    const unsurveyed = [spreadsheetError, new CharacterTally().conclude(unnamed)];
    return {
      signature: JSON.stringify([indexes, surveyed.map((checks) => checks.map(({ signature }) => signature))]),
      sampleRows: wholeFile ? undefined : this.rows,
      tests: indexes.map((index, nth) => new ColumnTest(index, surveyed[nth] ?? unsurveyed)),
    };
  }
}

/** Rules also trim NUL and VT. Here those stay in the value, to be found as invisible characters. */
function isPadding(code: number): boolean {
  return code <= SPACE && (code === SPACE || code === TAB || code === LF || code === CR);
}

function valueStart(text: string, start: number, end: number): number {
  while (start < end && isPadding(text.charCodeAt(start))) start++;
  return start;
}

function valueEnd(text: string, start: number, end: number): number {
  while (end > start && isPadding(text.charCodeAt(end - 1))) end--;
  return end;
}

function addCell(column: ColumnTallies, text: string, cellStart: number, cellEnd: number): void {
  const start = valueStart(text, cellStart, cellEnd);
  if (start === cellEnd || cellEnd - start > LONGEST_GUESSED_CELL) return;
  const end = valueEnd(text, start, cellEnd);
  column.filled++;
  column.guesser.add(text, start, end);
  column.characters.add(text, start, end);
  column.ids.add(text, start, end);
  column.spellings.add(text, start, end);
}

class ColumnTest implements SuspectTest {
  private readonly fastAccept: SuspectCheck["fastAccept"];

  constructor(
    readonly index: number,
    private readonly checks: readonly SuspectCheck[],
  ) {
    this.fastAccept = checks.find(({ fastAccept }) => fastAccept)?.fastAccept;
  }

  passes(text: string, cellStart: number, cellEnd: number): boolean {
    const start = valueStart(text, cellStart, cellEnd);
    if (start === cellEnd || cellEnd - start > LONGEST_GUESSED_CELL) return true;
    const end = valueEnd(text, start, cellEnd);
    if (this.fastAccept?.(text, start, end)) return true;
    for (const check of this.checks) if (!check.passes(text, start, end)) return false;
    return true;
  }

  explain(cell: string): Suspicion[] {
    const offset = valueStart(cell, 0, cell.length);
    const value = cell.slice(offset, valueEnd(cell, offset, cell.length));
    const byKind = this.checks
      .filter((check) => !check.passes(value, 0, value.length))
      .map((check) => check.explain(value));
    const [best = []] = [...byKind.filter(([first]) => first?.replacements.length), ...byKind];
    return best.map((one) => ({ ...one, start: one.start + offset, end: one.end + offset }));
  }
}
