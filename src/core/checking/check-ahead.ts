/**
 * Checks sections of a text ahead of the pass that reports on it, and tells that pass which rows are clean.
 *
 * A section starts at any offset, perhaps within a quoted cell, so its first rows may be misread. That does no harm:
 * a run counts only if the reporting pass comes to a row start just where the run begins. From there on both passes
 * read the same rows, since the scanner can resume at any row.
 */
import type { Span } from "../text/span";
import { CLEAN } from "./check-result";
import type { CheckParts } from "./check-parts";
import { type CleanRun, RunRecorder } from "./clean-runs";
import { isPlainRow } from "./grouping-cursor";
import type { KeyIndex } from "./keys";
import type { RowStream } from "./row-stream";

/** Only a pass over every row knows the keys. */
const CHECKED_AHEAD: CheckParts = { withinRow: true, acrossRows: false, suspects: true };

/** Row numbers are not known here. This one is past all that the header or a survey singles out. */
const SOME_LATE_ROW = 2 ** 29;

function refuseKeys(): never {
  throw new TypeError("A rule that reads other rows was taken for one that does not.");
}

const UNKNOWN_KEYS: KeyIndex = {
  firstRow: refuseKeys,
  others: { find: refuseKeys, has: refuseKeys, nthRow: refuseKeys, previous: refuseKeys },
};

/** Gives the runs of each section. The sections must be in order, and each is asked for once the last is done. */
export async function* checkAhead(stream: RowStream, sections: Iterable<Span>): AsyncGenerator<CleanRun[], void> {
  const { cursor } = stream;
  const recorder = new RunRecorder();
  for (const { start, end } of sections) {
    if (start > cursor.nextOffset) {
      cursor.skipTo({ offset: start, row: SOME_LATE_ROW, line: 1 });
      // The rest of a row may pass for a whole one, and no run must start with it.
      while (!cursor.next()) if (!(await stream.fill())) return;
    }
    let hasMore = true;
    while (hasMore && !recordUpTo(end, stream, recorder)) hasMore = await stream.fill();
    yield recorder.take();
    if (!hasMore) return;
  }
}

/** False if that takes more text. */
function recordUpTo(end: number, { cursor, checker, layout }: RowStream, recorder: RunRecorder): boolean {
  while (cursor.nextOffset <= end) {
    if (!cursor.next()) return false;
    if (!isPlainRow(cursor) || cursor.scanner.count < layout.minWidth || cursor.scanner.count > layout.width) continue;
    if (checker.check(cursor, UNKNOWN_KEYS, CHECKED_AHEAD) !== CLEAN) continue;
    recorder.addRow(cursor);
    const count = checker.cleanRowsAfter(cursor);
    if (count > 0) cursor.moveBy(count);
    recorder.addPassed(cursor, count);
  }
  return true;
}
