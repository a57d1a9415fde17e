/** What a field demands of a file that has no column for it. */
import type { CheckCondition, Field, FieldCheck } from "./model";

/**
 * A check that requires a value unless another column has one fails every row, if the file lacks that column too.
 * That is one fault of the file, so the field is reported as a missing column instead.
 */
export function asAbsent(field: Field, hasColumn: (name: string) => boolean): Field {
  const cannotHold = (condition: CheckCondition): boolean =>
    condition.some(({ column, rules }) => rules.some(({ name }) => name === "filled") && isLacking(column));
  // A name with a dot or a placeholder may stand for a cell of another row or column.
  const isLacking = (name: string): boolean => !/[.{]/.test(name) && !hasColumn(name);
  const failsEveryRow = ({ rules, when, unless, row }: FieldCheck): boolean =>
    rules.some(({ name, severity }) => name === "required" && severity === undefined) &&
    when.length === 0 &&
    row === undefined &&
    unless.every(cannotHold);
  return field.checks?.some(failsEveryRow) ? { ...field, whenAbsent: "missing-column", checks: undefined } : field;
}
