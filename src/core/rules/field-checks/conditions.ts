/** `when` and `unless`: rules that a check holds other cells against, to tell whether it applies to a row. */
import { trimEdges } from "../../text/characters";
import type { Bindings } from "../header-pattern";
import type { CellCondition, CheckCondition, ColumnContext, RowValues } from "../model";
import { type CheckScope, fieldAt, openName, waysToBind } from "./check-scope";
import { compileComparing } from "./comparisons";

export type RowPredicate = (row: RowValues) => boolean;

/** Whether any of the conditions holds, with its open placeholders filled in any way. */
export function anyCondition(conditions: readonly CheckCondition[], scope: CheckScope, bound: Bindings): RowPredicate {
  const compile = (condition: CheckCondition, bindings: Bindings): RowPredicate[] => {
    const context = scope.contextWith(bindings);
    return condition.flatMap((cell) => compileCell(cell, context));
  };
  // This first compilation tells what to remember of other rows. The ways may be hundreds, and wait until needed.
  const unbound = conditions.map((condition) => compile(condition, bound));
  const isOpen = openName(conditions.flatMap(namesIn), bound, scope.column) !== undefined;
  let alternatives = isOpen ? undefined : unbound;
  return (row) => {
    alternatives ??= conditions.flatMap((condition) =>
      waysToBind(namesIn(condition), bound, scope.column).map((bindings) => compile(condition, bindings)),
    );
    for (const predicates of alternatives) if (allHold(predicates, row)) return true;
    return false;
  };
}

export function namesIn(condition: CheckCondition): string[] {
  return condition.map(({ column }) => column);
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
  return rules.flatMap((rule): RowPredicate | [] => {
    if (rule.name === "present") return () => index >= 0;
    if (rule.name === "required" || rule.name === "filled") return (row) => trimEdges(row.value(index)) !== "";
    const test = compileComparing(rule, column);
    if (!test) return [];
    return (row) => {
      const value = row.value(index);
      return test.passes(value, 0, value.length, row);
    };
  });
}
