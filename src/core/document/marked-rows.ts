/** Walks the rows of a document that have a problem or another mark, without reading the blocks that have none. */
import type { GroupingCursor } from "../checking/grouping-cursor";
import type { CheckedRow } from "../checking/checked-row";
import type { Diagnosis } from "../problems/diagnosis";
import { type Block, PROBLEM_MARKS } from "./block";
import type { CsvDocument } from "./csv-document";

/** A row's `Mark` bits. */
export function markOf(document: CsvDocument, row: number): number {
  const block = document.blocks[document.blockAt("row", row)];
  return block?.marks?.[row - block.row] ?? 0;
}

/**
 * The rows from `from` on that have any of the marks. It also yields `undefined` after each block, so that a caller
 * can pause, however few rows are marked. It must not be resumed after an update.
 */
export function* markedRows(document: CsvDocument, marks: number, from = 1): Generator<CheckedRow | undefined> {
  while (document.awaitsKeys) {
    document.advance();
    yield undefined;
  }
  let cursor: GroupingCursor | undefined;
  let nth = Math.max(0, document.blockAt("row", from));
  for (let block = document.freshBlock(nth); block; block = document.freshBlock(++nth)) {
    for (const row of rowsWith(block, marks)) {
      if (row < from) continue;
      // Scanning through the rest of a block is cheaper than reading a new window.
      if (!cursor || cursor.row + 1 < block.row - block.rows) cursor = document.checker.cursorAt(block, document.text);
      while (cursor.row < row && cursor.next());
      yield document.check(cursor);
    }
    yield undefined;
  }
}

/** Every problem in file order, the file's own first, made as they are asked for. */
export function* allDiagnoses(document: CsvDocument): Generator<Diagnosis> {
  document.finishSurvey();
  yield* document.fileDiagnoses;
  for (const row of markedRows(document, PROBLEM_MARKS)) if (row) yield* row.diagnoses;
}

function rowsWith({ marks, row }: Block, wanted: number): number[] {
  const rows: number[] = [];
  marks?.forEach((mark, nth) => {
    if (mark & wanted) rows.push(row + nth);
  });
  return rows;
}
