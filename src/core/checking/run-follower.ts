/** Lets a stream pass over the rows that another pass found clean, wherever that surely changes no result. */
import { ALL_PARTS, type CheckParts, type CleanRun, type CleanRunSource } from "./clean-runs";
import type { RowStream } from "./row-stream";

export class RunFollower {
  /** The runs from `waiting[first]` on have not been reached. */
  private waiting: readonly CleanRun[] = [];
  private first = 0;
  /** Of the run that the cursor is in. */
  private runEnd = 0;

  /** Up to `lastSurveyed`, a row may be suspect by its number, which the other pass may not have known. */
  constructor(
    private readonly source: CleanRunSource,
    private readonly stream: Pick<RowStream, "cursor" | "checker" | "layout" | "totals">,
    private readonly lastSurveyed: number,
  ) {}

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
    return cursor.nextOffset < this.runEnd ? this.source.unchecked : ALL_PARTS;
  }

  private holds({ rows }: CleanRun): boolean {
    const { cursor, layout } = this.stream;
    const { row, above } = cursor.following;
    if (above !== "table" || cursor.isInsideGroup) return false;
    return row > this.lastSurveyed && !layout.dependsOnNumbers(row, row + rows - 1);
  }

  private enter({ end, rows, lines }: CleanRun): void {
    const { cursor, checker, totals } = this.stream;
    this.runEnd = end;
    if (checker.hasWork(this.source.unchecked)) return;
    const { row, line } = cursor.following;
    cursor.skipTo({ offset: end, row: row + rows, line: line + lines });
    totals.rows += rows;
  }
}
