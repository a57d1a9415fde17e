/** `when` and `unless`: rules that a check holds other cells against, to tell whether it applies to a row. */
import { trimEdges } from "../../text/characters";
import { keepsKeys } from "../across-rows/reads-other-rows";
import { type Bindings, fillPlaceholders, placeholdersIn } from "../header-pattern";
import type { CellCondition, CheckCondition, ColumnContext, RowValues } from "../model";
import { type CheckScope, fieldAt, openName } from "./check-scope";
import { compileComparing } from "./comparisons";
import { compileWays, namesIn } from "./ways";

export type RowPredicate = (row: RowValues) => boolean;

/** Whether any of the conditions holds, with its open placeholders filled in any way. */
export function anyCondition(conditions: readonly CheckCondition[], scope: CheckScope, bound: Bindings): RowPredicate {
  const compile = (condition: CheckCondition, bindings: Bindings): RowPredicate[] => {
    const context = scope.contextWith(bindings);
    return condition.flatMap((cell) => compileCell(cell, context));
  };
  const alternatives = conditions.map((condition): RowPredicate => {
    // This first compilation tells what to remember of other rows. The ways may be hundreds, and wait until needed.
    const unbound = compile(condition, bound);
    if (openName(namesIn(condition), bound, scope.column) === undefined) return (row) => allHold(unbound, row);
    // What all ways have in common is compiled once, and tested first. A rule that keeps keys must keep its place.
    const isOrdered = condition.some(({ rules }) => rules.some(keepsKeys));
    const varying = condition.filter((cell) => isOrdered || hasOpenPlaceholder(cell, bound));
    const common = compile(
      condition.filter((cell) => !varying.includes(cell)),
      bound,
    );
    const waysFor = compileWays(varying, bound, scope.column, (bindings) => compile(varying, bindings));
    return (row) => allHold(common, row) && waysFor(row).some((predicates) => allHold(predicates, row));
  });
  return (row) => {
    for (const holds of alternatives) if (holds(row)) return true;
    return false;
  };
}

function hasOpenPlaceholder({ column, rules }: CellCondition, bound: Bindings): boolean {
  const texts = [column, ...rules.flatMap(({ params }) => params)];
  return texts.some((text) => placeholdersIn(fillPlaceholders(text, bound)).length > 0);
}

function allHold(predicates: readonly RowPredicate[], row: RowValues): boolean {
  for (const holds of predicates) if (!holds(row)) return false;
  return true;
}

/** A blank cell, or one without a column, is tested like any other text: it is not `numeric`, and is `not_in:a`. */
function compileCell({ column: name, rules }: CellCondition, context: ColumnContext): RowPredicate[] {
  const index = context.indexOf(name);
  const field = fieldAt(context, index) ?? { name, headers: [], required: false, rules: [] };
  const column = { ...context, field, index, compareAs: field.compareAs };
  return rules.map((rule): RowPredicate => {
    if (rule.name === "present") return () => index >= 0;
    if (rule.name === "required" || rule.name === "filled") return (row) => trimEdges(row.value(index)) !== "";
    const test = compileComparing(rule, column);
    if (!test) return () => true;
    return (row) => {
      const value = row.value(index);
      return test.passes(value, 0, value.length, row);
    };
  });
}
