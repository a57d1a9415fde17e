/**
 * Long work as generators, which the host runs in slices so that the editor stays responsive, and the loops that such
 * work is built from.
 */
import type { CsvDocument } from "../document/csv-document";
import type { RowCursor } from "../syntax/row-cursor";

/**
 * Work that can be paused, or dropped, at each `yield`. It yields how far it is, from 0 to 1, if it knows.
 * It must not be resumed once the document has changed.
 */
export type Work<Result = void> = Generator<number | undefined, Result, void>;

/** How many steps a loop over plain numbers makes between two pauses. */
export const STEPS_PER_PAUSE = 4096;

/** Does one stage of longer work. Its progress goes from `from` to `to`, so that the whole never starts over. */
export function* asStage<Result>(work: Work<Result>, from: number, to: number): Work<Result> {
  try {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      yield step.value === undefined ? undefined : from + (to - from) * step.value;
    }
  } finally {
    // Dropped work may have a file to close.
    work.return(undefined as Result);
  }
}

export function* reachRow(document: CsvDocument, row: number): Work {
  while (!document.hasReached("row", row)) {
    document.advance();
    yield undefined;
  }
}

/** Checks the whole text, and gives the number of its rows. */
export function* countRows(document: CsvDocument): Work<number> {
  yield* reachRow(document, Infinity);
  return document.frontier.row - 1;
}

/** Visits every row in the file's order. */
export function* eachRow(document: CsvDocument, visit: (cursor: RowCursor) => void): Work {
  const rows = yield* countRows(document);
  for (const cursor = document.cursorAt(1); cursor.next();) {
    visit(cursor);
    yield cursor.row / rows;
  }
}

export function* eachNumber(first: number, last: number, visit: (number: number) => void): Work {
  for (let number = first; number <= last; number++) {
    visit(number);
    if (number % STEPS_PER_PAUSE === 0) yield undefined;
  }
}
