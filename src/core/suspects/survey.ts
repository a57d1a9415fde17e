import type { Replacement } from "../rules/model";
import type { DecimalMark } from "../syntax/flavor";
import type { RowCursor } from "../syntax/row-cursor";
import type { Span } from "../text/span";

/** Rows that start before this offset say what is usual in a column. Every row is then judged by that. */
export const SURVEY_LENGTH = 2 * 1024 * 1024;

export interface SurveyedTable {
  /** The columns that have no field. */
  readonly indexes: readonly number[];
  /** None without a header row. */
  readonly headers: readonly string[];
  readonly decimal: DecimalMark;
}

/** Why a cell, or the part of its text that the span names, is unlike its column. */
export interface Suspicion extends Span {
  readonly message: string;
  /** New text for that part, best first. */
  readonly replacements: readonly Replacement[];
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
}

/** Learns what is usual in each column, in bounded memory. */
export class Survey {
  constructor(private readonly table: SurveyedTable) {}

  /** Takes in the cursor's current row: a data row of the right width, with sound quotes. */
  observe(cursor: RowCursor): void {
    void cursor;
  }

  /** `whole` says that the survey saw every row of the file. */
  conclude(whole: boolean): Suspects {
    return { signature: `${String(whole)}${this.table.decimal}`, tests: [] };
  }
}
