/** Checks some columns in row after row, and passes over the cells that are known to pass. */
import type { Layout } from "../layout/layout";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import { KnownCells } from "../syntax/known-cells";
import type { Scanner } from "../syntax/scanner";
import { CellReader } from "./cell-reader";
import { Collector } from "./check-result";
import type { ColumnCheck, ColumnStage } from "./column-check";
import { NO_KEYS } from "./keys";

export class ColumnGroup {
  private readonly stages: readonly ColumnStage[];
  /** Made when it is first needed. */
  private known: KnownCells | undefined;

  constructor(
    columns: readonly ColumnCheck[],
    private readonly layout: Layout,
  ) {
    this.stages = columns.flatMap(({ neededStages }) => neededStages);
  }

  /** Whether any cell could fail. */
  get hasWork(): boolean {
    return this.stages.length > 0;
  }

  /** `row` must be on the scanner's row. */
  check(scanner: Scanner, row: CellReader, collector: Collector): void {
    const known = (this.known ??= this.makeKnown());
    for (let at = 0, count = known.findUnknown(scanner); at < count; at++) {
      const nth = known.unknown[at] ?? 0;
      const stage = this.stages[nth];
      const before = collector.size + row.reads;
      if (stage !== undefined) this.checkCell(stage, scanner, row, collector);
      // A result that depends on other cells or rows cannot be remembered by this text alone.
      if (collector.size + row.reads === before) known.add(scanner, nth);
    }
  }

  /** As `KnownCells` counts them. */
  countKnownRows(scanner: Scanner, most: number): number {
    return this.hasWork ? (this.known?.countKnownRows(scanner, most) ?? 0) : most;
  }

  private makeKnown(): KnownCells {
    const { layout } = this;
    const columns = this.stages.map((stage) => ({ ...stage, passes: this.testAlone(stage) }));
    return new KnownCells(columns, layout.flavor, layout.decimal);
  }

  /** Checks a cell apart from its row. Once a rule has looked beyond the cell, it says no without checking. */
  private testAlone({ column, stages }: ColumnStage): NonNullable<ColumnStage["passes"]> {
    const noRow = new CellReader(this.layout, { cellText: () => "" }, 0, NO_KEYS);
    let collector = new Collector();
    return (text, start, end) => {
      if (noRow.reads === 0) column.check(text, start, end, noRow, collector, stages);
      if (collector.size === 0) return noRow.reads === 0;
      collector = new Collector();
      return false;
    };
  }

  private checkCell({ column, stages, index }: ColumnStage, scanner: Scanner, row: CellReader, found: Collector): void {
    if (index < 0 || index >= scanner.count) {
      if (index < this.layout.width) column.check("", 0, 0, row, found, stages);
    } else if ((scanner.flagsOf(index) & (ESCAPED | TAIL)) === 0) {
      column.check(scanner.text, scanner.startOf(index), scanner.endOf(index), row, found, stages);
    } else {
      const cell = scanner.cellText(index);
      column.check(cell, 0, cell.length, row, found, stages);
    }
  }
}
