/** A file's rules, compiled once for its columns. `RowChecker` runs them on every row. */
import type { RuleTest } from "../layout/column-fit";
import type { Layout } from "../layout/layout";
import { failedHeaderTest, failedRowTest } from "../problems/failed-rule";
import { hasKeys, linksRows } from "../rules/across-rows/reads-other-rows";
import { RelatedRows } from "../rules/across-rows/related-rows";
import { compileCheck } from "../rules/field-checks/compile-field";
import type { RowTest, RowValues } from "../rules/model";
import type { Scanner } from "../syntax/scanner";
import { CellReader } from "./cell-reader";
import type { Collector } from "./check-result";
import type { CheckParts } from "./check-parts";
import { ColumnCheck, contextOf } from "./column-check";
import { ColumnGroup } from "./column-group";
import { NO_KEYS } from "./keys";

export class TableChecks {
  readonly related: RelatedRows;
  /** The columns whose rules need no other row, and the others. */
  private readonly withinRow: ColumnGroup;
  private readonly acrossRows: ColumnGroup;
  private readonly looksAcross: boolean;
  private readonly linksRows: boolean;
  private readonly byIndex: ReadonlyMap<number, ColumnCheck>;
  private readonly rowTests: readonly RowTest[];

  constructor(private readonly layout: Layout) {
    const related = (this.related = new RelatedRows(contextOf(layout), layout.rules.groupBy));
    const placed = layout.fields.flatMap((field, index) =>
      field ? new ColumnCheck(field, index, layout, related) : [],
    );
    const absent = layout.absentFields.map((field) => new ColumnCheck(field, -1, layout, related));
    this.byIndex = new Map(placed.map((column) => [column.index, column]));
    this.rowTests = layout.rules.rowRules.flatMap((rule) => rule.compile(contextOf(layout)) ?? []);
    this.linksRows = linksRows(layout.rules);
    const columns = [...placed, ...absent];
    const isAcross = ({ field }: ColumnCheck): boolean => this.linksRows || hasKeys(field);
    this.withinRow = new ColumnGroup(
      columns.filter((column) => !isAcross(column)),
      layout,
    );
    this.acrossRows = new ColumnGroup(columns.filter(isAcross), layout);
    this.looksAcross = this.acrossRows.hasWork || this.rowTests.length > 0;
  }

  /** Whether these parts of the rules have anything to do in a data row. */
  hasWork(parts: CheckParts): boolean {
    return (parts.withinRow && this.withinRow.hasWork) || (parts.acrossRows && this.looksAcross);
  }

  /** Checks the scanner's row against the rules. */
  check(scanner: Scanner, values: CellReader, collector: Collector, parts: CheckParts): void {
    const { rowTests } = this;
    if (parts.withinRow && this.withinRow.hasWork) this.withinRow.check(scanner, values, collector);
    if (!parts.acrossRows) return;
    if (this.linksRows) this.related.note(values);
    const before = collector.size;
    if (this.acrossRows.hasWork) this.acrossRows.check(scanner, values, collector);
    if (before > 0 && collector.size > before) collector.sortByColumn();
    for (let nth = 0; nth < rowTests.length; nth++) {
      const test = rowTests[nth];
      if (test !== undefined && !test.passes(values)) collector.findings.push(failedRowTest(test));
    }
  }

  /** How many of the next `most` rows of the scanner's block, in a row, surely pass the rules that need no other row. */
  countKnownRows(scanner: Scanner, most: number): number {
    return this.withinRow.countKnownRows(scanner, most);
  }

  /** Holds each header against the rules' `headerChecks`, and reports its first problem. */
  checkHeader(values: RowValues, collector: Collector): void {
    const { headers, fields, rules } = this.layout;
    headers.forEach((header, index) => {
      if (header === "" || !rules.headerChecks) return;
      const field = {
        ...(fields[index] ?? { name: header, headers: [], required: false, rules: [] }),
        compareAs: undefined,
      };
      const column = { ...contextOf(this.layout), field, index, label: "The header" };
      const tests = rules.headerChecks.flatMap((check) => compileCheck(check, column));
      const failed = tests.filter((test) => !test.passes(header, 0, header.length, values));
      const test = failed.find(({ severity }) => severity !== "warning") ?? failed[0];
      if (test) collector.findings.push(failedHeaderTest(test, index, header));
    });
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
