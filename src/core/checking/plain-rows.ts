/**
 * Tells, from the bytes of a block, the plain rows: data of the right width, in which nothing but a cell's value could
 * be wrong. It asks more of a row than the cursor and `RowChecker.check` do, and a row that it turns down goes to those.
 * A property test holds it to them.
 */
import type { Layout } from "../layout/layout";
import { mayStartMarker } from "../problems/merge-conflict";
import type { NonDataRowFinder } from "../problems/non-data-row";
import { mayHoldRows } from "../problems/swallowed-rows";
import {
  CELL_WORDS,
  CELLS,
  END,
  FIRST_CELL,
  FLAGS,
  LIMIT,
  LINES_ABOVE,
  NEXT,
  ROW_WORDS,
  type RowBlock,
  ROWS,
  START,
} from "../syntax/row-block";
import { CR, SPACE } from "../text/characters";
import { BYTES, codeAt, WIDE } from "../text/stretch";

export class PlainRows {
  /** No row up to this one is plain. */
  readonly lastBelowHeader: number;
  /** By byte: 1 if a row that starts with it is not blank, and no comment, code fence or mark of a merge conflict. */
  private starters: Uint8Array | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly nonData: NonDataRowFinder,
  ) {
    this.lastBelowHeader = nonData.lastBelowHeader;
  }

  /**
   * Notes in `runs`, for each row of the block from `fromRow` on, how many plain rows follow it if it is a regular row of
   * the table itself. A plain row has `lookahead` characters after it.
   */
  findRuns(block: RowBlock, fromRow: number, lookahead: number, runs: Uint8Array): void {
    // The last row of the block has none after it, to show that it ends no paragraph.
    let last = block.size - 2;
    while (last > fromRow && block.nextOf(last) + lookahead > block.text.length) last--;
    runs.fill(0, last);
    block.load(fromRow, block.size);
    const bytes = BYTES;
    const cells = CELLS;
    const rows = ROWS;
    const { nonData } = this;
    const starters = (this.starters ??= startersOf(this.layout));
    const { offset } = block;
    const rowWords = CELL_WORDS * this.layout.width;
    for (let nth = last, run = 0; nth > fromRow; runs[--nth] = run) {
      const row = ROW_WORDS * nth;
      const first = rows[row + FIRST_CELL] ?? 0;
      const longer = run + 1;
      run = 0;
      if (rows[row + ROW_WORDS + FIRST_CELL] !== first + rowWords) continue;
      const start = (rows[row - ROW_WORDS + NEXT] ?? 0) - offset;
      const end = (cells[first + rowWords - CELL_WORDS + LIMIT] ?? 0) - offset;
      const below = (rows[row + NEXT] ?? 0) - offset;
      if (starters[bytes[start] ?? 0] === 0 || starters[bytes[below] ?? 0] === 0) continue;
      if (below === end + 1 && bytes[end] === CR) continue;
      const from = (cells[first + START] ?? 0) - offset;
      const to = (cells[first + END] ?? 0) - offset;
      if (from === to || nonData.mayBeName(to - from, codeAt(from), codeAt(to - 1))) continue;
      const lines = (rows[row + ROW_WORDS + LINES_ABOVE] ?? 0) - (rows[row + LINES_ABOVE] ?? 0);
      if (lines === 1 || !this.mayHaveSwallowedRows(block.text, first)) run = longer;
    }
  }

  private mayHaveSwallowedRows(text: string, firstCell: number): boolean {
    const cells = CELLS;
    const { layout } = this;
    for (let index = 0, cell = firstCell, { width } = layout; index < width; index++, cell += CELL_WORDS) {
      if (cells[cell + FLAGS] === 0) continue;
      if (mayHoldRows(text, cells[cell + START] ?? 0, cells[cell + LIMIT] ?? 0, index, layout)) return true;
    }
    return false;
  }
}

function startersOf({ flavor: { delimiter, comment } }: Layout): Uint8Array {
  const marks = [delimiter, "`", comment || "`"].map((mark) => Math.min(WIDE, mark.charCodeAt(0)));
  const isStarter = (byte: number): boolean => byte > SPACE && !mayStartMarker(byte) && !marks.includes(byte);
  return new Uint8Array(WIDE + 1).map((_, byte) => Number(isStarter(byte)));
}
