/** Reads a core document to its end, for the library's calls that need all of it. */
import type { CheckedRow } from "../core/checking/checked-row";
import type { CsvDocument } from "../core/document/csv-document";

/** Finds every row and error, but leaves the search for suspect values, which no count depends on. */
export function finishIndexing(document: CsvDocument): CsvDocument {
  while (!document.isIndexed) document.advance();
  return document;
}

export function* allRows(document: CsvDocument): Generator<CheckedRow, void> {
  const cursor = document.cursorAt(1);
  while (cursor.next()) yield document.check(cursor);
}
