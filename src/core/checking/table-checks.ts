/** A file's rules, compiled once for its columns. `RowChecker` runs them on every row. */
import type { RuleTest } from "../layout/column-fit";
import type { Layout } from "../layout/layout";
import { failedHeaderTest, failedRowTest } from "../problems/failed-rule";
import { hasKeys, linksRows } from "../rules/across-rows/reads-other-rows";
import { RelatedRows } from "../rules/across-rows/related-rows";
import { compileCheck } from "../rules/field-checks/compile-field";
import type { RowTest, RowValues } from "../rules/model";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import { KnownCells } from "../syntax/known-cells";
import type { Scanner } from "../syntax/scanner";
import { CellReader } from "./cell-reader";
import type { Collector } from "./check-result";
import type { CheckParts } from "./check-parts";
import { ColumnCheck, type ColumnStage, contextOf } from "./column-check";
import { NO_KEYS } from "./keys";

/** Such a cell's text is no plain slice of the file. */
const REWRITTEN = ESCAPED | TAIL;

interface Columns {
  readonly stages: readonly ColumnStage[];
  /** Made when it is first needed. */
  known: KnownCells | undefined;
}

const columnsOf = (stages: readonly ColumnStage[]): Columns => ({ stages, known: undefined });

export class TableChecks {
  readonly related: RelatedRows;
  /** Those whose rules need no other row, the others, and all. */
  private readonly withinRow: Columns;
  private readonly acrossRows: Columns;
  private readonly all: Columns;
  private readonly none = columnsOf([]);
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
    const stages = [...placed, ...absent].flatMap(({ neededStages }) => neededStages);
    const isAcross = ({ column }: ColumnStage): boolean => this.linksRows || hasKeys(column.field);
    this.all = columnsOf(stages);
    this.withinRow = columnsOf(stages.filter((stage) => !isAcross(stage)));
    this.acrossRows = columnsOf(stages.filter(isAcross));
  }

  /** Whether these parts of the rules have anything to do in a data row. */
  hasWork(parts: CheckParts): boolean {
    return this.columnsFor(parts).stages.length > 0 || (parts.acrossRows && this.rowTests.length > 0);
  }

  /** Checks the scanner's row against the rules. */
  check(scanner: Scanner, values: CellReader, collector: Collector, parts: CheckParts): void {
    const { rowTests } = this;
    if (parts.acrossRows && this.linksRows) this.related.note(values);
    const columns = this.columnsFor(parts);
    const { stages } = columns;
    const known = (columns.known ??= new KnownCells(stages, this.layout.flavor, this.layout.decimal));
    for (let at = 0, count = known.findUnknown(scanner); at < count; at++) {
      const nth = known.unknown[at] ?? 0;
      const stage = stages[nth];
      if (stage !== undefined && this.checkCell(stage, scanner, values, collector)) known.add(scanner, nth);
    }
    for (let nth = 0; parts.acrossRows && nth < rowTests.length; nth++) {
      const test = rowTests[nth];
      if (test !== undefined && !test.passes(values)) collector.findings.push(failedRowTest(test));
    }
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

  /** True if the cell passed by its text alone, without a look at other cells or rows. */
  private checkCell(
    { column, stages, index }: ColumnStage,
    scanner: Scanner,
    row: CellReader,
    found: Collector,
  ): boolean {
    const before = found.size + row.reads;
    if (index < 0 || index >= scanner.count) {
      if (index < this.layout.width) column.check("", 0, 0, row, found, stages);
    } else if (((scanner.flags[index] ?? 0) & REWRITTEN) === 0) {
      column.check(scanner.text, scanner.starts[index] ?? 0, scanner.ends[index] ?? 0, row, found, stages);
    } else {
      const cell = scanner.cellText(index);
      column.check(cell, 0, cell.length, row, found, stages);
    }
    return found.size + row.reads === before;
  }

  private columnsFor({ withinRow, acrossRows }: CheckParts): Columns {
    return withinRow ? (acrossRows ? this.all : this.withinRow) : acrossRows ? this.acrossRows : this.none;
  }
}
