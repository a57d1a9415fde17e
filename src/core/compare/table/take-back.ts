/**
 * Plans the edits that take cells and rows back from the old file. They touch only what differs, and write it in the new
 * file's flavor: a changed cell gets its old text, an added row is deleted, and a removed row returns to its place.
 */
import type { CsvDocument } from "../../document/csv-document";
import { newRow, setCells } from "../../edits/cell-edits";
import type { Edit } from "../../edits/edit";
import { replaceRows } from "../../edits/replace-rows";
import { deleteRows } from "../../edits/row-edits";
import { CsvError } from "../../errors";
import { linesAfter } from "../../table/changes/row-changes";
import type { RowRange } from "../../table/protocol";
import { RowReader } from "../../table/row-reader";
import { RangeList } from "../../table/view/row-order";
import type { Work } from "../../table/work";
import type { Snapshot } from "./snapshot";

/** The columns to take back in each place of the comparison. Null is the whole row. */
export type Choice = ReadonlyMap<number, readonly number[] | null>;

export interface TakenBack {
  readonly edits: readonly Edit[];
  /** Changed cells that got their old text, and rows that were deleted or put back. */
  readonly cells: number;
  readonly rows: number;
}

export function* planTakeBack(snapshot: Snapshot, choice: Choice): Work<TakenBack> {
  const { comparison, document, oldDocument } = snapshot;
  const { columns } = comparison;
  const [reader, oldReader] = [new RowReader(document), new RowReader(oldDocument)];
  const edits: Edit[] = [];
  const deleted = new RangeList();
  /** The lines to put back, by the row that they follow. */
  const restored = new Map<number, string>();
  let [cells, rows] = [0, 0];
  let above = Number(document.flavor.header) || Math.max(0, comparison.pairs.rows.rowOf(0) - 1);
  for (let place = 0; place < comparison.size; place++) {
    yield undefined;
    const row = comparison.rowAt(place);
    const wanted = choice.get(place);
    const kind = wanted === undefined ? "unchanged" : comparison.kindAt(place);
    if (kind === "changed") {
      const old = oldReader.seek(comparison.oldRowAt(place));
      const indexes = snapshot.changedCellsAt(place).filter((index) => !wanted || wanted.includes(index + 1));
      const values = new Map(indexes.map((index) => [index, old.cellText(columns.oldIndexOf(index))]));
      for (const edit of setCells(reader.read(row), values)) edits.push(edit);
      cells += indexes.length;
    } else if (kind === "added" && !wanted) {
      deleted.add(row);
      rows++;
    } else if (kind === "removed") {
      restored.set(above, (restored.get(above) ?? "") + restoredLine(snapshot, oldReader, place));
      rows++;
    }
    above = row || above;
  }
  // Insertions at one offset keep their order: a row goes before the next row's first cell, but after the text's last.
  const ofRows = yield* rowEdits(document, deleted.all, restored);
  const isAtEnd = ({ start }: Edit): boolean => start === document.text.knownLength;
  return { edits: ofRows.filter((edit) => !isAtEnd(edit)).concat(edits, ofRows.filter(isAtEnd)), cells, rows };
}

/** Rows that return where others go take their place. Two edits would overlap at an end that has no line end. */
function* rowEdits(document: CsvDocument, deleted: readonly RowRange[], restored: Map<number, string>): Work<Edit[]> {
  const reader = new RowReader(document);
  const edits: Edit[] = [];
  for (const { first, last } of deleted) {
    const run = { first: reader.read(first), last: reader.read(last) };
    const lines = restored.get(first - 1);
    edits.push(lines === undefined ? deleteRows(document.text, run) : replaceRows(run, lines));
    restored.delete(first - 1);
    yield undefined;
  }
  for (const [row, lines] of restored) {
    edits.push(linesAfter(document, row, lines));
    yield undefined;
  }
  return edits;
}

/** The old row under the new file's columns. Those that the old file lacks stay empty. */
function restoredLine({ comparison, document }: Snapshot, oldReader: RowReader, place: number): string {
  const { columns } = comparison;
  if (columns.shared.length === 0) throw new CsvError("The files share no column, so the row cannot be put back.");
  const old = oldReader.seek(comparison.oldRowAt(place)).cellTexts();
  const width = columns.layout.width + Math.max(0, old.length - columns.oldLayout.width);
  const values = Array.from({ length: width }, (_, index) => old[columns.oldIndexOf(index)] ?? "");
  return newRow(values, document.flavor);
}
