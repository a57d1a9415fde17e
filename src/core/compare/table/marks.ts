/** Puts a comparison's marks on the rows and columns that a table draws, and finds the cells that have one. */
import type { CheckedRow } from "../../checking/checked-row";
import { PROBLEM_MARKS } from "../../document/block";
import { markOf } from "../../document/marked-rows";
import type { CellChangeView, ComparisonView } from "../../table/comparison-protocol";
import { RowReader } from "../../table/row-reader";
import { rowView } from "../../table/row-view";
import type { CellView, ProblemView, RowView } from "../../table/view-model";
import { aroundDifference, describeKey } from "../summary";
import { tagChanges } from "../tag-changes";
import type { MergedTable } from "./merged-table";

/** Of the old and the new text, so much is drawn in a cell, and so much in its tooltip. */
const DRAWN_LENGTH = 40;
const CLIP_LENGTH = 1000;

export function comparisonView({ snapshot, filter, columns }: MergedTable): ComparisonView {
  const { comparison, tally, counts } = snapshot;
  const keyIndexes = new Set(comparison.key.columns.map(({ index }) => index));
  return {
    oldName: comparison.oldFile.name,
    key: describeKey(comparison),
    filter,
    counts,
    columns: columns.map(({ index, oldIndex }) => ({
      kind: index < 0 ? "removed" : oldIndex < 0 ? "added" : keyIndexes.has(index) ? "key" : "shared",
      changed: tally.cells.get(index) ?? 0,
    })),
  };
}

/** Reads from both files, and is fastest when rows ascend. */
export class RowMarker {
  private readonly reader: RowReader;
  private readonly oldReader: RowReader;

  constructor(private readonly table: MergedTable) {
    this.reader = new RowReader(table.snapshot.document);
    this.oldReader = new RowReader(table.snapshot.oldDocument);
  }

  /** A row of the merged document as the new file has it: with its own number and problems, and with its marks. */
  mark(merged: RowView): RowView {
    const { snapshot, columns } = this.table;
    const place = this.table.placeOf(merged.row);
    const [kind, oldRow] = [snapshot.comparison.kindAt(place), snapshot.comparison.oldRowAt(place)];
    const change = { kind, oldRow: oldRow || null };
    if (kind === "removed") {
      return { kind: "data", row: oldRow, valid: true, skip: false, cells: merged.cells.map(textOnly), change };
    }
    const checked = this.check(place);
    const newMessages = new Set(
      checked.diagnoses.filter((each) => snapshot.isNew(place, each)).map((each) => each.message),
    );
    const own = rowView(checked, { columns: merged.cells.map(({ column }) => column), clipAt: CLIP_LENGTH });
    const cells = merged.cells.map((shown, nth): CellView => {
      const { index = -1, oldIndex = -1 } = columns[shown.column - 1] ?? {};
      if (index < 0) return { ...textOnly(shown), ...(oldRow > 0 && { change: { kind: "removed" } }) };
      const cell = withNewProblems(own.cells[nth] ?? shown, newMessages);
      if (oldIndex < 0) return { ...cell, change: { kind: "added" } };
      if (!snapshot.changedCellsAt(place).includes(index)) return cell;
      return { ...cell, change: cellChange(this.oldReader.seek(oldRow).cellText(oldIndex), checked, index) };
    });
    return { ...withNewProblems(own, newMessages), cells, change };
  }

  /** The columns in which "Next Change" stops. An added or removed row is one change. */
  changedColumns(row: number): readonly number[] {
    const { snapshot } = this.table;
    const place = this.table.placeOf(row);
    const kind = snapshot.comparison.kindAt(place);
    return kind === "added" || kind === "removed" ? [1] : snapshot.changedCellsAt(place).map((index) => index + 1);
  }

  problemColumns(row: number): readonly number[] {
    const { document, comparison } = this.table.snapshot;
    const place = this.table.placeOf(row);
    const number = comparison.rowAt(place);
    if (number === 0 || !(markOf(document, number) & PROBLEM_MARKS)) return [];
    return this.check(place).diagnoses.map(({ index }) => Math.max(1, index + 1));
  }

  private check(place: number): CheckedRow {
    const { document, comparison } = this.table.snapshot;
    return document.check(this.reader.seek(comparison.rowAt(place)));
  }
}

/** What is gone from the file has no problems, and no tags that would offer a fix. */
function textOnly({ column, text, clipped }: CellView): CellView {
  return { column, text, ...(clipped && { clipped }) };
}

function cellChange(old: string, checked: CheckedRow, index: number): CellChangeView {
  const text = checked.row.cellText(index);
  const isShort = old.length + text.length < CLIP_LENGTH;
  const tags = isShort ? tagChanges(old, text, checked.fieldAt(index)?.list) : undefined;
  const [drawn, told] = [aroundDifference(old, text, DRAWN_LENGTH), aroundDifference(old, text, CLIP_LENGTH)];
  return { kind: "changed", drawn, told, ...(tags && { tags }) };
}

function withNewProblems<View extends { readonly problems?: readonly ProblemView[] }>(
  view: View,
  newMessages: ReadonlySet<string>,
): View {
  const marked = (problem: ProblemView): ProblemView =>
    newMessages.has(problem.message) ? { ...problem, message: `New: ${problem.message}`, isNew: true } : problem;
  return view.problems ? { ...view, problems: view.problems.map(marked) } : view;
}
