/**
 * Plans the edits that take cells and rows back from the old file. They touch only what differs, and write it in the new
 * file's flavor: a changed cell gets its old text, an added row is deleted, and a removed row returns to its place.
 */
import { newRow, setCells } from "../../edits/cell-edits";
import type { Edit } from "../../edits/edit";
import { CsvError } from "../../errors";
import { linesAfter, planDeleteRanges } from "../../table/changes/row-changes";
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
  for (const [row, lines] of restored) edits.push(linesAfter(document, row, lines));
  for (const edit of (yield* planDeleteRanges(document, deleted.all)).edits) edits.push(edit);
  return { edits, cells, rows };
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
