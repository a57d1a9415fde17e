/**
 * `compareAs`: the rules that compare texts, made to ignore letter case or to compare slugs. Each keeps its own
 * message and suggestions, and only its test is replaced.
 */
import { uniqueKeyTest } from "../across-rows/unique-key";
import { type Fold, folderOf } from "../cell-reading";
import type { CellTest, ColumnContext, RowValues, Rule, UniqueKey } from "../model";
import { fieldAt } from "./check-scope";
import { itemsIn } from "./items";
import { keepingLast } from "./keep-last";

type Test = (value: string, row: RowValues) => boolean;
type Comparer = (params: readonly string[], fold: Fold, column: ColumnContext) => Test;

function among(wanted: boolean): Comparer {
  return (params, fold) => {
    const values = new Set(params.map(fold));
    return (value) => values.has(fold(value)) === wanted;
  };
}

function containing(wanted: boolean): Comparer {
  return (params, fold, { field }) => {
    const named = params.map(fold);
    return keepingLast((value) => {
      const items = itemsIn(value, field).map(({ text }) => fold(text));
      return named.every((item) => items.includes(item) === wanted);
    });
  };
}

function equalTo(wanted: boolean): Comparer {
  return (names, fold, column) => {
    const others = names.map((name) => column.indexOf(name));
    const isSame = (one: string, other: string): boolean => one === other || fold(one) === fold(other);
    return (value, row) => others.every((other) => other >= 0 && isSame(value, row.value(other)) === wanted);
  };
}

const inOtherList: Comparer = ([name = ""], fold, column) => {
  const other = column.indexOf(name.replace(/\.\*$/, ""));
  const field = fieldAt(column, other);
  const itemsOf = keepingLast((cell) => new Set(itemsIn(cell, field).map(({ text }) => fold(text))));
  return (value, row) => itemsOf(row.value(other)).has(fold(value));
};

const COMPARERS: ReadonlyMap<string, Comparer> = new Map([
  ["in", among(true)],
  ["not_in", among(false)],
  ["contains", containing(true)],
  ["doesnt_contain", containing(false)],
  ["same", equalTo(true)],
  ["different", equalTo(false)],
  ["in_array", inOtherList],
]);

/** Compiles a rule under its context's `compareAs`, and `unique` also under a `key`. */
export function compileComparing(rule: Rule, column: ColumnContext, key?: UniqueKey): CellTest | undefined {
  const test = rule.compile(column);
  if (!test) return undefined;
  const isExact = (column.compareAs ?? "exact") === "exact";
  if (rule.name === "unique" && (key || !isExact)) return { code: test.code, ...uniqueKeyTest(key ?? {}, column) };
  // A list in another row has its delimiters only here.
  const comparer = isExact && rule.name !== "in_array" ? undefined : COMPARERS.get(rule.name);
  const compare = comparer?.(rule.params, folderOf(column.compareAs), column);
  if (!compare) return test;
  // An earlier `exclude` rule lets every cell of a row pass, which only the rule's own test knows.
  const isWidened = rule.name === "in" || rule.name === "contains" || rule.name === "same";
  return {
    ...test,
    blindSpots: undefined,
    passes: (text, start, end, row) =>
      compare(text.slice(start, end), row) || (isWidened && test.passes(text, start, end, row)),
  };
}
