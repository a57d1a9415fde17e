/** A file's rules, compiled once for its columns. `RowChecker` runs them on every row. */
import type { RuleTest } from "../layout/column-fit";
import type { Layout } from "../layout/layout";
import { failedHeaderTest, failedRowTest } from "../problems/failed-rule";
import { hasKeys, linksRows } from "../rules/across-rows/reads-other-rows";
import { RelatedRows } from "../rules/across-rows/related-rows";
import { compileCheck } from "../rules/field-checks/compile-field";
import type { RowTest, RowValues } from "../rules/model";
import { ESCAPED, QUOTED, TAIL } from "../syntax/cell-flags";
import { escapeOf } from "../syntax/flavor";
import type { Scanner } from "../syntax/scanner";
import { NO_FORM, CellForms } from "../text/cell-forms";
import { CellReader } from "./cell-reader";
import { Collector } from "./check-result";
import type { CheckParts } from "./check-parts";
import { ColumnCheck, contextOf } from "./column-check";
import { NO_KEYS } from "./keys";

/** Such a cell's text is no plain slice of the file. */
const REWRITTEN = ESCAPED | TAIL;
const NONE: readonly number[] = [];

export class TableChecks {
  readonly related: RelatedRows;
  private readonly columns: readonly ColumnCheck[];
  /** Positions in `columns`: of those whose rules need no other row, of the others, and of all. */
  private readonly withinRow: readonly number[];
  private readonly acrossRows: readonly number[];
  private readonly all: readonly number[];
  private readonly linksRows: boolean;
  private readonly decimalMark: number;
  private readonly doublesQuotes: boolean;
  private readonly byIndex: ReadonlyMap<number, ColumnCheck>;
  private readonly forms: CellForms;
  private readonly rowTests: readonly RowTest[];

  constructor(private readonly layout: Layout) {
    const related = (this.related = new RelatedRows(contextOf(layout), layout.rules.groupBy));
    const placed = layout.fields.flatMap((field, index) =>
      field ? new ColumnCheck(field, index, layout, related) : [],
    );
    const absent = layout.absentFields.map((field) => new ColumnCheck(field, -1, layout, related));
    this.columns = [...placed, ...absent].filter(({ isNeeded }) => isNeeded);
    this.forms = new CellForms(this.columns.length);
    this.byIndex = new Map(placed.map((column) => [column.index, column]));
    this.rowTests = layout.rules.rowRules.flatMap((rule) => rule.compile(contextOf(layout)) ?? []);
    this.decimalMark = layout.decimal.charCodeAt(0);
    this.doublesQuotes = escapeOf(layout.flavor) === "";
    this.linksRows = linksRows(layout.rules);
    const isAcross = this.columns.map(({ field }) => this.linksRows || hasKeys(field));
    this.all = [...isAcross.keys()];
    this.withinRow = this.all.filter((nth) => !isAcross[nth]);
    this.acrossRows = this.all.filter((nth) => isAcross[nth]);
  }

  /** Whether these parts of the rules have anything to do in a data row. */
  hasWork(parts: CheckParts): boolean {
    return this.columnsFor(parts).length > 0 || (parts.acrossRows && this.rowTests.length > 0);
  }

  /** Checks the scanner's row against the rules. */
  check(scanner: Scanner, values: CellReader, collector: Collector, parts: CheckParts): void {
    const { columns, rowTests, forms } = this;
    const { text, starts, ends, flags, count } = scanner;
    if (parts.acrossRows && this.linksRows) this.related.note(values);
    const chosen = this.columnsFor(parts);
    for (let at = 0; at < chosen.length; at++) {
      const nth = chosen[at] ?? 0;
      const column = columns[nth];
      if (column === undefined) break;
      const { index } = column;
      if (index < 0 || index >= count) {
        if (index < this.layout.width) column.check("", 0, 0, values, collector);
      } else if (((flags[index] ?? 0) & REWRITTEN) === 0) {
        const start = starts[index] ?? 0;
        const end = ends[index] ?? 0;
        const slot =
          column.ignoresDigits && end - start > 1
            ? forms.slotOfNumber(nth, text, start, end, this.decimalMark)
            : forms.slotOf(nth, text, start, end);
        if (forms.has(slot)) continue;
        const before = slot === NO_FORM ? 0 : collector.size + values.reads;
        column.check(text, start, end, values, collector);
        // A result that depends on other cells or rows cannot be remembered by this text alone.
        if (slot !== NO_FORM && collector.size + values.reads === before) forms.add(slot);
      } else if (!this.passesAsWritten(column, scanner, values)) {
        const cell = scanner.cellText(index);
        column.check(cell, 0, cell.length, values, collector);
      }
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

  /** Spares unescaping a long cell, such as HTML. False if that must be done to be sure. */
  private passesAsWritten(column: ColumnCheck, scanner: Scanner, values: CellReader): boolean {
    const { index } = column;
    if (!column.ignoresDoubledQuotes || scanner.flags[index] !== (QUOTED | ESCAPED) || !this.doublesQuotes)
      return false;
    const collector = new Collector();
    column.check(scanner.text, scanner.starts[index] ?? 0, scanner.ends[index] ?? 0, values, collector);
    return collector.size === 0;
  }

  private columnsFor({ withinRow, acrossRows }: CheckParts): readonly number[] {
    return withinRow ? (acrossRows ? this.all : this.withinRow) : acrossRows ? this.acrossRows : NONE;
  }
}
