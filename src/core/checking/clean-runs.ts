/**
 * Runs of rows that one pass over a text found clean, so that another pass need not check them again. A run says only
 * that there is nothing to report. Every problem is found and described by the pass that reports it.
 */
import type { GroupingCursor } from "./grouping-cursor";
import type { RowChecker } from "./row-checker";

/**
 * Data rows that follow each other, in which only the rules across rows could find anything. It holds only for a
 * cursor that has a row start at `start`.
 */
export interface CleanRun {
  readonly start: number;
  readonly end: number;
  readonly rows: number;
  readonly lines: number;
}

/** What a stream is told by another pass over the same text. */
export interface CleanRunSource {
  /** Is given the stream's checker before the first row. */
  begin?(checker: RowChecker): void;
  /** The runs that have been found since the last call, in order. The stream has read up to `offset`. */
  take(offset: number): readonly CleanRun[];
}

/** Telling of a shorter run costs more than checking it. */
const SHORTEST_RUN = 512;

/** Joins clean rows into runs. */
export class RunRecorder {
  private readonly runs: CleanRun[] = [];
  /** The number of rows in the run so far. */
  private rows = 0;
  /** Where the run ends, and how many lines it has, after each number of rows from 0 on. */
  private readonly ends = [0];
  private readonly lines = [0];

  /** A run stops at least `margin` characters before its clean rows end. */
  constructor(private readonly margin = 0) {}

  /** `shift` is how much later the row stands in the text that the runs are for. */
  addRow(cursor: GroupingCursor, shift = 0): void {
    this.add(cursor.base + cursor.start + shift, cursor.nextOffset + shift, cursor.scanner.innerBreaks + 1);
  }

  /** Adds the rows that the cursor's `moveBy` has just passed, up to its current one. */
  addPassed({ scanner: { block, nth }, base }: GroupingCursor, count: number, shift = 0): void {
    for (let row = nth - count; row < nth; row++) {
      const lines = block.linesBetween(row + 1, row + 2);
      this.add(base + shift + block.nextOf(row), base + shift + block.nextOf(row + 1), lines);
    }
  }

  /** The runs since the last call. */
  take(): CleanRun[] {
    this.startRun(0);
    return this.runs.splice(0);
  }

  private add(start: number, end: number, lineCount: number): void {
    const { ends, lines } = this;
    if (start !== ends[this.rows]) this.startRun(start);
    const before = lines[this.rows++] ?? 0;
    ends[this.rows] = end;
    lines[this.rows] = before + lineCount;
  }

  private startRun(offset: number): void {
    const { ends, lines, margin } = this;
    const [start = 0] = ends;
    let { rows } = this;
    const latestEnd = (ends[rows] ?? 0) - margin;
    while (rows > 0 && (ends[rows] ?? 0) > latestEnd) rows--;
    const end = ends[rows] ?? 0;
    if (end - start >= SHORTEST_RUN) this.runs.push({ start, end, rows, lines: lines[rows] ?? 0 });
    ends[0] = offset;
    this.rows = 0;
  }
}
