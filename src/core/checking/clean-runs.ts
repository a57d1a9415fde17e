/**
 * Runs of rows that one pass over a text found clean, so that another pass need not check them again. A run says only
 * that there is nothing to report. Every problem is found and described by the pass that reports it.
 */
import type { RowCursor } from "../syntax/row-cursor";

/** The parts of a row's check that can be left out. How the row is written is checked in any case. */
export interface CheckParts {
  /** The rules that need no other row. */
  readonly withinRow: boolean;
  readonly acrossRows: boolean;
  readonly suspects: boolean;
}

export const ALL_PARTS: CheckParts = { withinRow: true, acrossRows: true, suspects: true };

/** Data rows that follow each other. It holds only for a cursor that has a row start at `start`. */
export interface CleanRun {
  readonly start: number;
  readonly end: number;
  readonly rows: number;
  readonly lines: number;
}

/** What a stream is told by another pass over the same text. */
export interface CleanRunSource {
  /** What is still to be checked in the rows of a run. */
  readonly unchecked: CheckParts;
  /** The runs that have been found since the last call, in order. The stream has read up to `offset`. */
  take(offset: number): readonly CleanRun[];
}

/** Telling of a shorter run costs more than checking it. */
const SHORTEST_RUN = 512;

/** Joins clean rows into runs. */
export class RunRecorder {
  private runs: CleanRun[] = [];
  private start = 0;
  private end = 0;
  private rows = 0;
  private lines = 0;

  /** `shift` is how much later the row stands in the text that the runs are for. */
  addRow(cursor: RowCursor, shift = 0): void {
    const start = cursor.base + cursor.start + shift;
    if (start !== this.end) this.startRun(start);
    this.end = cursor.nextOffset + shift;
    this.rows++;
    this.lines += cursor.scanner.innerBreaks + 1;
  }

  /** The runs since the last call. */
  take(): CleanRun[] {
    this.startRun(this.end);
    const { runs } = this;
    this.runs = [];
    return runs;
  }

  private startRun(offset: number): void {
    const { start, end, rows, lines } = this;
    if (end - start >= SHORTEST_RUN) this.runs.push({ start, end, rows, lines });
    this.start = this.end = offset;
    this.rows = this.lines = 0;
  }
}
