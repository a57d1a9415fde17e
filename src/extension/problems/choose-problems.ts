import { Mark, PROBLEM_MARKS } from "../../core/document/block";
import type { CsvDocument } from "../../core/document/csv-document";
import { markedRows } from "../../core/document/marked-rows";
import type { Severity } from "../../core/problems/finding";
import { BY_GRAVITY, type Shortlist } from "./shortlist";

/** How many of VS Code's 500 squiggles go to the rows in view. */
const MOST_IN_VIEW = 450;

export interface Rows {
  readonly first: number;
  readonly last: number;
}

/** Fills the list with the problems in view, and then with the most severe in the rows that are checked so far. */
export function* chooseProblems(document: CsvDocument, views: readonly Rows[], list: Shortlist): Generator<undefined> {
  const taken = new Set<number>();
  for (const { first, last } of views) {
    for (const checked of rowsWithin(document, PROBLEM_MARKS, first, last)) {
      if (checked && !taken.has(checked.row.number)) {
        if (list.pinnedCount >= MOST_IN_VIEW) break;
        taken.add(checked.row.number);
        for (const diagnosis of checked.diagnoses) {
          list.add(diagnosis, list.pinnedCount < MOST_IN_VIEW);
          yield;
        }
      }
      yield;
    }
  }
  for (const severity of BY_GRAVITY) yield* addOfSeverity(document, severity, taken, list);
}

function* addOfSeverity(
  document: CsvDocument,
  severity: Severity,
  taken: ReadonlySet<number>,
  list: Shortlist,
): Generator<undefined> {
  for (const checked of rowsWithin(document, Mark[severity], 1, document.frontier.row - 1)) {
    if (!list.hasRoomFor(severity)) return;
    for (const diagnosis of checked && !taken.has(checked.row.number) ? checked.diagnoses : []) {
      if (diagnosis.severity === severity) list.add(diagnosis);
      yield;
    }
    yield;
  }
}

/** As `markedRows`, but it reads no further than the block that holds `last`. */
function* rowsWithin(document: CsvDocument, marks: number, first: number, last: number): ReturnType<typeof markedRows> {
  let blocksLeft = document.blockAt("row", last) - document.blockAt("row", first) + 1;
  for (const checked of markedRows(document, marks, first)) {
    if (checked ? checked.row.number > last : --blocksLeft === 0) return;
    yield checked;
  }
}
