/** A file's rules, compiled once for its columns. `RowChecker` runs them on every row. */
import type { RuleTest } from "../layout/column-fit";
import type { Layout } from "../layout/layout";
import { failedRowTest } from "../problems/failed-rule";
import type { RowTest, RowValues } from "../rules/model";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import type { Scanner } from "../syntax/scanner";
import { CellReader } from "./cell-reader";
import type { Collector } from "./check-result";
import { ColumnCheck, contextOf } from "./column-check";
import { NO_KEYS } from "./keys";

/** Such a cell's text is no plain slice of the file. */
const REWRITTEN = ESCAPED | TAIL;

export class TableChecks {
  private readonly columns: readonly ColumnCheck[];
  private readonly byIndex: ReadonlyMap<number, ColumnCheck>;
  private readonly rowTests: readonly RowTest[];

  constructor(private readonly layout: Layout) {
    const placed = layout.fields.flatMap((field, index) => (field ? new ColumnCheck(field, index, layout) : []));
    const absent = layout.absentFields.map((field) => new ColumnCheck(field, -1, layout));
    this.columns = [...placed, ...absent].filter(({ isNeeded }) => isNeeded);
    this.byIndex = new Map(placed.map((column) => [column.index, column]));
    this.rowTests = layout.rules.rowRules.flatMap((rule) => rule.compile(contextOf(layout)) ?? []);
  }

  /** Checks the scanner's row against the rules. */
  check(scanner: Scanner, values: CellReader, collector: Collector): void {
    const { columns, rowTests } = this;
    const { text, starts, ends, flags, count } = scanner;
    for (let nth = 0; nth < columns.length; nth++) {
      const column = columns[nth];
      if (column === undefined) break;
      const { index } = column;
      if (index < 0 || index >= count) {
        if (index < this.layout.width) column.check("", 0, 0, values, collector);
      } else if (((flags[index] ?? 0) & REWRITTEN) === 0) {
        column.check(text, starts[index] ?? 0, ends[index] ?? 0, values, collector);
      } else {
        const cell = scanner.cellText(index);
        column.check(cell, 0, cell.length, values, collector);
      }
    }
    for (let nth = 0; nth < rowTests.length; nth++) {
      const test = rowTests[nth];
      if (test !== undefined && !test.passes(values)) collector.findings.push(failedRowTest(test));
    }
  }

  checkBlankRow(values: RowValues, collector: Collector): void {
    for (const test of this.rowTests)
      if (test.implicit && !test.passes(values)) collector.findings.push(failedRowTest(test));
  }

  /** Holds one text against a column's rules, as if the row's other cells were empty. */
  readonly passesRules: RuleTest = (index, text) => {
    const values = new CellReader(this.layout, { cellText: (own) => (own === index ? text : "") }, 0, NO_KEYS);
    return this.byIndex.get(index)?.weigh(text, values);
  };
}
