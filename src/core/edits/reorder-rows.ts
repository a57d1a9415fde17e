/**
 * The edits that put a file's rows in another order, for Apply Sort.
 * Every row keeps its characters, and every line end stays where it is.
 */
import type { RowCursor } from "../syntax/row-cursor";
import type { Edit } from "./edit";

/** Notes each row of a file in one pass, and then gives the edits that move rows into each other's places. */
export class RowReordering {
  private readonly starts: Float64Array;
  private readonly sources: string[];

  constructor(lastRow: number) {
    this.starts = new Float64Array(lastRow + 1);
    this.sources = new Array<string>(lastRow + 1);
  }

  note({ row, base, start, scanner }: RowCursor): void {
    this.starts[row] = base + start;
    this.sources[row] = scanner.text.slice(start, scanner.end);
  }

  /** Writes row `row` over row `place`. Both must have been noted. */
  move(row: number, place: number): Edit {
    const start = this.starts[place] ?? 0;
    return { start, end: start + (this.sources[place] ?? "").length, text: this.sources[row] ?? "" };
  }
}
