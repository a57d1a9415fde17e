/**
 * Checks the cells of one column against its field, for `ColumnGroup`. It also says what each stage of that check cannot
 * see, so that few cells need to come here.
 */
import type { Layout } from "../layout/layout";
import { findDecidedValue } from "../problems/decided-value";
import { failedCellTest } from "../problems/failed-rule";
import { required } from "../problems/required";
import { findUnknownValue } from "../problems/unknown-value";
import { untidyValue } from "../problems/untidy-value";
import type { RelatedRows } from "../rules/across-rows/related-rows";
import { type Cleaner, cleanerOf } from "../rules/clean";
import { declaredType } from "../rules/declared-column";
import { compileField } from "../rules/field-checks/compile-field";
import type { CellTest, Field, ListRules, RowValues, TableContext } from "../rules/model";
import { tokenize } from "../rules/tokens";
import type { CheckedColumn } from "../syntax/known-column";
import type { ListItems } from "../syntax/known-lists";
import { SEES_ONLY_BLANKS, seesOnly, sharedBlindSpots } from "../text/blind-spots";
import { isAmong, trimEdges, trimmedEnd, trimmedStart } from "../text/characters";
import { makeVisible } from "../text/wording";
import type { CellReader } from "./cell-reader";
import { Collector, isError } from "./check-result";

/** The stages of a cell's check, as bits. */
const [TIDINESS, TESTS, TOKENS] = [1, 2, 4];
const ALL_STAGES = TIDINESS | TESTS | TOKENS;

/** Some stages of a column's check. They are remembered apart, since a list of known tokens may yet be too long. */
export interface ColumnStage extends CheckedColumn {
  readonly column: ColumnCheck;
  readonly stages: number;
}

export function contextOf(layout: Layout): TableContext {
  return {
    decimal: layout.decimal,
    decimalCertainty: layout.decimalCertainty,
    fields: layout.fields,
    sampleOf: (index) => layout.head.sample.map((row) => row.cellText(index).trim()),
    indexOf: (name) => layout.indexOf(name),
    labelOf: (index) => makeVisible(layout.labelOf(index)),
  };
}

/** A field's rules, compiled for its column. `index` is -1 for a field without one, whose cell is always blank. */
export class ColumnCheck {
  /** In order. None if no cell could fail. */
  readonly neededStages: readonly ColumnStage[];
  private readonly tests: readonly CellTest[];
  /** Those that could fail a cell that is not blank, and those that run on one that is. */
  private readonly filledTests: readonly CellTest[];
  private readonly implicitTests: readonly CellTest[];
  /** Copied from the field, since fields come in many shapes, which slows the row loop. */
  private readonly list: ListRules | undefined;
  private readonly emptyValues: readonly string[] | undefined;
  /** Few texts that were meant for another column would pass its rules. */
  private readonly isSelective: boolean;
  private readonly trims: boolean;
  private readonly read: ((value: string) => string) | undefined;
  /** A cell gets only its first problem. */
  private readonly reportsOne: boolean;
  /** Tests run on after that, so that the keys which a row gives never depend on the rows below it. */
  private readonly runsAll: boolean;
  /** To a Table Schema a cell of spaces is a value. */
  private readonly spacesAreBlank: boolean;
  private readonly clean: Cleaner | undefined;

  constructor(
    readonly field: Field,
    readonly index: number,
    layout: Layout,
    related?: RelatedRows,
  ) {
    const column = { ...contextOf(layout), related, field, index, label: makeVisible(field.title ?? field.name) };
    this.tests = compileField(column);
    this.implicitTests = this.tests.filter(({ implicit }) => implicit);
    this.list = field.list;
    this.emptyValues = field.emptyValues?.length ? field.emptyValues : undefined;
    const { kind = "text" } = declaredType(field, layout) ?? {};
    const hasChoices = field.list?.dictionary !== undefined || field.rules.some(({ name }) => name === "in");
    this.isSelective = hasChoices || (kind !== "text" && kind !== "list");
    this.trims = field.trim ?? layout.rules.trim;
    this.read = layout.readers[index];
    this.reportsOne = field.bail === true || (field.checks?.length ?? 0) > 0;
    this.runsAll = field.checks !== undefined || field.references !== undefined;
    this.spacesAreBlank = !layout.rules.isTableSchema;
    this.clean = cleanerOf(field);
    this.filledTests = this.tests.filter(({ blindSpots }) => !this.spacesAreBlank || blindSpots !== SEES_ONLY_BLANKS);
    this.neededStages = this.findStages();
  }

  private findStages(): ColumnStage[] {
    const { index, list, tests, emptyValues = [] } = this;
    const stage = (
      stages: number,
      { ignoresDigits, freeText, list }: Omit<CheckedColumn, "index"> = {},
    ): ColumnStage => ({ column: this, stages, index, ignoresDigits, freeText, list });
    if (index < 0) return this.implicitTests.length > 0 ? [stage(ALL_STAGES)] : [];
    const tidiness = this.clean ? [stage(TIDINESS)] : [];
    const isReadAsWritten = this.spacesAreBlank && !this.read;
    const spots = isReadAsWritten
      ? sharedBlindSpots([...tests.map((test) => test.blindSpots), seesOnly(emptyValues)])
      : {};
    if (!list) return tests.length > 0 || this.field.required ? [...tidiness, stage(TESTS, spots)] : tidiness;
    const items = { list: listItems(list, emptyValues) };
    if ((this.read ? tests : this.filledTests).length === 0) return [...tidiness, stage(TESTS | TOKENS, items)];
    return [...tidiness, stage(TESTS, spots), stage(TOKENS, items)];
  }

  /** What the rules say of a text that may belong in this column, as a `RuleTest` does. */
  weigh(text: string, row: CellReader): boolean | undefined {
    const collector = new Collector();
    this.check(text, 0, text.length, row, collector);
    if (!collector.findings.some(isError)) return this.isSelective || undefined;
    // One misspelt word does not put a list in another column.
    const tokens = this.list?.dictionary ? tokenize(text, this.list) : [];
    if (tokens.some(({ param }) => param) && tokens.every(({ param, text }) => param ?? /\p{L}/u.test(text)))
      return true;
    // A rule that compares cells cannot tell, while it is open which they are.
    return row.reads > 0 && !this.list ? undefined : false;
  }

  /** The cell is `text` from `start` to `end`, untrimmed. */
  check(text: string, start: number, end: number, row: RowValues, collector: Collector, stages = ALL_STAGES): void {
    if (this.clean !== undefined && stages & TIDINESS && start < end) {
      const cell = text.slice(start, end);
      const tidy = this.clean(cell);
      if (tidy !== cell) collector.findings.push(untidyValue(this.field, this.index, cell, tidy));
    }
    const inner = trimmedStart(text, start, end);
    const from = this.trims ? inner : start;
    const to = this.trims ? trimmedEnd(text, inner, end) : end;
    const isBlank = this.spacesAreBlank ? inner === end : from === to && this.field.checksEmptyText !== true;
    if (isBlank || (this.emptyValues !== undefined && isAmong(this.emptyValues, text, from, to))) {
      if (stages & TESTS) this.checkBlank(row, collector);
      return;
    }
    if (stages & TESTS) {
      const value = this.read?.(text.slice(from, to));
      if (value === undefined) this.runTests(this.filledTests, text, from, to, row, collector);
      else this.runTests(this.tests, value, 0, value.length, row, collector);
    }
    if (this.list !== undefined && stages & TOKENS) this.checkTokens(text.slice(start, end), this.list, collector);
  }

  private checkBlank(row: RowValues, collector: Collector): void {
    const slug = this.field.slugOf === undefined ? "" : row.value(this.index);
    if (slug !== "") this.runTests(this.tests, slug, 0, slug.length, row, collector);
    else if (this.field.required && this.index >= 0) collector.findings.push(required(this.field, this.index));
    else this.runTests(this.implicitTests, "", 0, 0, row, collector);
  }

  private runTests(
    tests: readonly CellTest[],
    text: string,
    start: number,
    end: number,
    row: RowValues,
    collector: Collector,
  ): void {
    let hasError = false;
    let isSettled = false;
    for (let nth = 0; nth < tests.length; nth++) {
      const test = tests[nth];
      if (test === undefined || test.passes(text, start, end, row)) continue;
      if (isSettled || (hasError && test.severity === "warning")) continue;
      hasError ||= test.severity !== "warning";
      collector.findings.push(failedCellTest(test, this.index, this.field.name));
      isSettled = test.implicit === true || this.reportsOne;
      if (isSettled && !this.runsAll) return;
    }
  }

  private checkTokens(cell: string, list: ListRules, collector: Collector): void {
    const { field, index } = this;
    const tokens = tokenize(cell, list);
    for (const token of tokens) {
      if (token.state === "not-found" || token.decision) collector.missing.push({ index, text: token.text });
      const finding = findUnknownValue(field, list, index, token) ?? findDecidedValue(list, index, token);
      if (finding) collector.findings.push(finding);
    }
    // An unknown token already has an error, so it does not add `required`.
    if (field.required && tokens.every(({ state }) => state === "ignored"))
      collector.findings.push(required(field, index));
  }
}

/** An item is one token in any list, if neither it nor its delimiter could be part of another mark. */
export function listItems(list: ListRules, emptyValues: readonly string[]): ListItems {
  const marks = [...list.delimiters, ...(list.escape ? [list.escape] : [])];
  const standsAlone = (delimiter: string): boolean =>
    marks.every((mark) => mark === delimiter || !`${delimiter} `.split("").some((part) => mark.includes(part))) &&
    !emptyValues.some((empty) => empty.includes(delimiter.trim()));
  return {
    delimiters: list.delimiters.filter((delimiter) => delimiter !== list.escape && standsAlone(delimiter)),
    isItem: (item) =>
      !marks.some((mark) => item.includes(mark)) &&
      !emptyValues.some((empty) => trimEdges(empty) === trimEdges(item)) &&
      tokenize(item, list).length === 1,
  };
}
