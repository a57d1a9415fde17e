/**
 * A cursor that knows when its row shares a fault with its neighbours. A group is found by looking ahead from its first
 * row, so the cursor must never start inside one: a document's blocks end only between groups.
 */
import { findDoubledCr } from "../problems/blank-row";
import { findSplitRow } from "../problems/column-count/split-row";
import type { CheckContext, RowGroup } from "../problems/finding";
import { endsInLoneCr } from "../problems/lone-cr";
import { findConflict, mayBeMarker } from "../problems/merge-conflict";
import { QUOTE_FAULT } from "../syntax/cell-flags";
import type { FileFlavor } from "../syntax/flavor";
import { type CheckerHooks, RowCursor, type TextSource } from "../syntax/row-cursor";
import type { ResumePoint } from "../syntax/scanned-row";

/** Enough to see whether the next line is blank, or a lone cell. */
export const LOOKAHEAD = 256;

export class GroupingCursor extends RowCursor {
  group: RowGroup | undefined;
  /** False for a data row in which no check of `irregular` rows could find anything. */
  isIrregular = false;
  private readonly columns: number;

  constructor(
    private readonly table: Omit<CheckContext, "group">,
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

  override next(): boolean {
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
