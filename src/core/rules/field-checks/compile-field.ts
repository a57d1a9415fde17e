/**
 * Compiles all that a field demands into tests for its column: its `rules`, its `warn` and each of its `checks`. A
 * rule that needs none of a check's features stays the bare test that it was, and costs the row loop nothing more.
 */
import { keepsKeys } from "../across-rows/reads-other-rows";
import type { RelatedContext } from "../across-rows/related-rows";
import type { Bindings } from "../header-pattern";
import type { CellTest, CheckCondition, FieldCheck, RowValues, Rule, RuleFailure } from "../model";
import { CheckScope, openName } from "./check-scope";
import { compileComparing } from "./comparisons";
import { anyCondition } from "./conditions";
import { chooseItems, type Item } from "./items";
import { compileWays, namesIn } from "./ways";
import { wordFailure } from "./wording";

/** Those that give errors come first. */
export function compileField(column: RelatedContext): CellTest[] {
  const { rules, warn = [], checks = [], message } = column.field;
  const own = { rules: [...rules, ...warn], when: [], unless: [], message };
  const tests = [own, ...checks].flatMap((check) => compileCheck(check, column));
  return [...tests.filter(({ severity }) => !severity), ...tests.filter(({ severity }) => severity)];
}

export function compileCheck(check: FieldCheck, base: RelatedContext): CellTest[] {
  const column = { ...base, compareAs: check.compareAs ?? base.field.compareAs };
  const { bindings = {} } = column.field;
  const [only, second] = check.when;
  const isOpen = only && !second && openName(namesIn(only), bindings, column) !== undefined;
  return check.rules.flatMap(
    (rule) => (isOpen ? compileEachWay(rule, check, column, only) : compileRule(rule, check, column, bindings)) ?? [],
  );
}

/** A placeholder that a lone `when` brings in is bound for the rules too, so the check is made for each of its values. */
function compileEachWay(
  rule: Rule,
  check: FieldCheck,
  column: RelatedContext,
  when: CheckCondition,
): CellTest | undefined {
  const { bindings = {} } = column.field;
  const unbound = compileRule(rule, check, column, bindings);
  if (!unbound) return undefined;
  const scope = new CheckScope(column, bindings);
  // A condition on the item cannot be tried on the whole cell.
  const isOfItem = check.items !== undefined && namesIn(when).includes(column.field.name);
  const appliesSomehow = isOfItem ? undefined : compileApplies({ ...check, unless: [] }, scope, bindings);
  const testsFor = compileWays(when, bindings, column, (way) => compileRule(rule, check, column, way));
  const failedTest = (text: string, start: number, end: number, row: RowValues): CellTest | undefined => {
    scope.at(row);
    if (appliesSomehow?.() === false) return undefined;
    return testsFor(row).find((test) => test?.passes(text, start, end, row) === false);
  };
  return {
    ...unbound,
    blindSpots: undefined,
    passes: (text, start, end, row) => !failedTest(text, start, end, row),
    explain: (value, row) => (failedTest(value, 0, value.length, row) ?? unbound).explain(value, row),
  };
}

function compileRule(rule: Rule, check: FieldCheck, column: RelatedContext, bindings: Bindings): CellTest | undefined {
  const scope = new CheckScope(column, bindings);
  const test = compileComparing(rule, scope.column, check.key);
  // Without its column a cell is blank, so nothing need be remembered for any other rule.
  if (!test || (column.index < 0 && !test.implicit)) return undefined;
  const applies = compileApplies(check, scope, bindings);
  const isWorded = rule.severity !== undefined || check.message !== undefined || check.suggest !== undefined;
  if (!applies && !isWorded && !check.items) return test;

  const passes = guard(test, applies, keepsKeys(rule));
  const failingItem = (cell: string, row: RowValues): Item | undefined =>
    check.items &&
    chooseItems(cell, column.field, check.items).find(({ text }) => !passes(text, 0, text.length, scope.at(row, text)));
  return {
    code: test.code,
    severity: rule.severity,
    implicit: test.implicit,
    blindSpots: check.items ? undefined : test.blindSpots,
    passes: check.items
      ? (text, start, end, row) => !failingItem(text.slice(start, end), row)
      : applies
        ? (text, start, end, row) => passes(text, start, end, scope.at(row))
        : passes,
    explain(cell, row): RuleFailure {
      const item = failingItem(cell, row);
      const value = item?.text ?? cell;
      const failure = test.explain(value, scope.at(row, item?.text));
      const relatedRow = failure.relatedRow ?? scope.relatedRow();
      return { ...wordFailure({ ...failure, relatedRow }, { rule, check, label: column.label, value }), part: item };
    },
  };
}

/** Most cells pass, and then the conditions need not be looked at, which also lets the checker cache the cell. */
function guard(test: CellTest, applies: (() => boolean) | undefined, remembers: boolean): CellTest["passes"] {
  if (!applies) return test.passes.bind(test);
  if (remembers) return (text, start, end, row) => !applies() || test.passes(text, start, end, row);
  return (text, start, end, row) => test.passes(text, start, end, row) || !applies();
}

/** Whether the check applies to the scope's row. Undefined if it applies to all. */
function compileApplies(
  { when, unless, row }: FieldCheck,
  scope: CheckScope,
  bindings: Bindings,
): (() => boolean) | undefined {
  const isMeant = when.length > 0 ? anyCondition(when, scope, bindings) : undefined;
  const isExempt = unless.length > 0 ? anyCondition(unless, scope, bindings) : undefined;
  const group = row && scope.column.related?.group;
  if (group) scope.use(group);
  if (!isMeant && !isExempt && scope.links.length === 0) return undefined;
  return () =>
    scope.hasLinkedRows() &&
    (!group || (group.follow(scope) === undefined) === (row === "first")) &&
    (isMeant?.(scope) ?? true) &&
    !isExempt?.(scope);
}
