/**
 * Checks the cells of one column against its field, for `TableChecks`. It runs for every cell, so a valid one must
 * stay cheap.
 */
import type { Layout } from "../layout/layout";
import { MAX_CELL_LENGTH } from "../limits";
import { findDecidedValue } from "../problems/decided-value";
import { failedCellTest } from "../problems/failed-rule";
import { required } from "../problems/required";
import { findUnknownValue } from "../problems/unknown-value";
import { untidyValue } from "../problems/untidy-value";
import type { RelatedRows } from "../rules/across-rows/related-rows";
import { type Cleaner, cleanerOf } from "../rules/clean";
import { declaredType } from "../rules/declared-column";
import { ignoresDigits, ignoresDoubledQuotes, ignoresFilledCells } from "../rules/field-checks/blind-spots";
import { compileField } from "../rules/field-checks/compile-field";
import type { CellTest, Field, ListRules, RowValues, TableContext } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { isAmong, trimmedEnd, trimmedStart } from "../text/characters";
import { makeVisible } from "../text/wording";
import type { CellReader } from "./cell-reader";
import { Collector, isError } from "./check-result";
import { KnownItems } from "./known-items";
import { CELLS_BEFORE_CACHING, ValidCellCache } from "./valid-cell-cache";

/** Rules that take no longer than a lookup in the cache, unless the cell is tiny. */
const QUICK_RULES = new Set([
  "required",
  "nullable",
  "string",
  "integer",
  "numeric",
  "min",
  "max",
  "between",
  "intact",
]);
/** A lookup reads a cell slower than a pattern does, so the cache serves only cells up to these lengths. */
const LONGEST_CACHED = { quickRules: 2, otherRules: 40, list: MAX_CELL_LENGTH };
const LONG_DICTIONARY = 500;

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
  /** See `blind-spots.ts`. */
  readonly ignoresDigits: boolean;
  readonly ignoresDoubledQuotes: boolean;
  private readonly tests: readonly CellTest[];
  /** Those that could fail a cell that is not blank, and those that run on one that is. */
  private readonly filledTests: readonly CellTest[];
  private readonly implicitTests: readonly CellTest[];
  /** Copied from the field, since fields come in many shapes, which slows the row loop. */
  private readonly list: ListRules | undefined;
  private readonly cache: ValidCellCache | KnownItems;
  /** False for a list with further rules: a new mix of known tokens might break those, so only the tokens are cached. */
  private readonly cacheCoversAll: boolean;
  private readonly longestCached: number;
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
  /** With a cache of its own, since a list of known tokens may yet be untidy. */
  private readonly tidying: { readonly clean: Cleaner; readonly cache: ValidCellCache } | undefined;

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
    this.cache =
      field.list && KnownItems.suits(field.list, LONG_DICTIONARY)
        ? new KnownItems(field.list)
        : new ValidCellCache(layout.rules.fields.length, field.list !== undefined, CELLS_BEFORE_CACHING);
    this.emptyValues = field.emptyValues?.length ? field.emptyValues : undefined;
    this.cacheCoversAll = !field.list || (this.tests.length === 0 && !this.emptyValues);
    const isQuick = this.tests.every(({ code }) => QUICK_RULES.has(code));
    this.longestCached = LONGEST_CACHED[field.list ? "list" : isQuick ? "quickRules" : "otherRules"];
    const { kind = "text" } = declaredType(field, layout) ?? {};
    const hasChoices = field.list?.dictionary !== undefined || field.rules.some(({ name }) => name === "in");
    this.isSelective = hasChoices || (kind !== "text" && kind !== "list");
    this.trims = field.trim ?? layout.rules.trim;
    this.read = layout.readers[index];
    this.reportsOne = field.bail === true || (field.checks?.length ?? 0) > 0;
    this.runsAll = field.checks !== undefined || field.references !== undefined;
    this.spacesAreBlank = !layout.rules.isTableSchema;
    const clean = cleanerOf(field);
    const isReadAsWritten = this.spacesAreBlank && !this.read && !clean;
    this.ignoresDigits = isReadAsWritten && ignoresDigits(field);
    this.ignoresDoubledQuotes = isReadAsWritten && ignoresDoubledQuotes(field);
    this.filledTests = this.tests.filter(({ code }) => !(isReadAsWritten && ignoresFilledCells(field, code)));
    this.tidying = clean && {
      clean,
      cache: new ValidCellCache(layout.rules.fields.length, false, CELLS_BEFORE_CACHING),
    };
  }

  /** Whether any cell could fail. */
  get isNeeded(): boolean {
    if (this.index < 0) return this.implicitTests.length > 0;
    return this.tests.length > 0 || this.field.required || this.field.list !== undefined || this.tidying !== undefined;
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
  check(text: string, start: number, end: number, row: CellReader, collector: Collector): void {
    if (this.tidying !== undefined) this.checkTidiness(text, start, end, collector);
    if (!this.cacheCoversAll || end - start > this.longestCached) {
      this.checkUncached(text, start, end, row, collector);
      return;
    }
    if (this.cache.has(text, start, end)) return;
    // A result that depends on other cells or rows cannot be cached by this text alone.
    const before = collector.size + row.reads;
    this.checkUncached(text, start, end, row, collector);
    if (collector.size + row.reads === before) this.cache.add(text, start, end, this.list);
  }

  private checkTidiness(text: string, start: number, end: number, collector: Collector): void {
    const { tidying } = this;
    if (tidying === undefined || start === end || tidying.cache.has(text, start, end)) return;
    const cell = text.slice(start, end);
    const tidy = tidying.clean(cell);
    if (tidy === cell) tidying.cache.add(text, start, end, undefined);
    else collector.findings.push(untidyValue(this.field, this.index, cell, tidy));
  }

  private checkUncached(text: string, start: number, end: number, row: RowValues, collector: Collector): void {
    const inner = trimmedStart(text, start, end);
    const from = this.trims ? inner : start;
    const to = this.trims ? trimmedEnd(text, inner, end) : end;
    const isBlank = this.spacesAreBlank ? inner === end : from === to && this.field.checksEmptyText !== true;
    if (isBlank || (this.emptyValues !== undefined && isAmong(this.emptyValues, text, from, to))) {
      const slug = this.field.slugOf === undefined ? "" : row.value(this.index);
      if (slug !== "") this.runTests(this.tests, slug, 0, slug.length, row, collector);
      else if (this.field.required && this.index >= 0) collector.findings.push(required(this.field, this.index));
      else this.runTests(this.implicitTests, "", 0, 0, row, collector);
      return;
    }
    const value = this.read?.(text.slice(from, to));
    if (value === undefined) this.runTests(this.filledTests, text, from, to, row, collector);
    else this.runTests(this.tests, value, 0, value.length, row, collector);
    const { list } = this;
    if (list === undefined || (!this.cacheCoversAll && this.cache.has(text, start, end))) return;
    const before = collector.size;
    this.checkTokens(text.slice(start, end), list, collector);
    if (!this.cacheCoversAll && collector.size === before) this.cache.add(text, start, end, list);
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
