/**
 * A cursor that knows when its row shares a fault with its neighbours. A group is found by looking ahead from its first
 * row, so the cursor must never start inside one: a document's blocks end only between groups. Rows that `PlainRows`
 * vouches for are in no group, and it moves through those with no test of its own.
 */
import { findDoubledCr } from "../problems/blank-row";
import { findSplitRow } from "../problems/column-count/split-row";
import type { CheckContext, RowGroup } from "../problems/finding";
import { endsInLoneCr } from "../problems/lone-cr";
import { findConflict, mayBeMarker } from "../problems/merge-conflict";
import { QUOTE_FAULT } from "../syntax/cell-flags";
import type { FileFlavor } from "../syntax/flavor";
import { MAX_ROWS } from "../syntax/row-block";
import { type CheckerHooks, RowCursor, type TextSource } from "../syntax/row-cursor";
import type { ResumePoint } from "../syntax/scanned-row";
import type { PlainRows } from "./plain-rows";

/** Enough to see whether the next line is blank, or a lone cell. */
export const LOOKAHEAD = 256;

interface Table extends Omit<CheckContext, "group"> {
  readonly plainRows: PlainRows;
}

export class GroupingCursor extends RowCursor {
  group: RowGroup | undefined;
  /** False for a data row in which no check of `irregular` rows could find anything. */
  isIrregular = false;
  /** Whether it came to the current row as a plain one. */
  isVouchedFor = false;
  private readonly columns: number;
  /** For each row of this block, how many plain rows follow it. */
  private runs: Uint8Array | undefined;
  private runsBlockId = 0;

  constructor(
    private readonly table: Table,
    flavor: FileFlavor,
    from: ResumePoint,
    source: TextSource | undefined,
    private readonly checkerHooks: CheckerHooks,
  ) {
    super(flavor, table.layout.width, from, source, checkerHooks);
    this.columns = table.layout.width;
  }

  /** Whether the next row belongs to this row's group. */
  get isInsideGroup(): boolean {
    return this.group !== undefined && this.nextOffset < this.group.end;
  }

  /** How many rows after the current one `PlainRows` vouches for. The cursor can `moveBy` so many. */
  countPlainRows(): number {
    const { block, nth } = this.scanner;
    if (!this.isInStep || nth + 2 >= block.size || !(this.isVouchedFor || this.mayStartRun())) return 0;
    const runs = (this.runs ??= new Uint8Array(MAX_ROWS));
    if (block.id !== this.runsBlockId) this.table.plainRows.findRuns(block, nth, LOOKAHEAD, runs);
    this.runsBlockId = block.id;
    return runs[nth] ?? 0;
  }

  override next(): boolean {
    if (this.countPlainRows() === 0) return this.nextOfAnyKind();
    this.moveBy(1);
    return true;
  }

  override moveBy(count: number): void {
    super.moveBy(count);
    this.isVouchedFor = true;
  }

  private mayStartRun(): boolean {
    return !this.isIrregular && isPlainRow(this) && this.row >= this.table.plainRows.lastBelowHeader;
  }

  private nextOfAnyKind(): boolean {
    this.isVouchedFor = false;
    if (!super.next()) return false;
    const { scanner } = this;
    const mayStartGroup = scanner.count !== this.columns || endsInLoneCr(this) || mayBeMarker(this);
    if (this.group !== undefined && this.base + this.start >= this.group.end) this.group = undefined;
    if (mayStartGroup) this.group ??= this.findGroup();
    const hasQuoteFault = (scanner.rowFlags & QUOTE_FAULT) !== 0;
    this.isIrregular = mayStartGroup || hasQuoteFault || this.group !== undefined || this.kind !== "data";
    return true;
  }

  private findGroup(): RowGroup | undefined {
    const { layout, fit } = this.table;
    const maySplit = this.scanner.count < layout.minWidth && !this.checkerHooks.isSkipped?.(this.row, this.scanner);
    const split = (): RowGroup | undefined => findSplitRow(this, { layout, fit, group: undefined });
    return findConflict(this) ?? (maySplit ? split() : undefined) ?? findDoubledCr(this);
  }
}

/** Whether the row is data that reads the same whatever stands further above. Only such a row can be in a clean run. */
export function isPlainRow({ kind, above, group }: GroupingCursor): boolean {
  return kind === "data" && above === "table" && group === undefined;
}
