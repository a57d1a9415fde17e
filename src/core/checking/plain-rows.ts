/**
 * Tells, from the bytes of a block, the rows in which nothing but a cell's value could be wrong. It asks more of a row
 * than the cursor and `RowChecker.check` do, and a row that it turns down goes to those. A property test holds it to them.
 */
import type { Layout } from "../layout/layout";
import { mayStartMarker } from "../problems/merge-conflict";
import type { NonDataRowFinder } from "../problems/non-data-row";
import {
  CELL_WORDS,
  CELLS,
  END,
  FIRST_CELL,
  INNER_BREAKS,
  LIMIT,
  MAX_ROWS,
  NEXT,
  ROW_WORDS,
  ROWS,
  START,
} from "../syntax/row-block";
import { CR, SPACE } from "../text/characters";
import { BYTES, codeAt, WIDE } from "../text/stretch";
import { type GroupingCursor, isPlainRow } from "./grouping-cursor";

export class PlainRows {
  /** By byte: 1 if a row that starts with it is not blank, and no comment, code fence or mark of a merge conflict. */
  private starters: Uint8Array | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly nonData: NonDataRowFinder,
  ) {}

  /** How many of the next rows of the cursor's block, in a row, are data of the right width on one line. */
  countAfter(cursor: GroupingCursor, atMost = MAX_ROWS): number {
    const { nonData } = this;
    const { block, nth, next } = cursor.scanner;
    // The last row of the block has none after it, to show that it ends no paragraph.
    const most = Math.min(atMost, block.size - nth - 2);
    if (most <= 0 || !isPlainRow(cursor) || cursor.isIrregular || cursor.row < nonData.lastBelowHeader) return 0;
    block.load(nth, nth + most + 2);
    const bytes = BYTES;
    const cells = CELLS;
    const rows = ROWS;
    const starters = (this.starters ??= startersOf(cursor));
    const { offset } = block;
    const rowWords = CELL_WORDS * this.layout.width;
    if (starters[bytes[next - offset] ?? 0] === 0) return 0;
    for (let count = 0; count < most; count++) {
      const row = ROW_WORDS * (nth + 1 + count);
      const first = rows[row + FIRST_CELL] ?? 0;
      if (rows[row + ROW_WORDS + FIRST_CELL] !== first + rowWords || rows[row + INNER_BREAKS] !== 0) return count;
      const end = (cells[first + rowWords - CELL_WORDS + LIMIT] ?? 0) - offset;
      const below = (rows[row + NEXT] ?? 0) - offset;
      if ((below === end + 1 && bytes[end] === CR) || starters[bytes[below] ?? 0] === 0) return count;
      const from = (cells[first + START] ?? 0) - offset;
      const to = (cells[first + END] ?? 0) - offset;
      if (from === to || nonData.mayBeName(to - from, codeAt(from), codeAt(to - 1))) return count;
    }
    return most;
  }
}

function startersOf({ flavor: { delimiter, comment } }: GroupingCursor): Uint8Array {
  const marks = [delimiter, "`", comment || "`"].map((mark) => Math.min(WIDE, mark.charCodeAt(0)));
  const isStarter = (byte: number): boolean => byte > SPACE && !mayStartMarker(byte) && !marks.includes(byte);
  return new Uint8Array(WIDE + 1).map((_, byte) => Number(isStarter(byte)));
}
