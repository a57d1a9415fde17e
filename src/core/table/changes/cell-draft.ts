/**
 * Plans the writes of text that is typed into one cell. Each is planned against the row as it was before the first, so
 * that half-typed text leaves nothing behind: no quotes, no padding and no row.
 */
import type { CsvDocument } from "../../document/csv-document";
import { newRow } from "../../edits/cell-edits";
import { applyEdits, type Edit, editsBetween, shiftEdits } from "../../edits/edit";
import { CsvError } from "../../errors";
import type { ScannedRow } from "../../syntax/scanned-row";
import type { Params } from "../protocol";
import { RowReader } from "../row-reader";
import { rowsAdded, rowsRemoved } from "../view/renumbering";
import { reachRow, type Work } from "../work";
import { writeValues } from "./cell-changes";
import type { TableChange, ViewedDocument } from "./change";
import { lastRowOfTable, lineInserter } from "./row-changes";

/** The cell that is typed into, and the stretch of text around it that its edits stay within. */
interface Target {
  readonly row: number;
  readonly before: string;
  readonly start: number;
  readonly source: string;
  readonly editsFor: (value: string) => Edit[];
  /** For a row that the file does not have yet: the position after which the view shows it. */
  readonly afterPosition?: number;
}

export class CellDraft {
  private value: string;
  /** What now stands in place of the target's source. */
  private written: string;

  private constructor(readonly target: Target) {
    this.value = target.before;
    this.written = target.source;
  }

  static *at(viewed: ViewedDocument, { row, column }: Params<"setCell">): Work<CellDraft> {
    if (row === "new") return new CellDraft(newRowTarget(viewed, column));
    yield* reachRow(viewed.document, row);
    return new CellDraft(cellTarget(viewed.document, new RowReader(viewed.document).read(row), column));
  }

  plan(value: string): TableChange {
    const { row, start, afterPosition } = this.target;
    const edits = value === this.value ? [] : editsBetween(this.written, this.sourceFor(value), start);
    if (afterPosition === undefined || (value === "") === (this.value === "")) return { edits, group: this };
    const rows = value === "" ? rowsRemoved([{ first: row, last: row }]) : rowsAdded(row - 1, 1, afterPosition);
    return { edits, rows, group: this };
  }

  /** Call once the plan for `value` has been carried out. False if the text is not as planned, which ends the draft. */
  noteWritten({ text }: CsvDocument, value: string): boolean {
    const source = this.sourceFor(value);
    // An editor gives new line breaks the form of its document's.
    const forms = [source, ...["\n", "\r\n"].map((lineEnd) => source.replace(/\r\n?|\n/g, lineEnd))];
    const written = forms.find((form) => text.read(this.target.start, this.target.start + form.length) === form);
    this.value = value;
    this.written = written ?? source;
    return written !== undefined;
  }

  private sourceFor(value: string): string {
    const { before, source, start, editsFor } = this.target;
    return value === before ? source : applyEdits(source, shiftEdits(editsFor(value), -start));
  }
}

function cellTarget({ layout, text }: CsvDocument, row: ScannedRow, column: number): Target {
  // A footer has cells like any row, but a comment is one line of text.
  const isLine = row.kind === "comment" && row.cells.length === 1;
  const editsFor = (value: string): Edit[] => {
    if (!isLine) return writeValues({ layout }, row, new Map([[column - 1, value]]));
    if (column > 1 || /[\r\n]/.test(value)) throw new CsvError("A comment is a single line, in the first column.");
    return editsBetween(row.cellText(0), value, row.start);
  };
  const { number, start, next } = row;
  return { row: number, before: row.cellText(column - 1), start, source: text.read(start, next), editsFor };
}

function newRowTarget(viewed: ViewedDocument, column: number): Target {
  const { document, order } = viewed;
  const { flavor, width } = document.layout;
  const above = lastRowOfTable(viewed);
  const insert = lineInserter(document, above);
  const cellsWith = (value: string): string[] =>
    new Array<string>(Math.max(width, column)).fill("").with(column - 1, value);
  const editsFor = (value: string): Edit[] => [insert(newRow(cellsWith(value), flavor))];
  return { row: above + 1, before: "", start: insert("").start, source: "", editsFor, afterPosition: order.size };
}
