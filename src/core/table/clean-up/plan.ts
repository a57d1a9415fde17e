/**
 * What the planners in this folder share: the rows that they may touch, and the record of what they would do. A preview
 * and an edit run the same planner, so what is shown is what is done.
 */
import type { GroupingCursor } from "../../checking/grouping-cursor";
import type { CsvDocument } from "../../document/csv-document";
import type { Edit } from "../../edits/edit";
import { CsvError } from "../../errors";
import { QUOTE_FAULT } from "../../syntax/cell-flags";
import { detach } from "../../text/characters";
import type { ViewedDocument } from "../changes/change";
import type { CleanUpPreview, Example } from "../clean-up-protocol";
import { isDataRow } from "../view/column-values";
import { countRows, type Work } from "../work";

const MAX_EXAMPLES = 50;
const MAX_LEFT_EXAMPLES = 5;
const EXAMPLE_LENGTH = 200;
const EXAMPLE_CELLS = 20;

/** The rows of a document, and which of them an action is for. */
export class Rows {
  private constructor(
    readonly document: CsvDocument,
    readonly count: number,
    private readonly shown: Uint8Array | undefined,
  ) {}

  static *of({ document, order }: ViewedDocument, shownOnly: boolean): Work<Rows> {
    const count = yield* countRows(document);
    const shown = shownOnly ? new Uint8Array(count + 1) : undefined;
    if (shown) yield* order.each({ top: 1, bottom: Infinity }, (row) => (shown[row] = 1));
    return new Rows(document, count, shown);
  }

  includes(row: number): boolean {
    return this.shown?.[row] !== 0;
  }

  /** The indexes of these columns. Throws if one is not among the table's. */
  indexesOf(columns: readonly number[]): number[] {
    return [...new Set(columns)].map((column) => this.indexOf(column));
  }

  indexOf(column: number): number {
    if (column >= 1 && column <= this.document.layout.width) return column - 1;
    throw new CsvError(`Column ${column} lies past the header, so it cannot be cleaned up.`);
  }

  /** Visits every row of the file, of any kind. */
  *all(visit: (cursor: GroupingCursor) => void): Work {
    for (const cursor = this.document.cursorAt(1); cursor.next(); yield cursor.row / this.count) visit(cursor);
  }

  /** Visits the sound data rows that the action is for. The malformed ones are noted in `plan`, if one is given. */
  each(visit: (cursor: GroupingCursor) => void, plan?: Plan): Work {
    return this.all((cursor) => {
      if (this.includes(cursor.row) && this.admits(cursor, plan)) visit(cursor);
    });
  }

  /** Whether it is a data row whose cells surely stand in their columns, and no total or repeated header. */
  admits(cursor: GroupingCursor, plan?: Plan): boolean {
    const { document } = this;
    const { scanner, group, row } = cursor;
    if (!isDataRow(document, row)) return false;
    const isInGroup = group !== undefined && group.kind !== "doubled-cr";
    const isMalformed = isInGroup || scanner.count !== document.layout.width || (scanner.rowFlags & QUOTE_FAULT) !== 0;
    if (!isMalformed && document.checker.isTypical(cursor)) return true;
    plan?.leave(isMalformed ? "a malformed row" : "a row that looks like no data", () => rowExample(cursor));
    return false;
  }
}

export function rowExample(cursor: GroupingCursor): Example {
  return { row: cursor.row, column: 1, before: cursor.cellTexts() };
}

/** What an action does, as far as it has been worked out. */
export class Plan {
  count = 0;
  openCell: string | null = null;
  readonly notes: string[] = [];
  readonly edits: Edit[] = [];
  private editCount = 0;
  private readonly examples: Example[] = [];
  private readonly left = new Map<string, { reason: string; count: number; examples: Example[] }>();

  /** A preview drops the edits. `onEdits` hears how many there are so far, and may throw. */
  constructor(
    private readonly keepsEdits: boolean,
    private readonly onEdits: (count: number) => void,
  ) {}

  edit(edits: readonly Edit[]): void {
    this.onEdits((this.editCount += edits.length));
    if (this.keepsEdits) this.edits.push(...edits);
  }

  /** Counts one cell or row that changes. */
  note(example: () => Example): void {
    if (this.count++ < MAX_EXAMPLES) this.examples.push(clipped(example()));
  }

  leave(reason: string, example: () => Example): void {
    const left = this.left.get(reason) ?? { reason, count: 0, examples: [] };
    this.left.set(reason, left);
    if (left.count++ < MAX_LEFT_EXAMPLES) left.examples.push(clipped(example()));
  }

  preview(version: number): CleanUpPreview {
    const { count, examples, notes, openCell } = this;
    return { version, count, examples, left: [...this.left.values()], notes, openCell };
  }
}

function clipped({ before, after, ...place }: Example): Example {
  const clip = (texts: readonly string[]): string[] =>
    texts.slice(0, EXAMPLE_CELLS).map((text) => detach(text.slice(0, EXAMPLE_LENGTH)));
  return { ...place, before: clip(before), ...(after && { after: clip(after) }) };
}
