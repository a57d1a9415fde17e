/** Lets a stream pass over the rows that another pass found clean, wherever that surely changes no result. */
import { ACROSS_ROWS, ALL_PARTS, type CheckParts } from "./check-parts";
import type { Totals } from "./check-result";
import type { CleanRun, CleanRunSource } from "./clean-runs";
import type { GroupingCursor } from "./grouping-cursor";
import type { RowChecker } from "./row-checker";

interface Stream {
  readonly cursor: GroupingCursor;
  readonly checker: RowChecker;
  readonly totals: Totals;
}

export class RunFollower {
  /** The runs from `waiting[first]` on have not been reached. */
  private waiting: readonly CleanRun[] = [];
  private first = 0;
  /** Of the run that the cursor is in. */
  private runEnd = 0;

  /** Up to `lastSurveyed`, a row may be suspect by its number, which the other pass may not have known. */
  constructor(
    private readonly source: CleanRunSource,
    private readonly stream: Stream,
    private readonly lastSurveyed: number,
  ) {
    source.begin?.(stream.checker);
  }

  takeNew(): void {
    const { base, scanner } = this.stream.cursor;
    const runs = this.source.take(base + scanner.text.length);
    if (runs.length === 0) return;
    this.waiting = [...this.waiting.slice(this.first), ...runs];
    this.first = 0;
  }

  /** Moves the cursor past the runs that leave nothing to check. Gives what is to be checked in the row after that. */
  advance(): CheckParts {
    const { cursor } = this.stream;
    for (let run; this.first < this.waiting.length && (run = this.waiting[this.first]); this.first++) {
      if (run.start > cursor.nextOffset) break;
      if (run.start === cursor.nextOffset && this.holds(run)) this.enter(run);
    }
    return cursor.nextOffset < this.runEnd ? ACROSS_ROWS : ALL_PARTS;
  }

  /** How many of the next `most` rows of the cursor's block end before the next run, which is entered only at its start. */
  countBeforeRun(most: number): number {
    const run = this.first < this.waiting.length ? this.waiting[this.first] : undefined;
    if (!run) return most;
    const { scanner, base } = this.stream.cursor;
    let count = 0;
    while (count < most && base + scanner.block.nextOf(scanner.nth + count + 1) <= run.start) count++;
    return count;
  }

  private holds({ rows }: CleanRun): boolean {
    const { cursor, checker } = this.stream;
    const { row, above } = cursor.following;
    if (above !== "table" || cursor.isInsideGroup) return false;
    return row > this.lastSurveyed && !checker.layout.dependsOnNumbers(row, row + rows - 1);
  }

  private enter({ end, rows, lines }: CleanRun): void {
    const { cursor, checker, totals } = this.stream;
    this.runEnd = end;
    if (checker.hasWork(ACROSS_ROWS)) return;
    const { row, line } = cursor.following;
    cursor.skipTo({ offset: end, row: row + rows, line: line + lines });
    totals.rows += rows;
  }
}
