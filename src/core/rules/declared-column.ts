/** Turns what a field's rules say of its values into the column model. Rules that name no type declare none. */
import { type Column, listType, type ValueType } from "../columns/value-type";
import type { NumberNotation } from "../values/number";
import type { Field } from "./model";

/** Where a field has several rules that name a type, the first of these says the most. */
const PRECEDENCE = ["date_format", "date", "boolean", "integer", "decimal", "numeric"];

export function declaredType(field: Field, notation: NumberNotation): ValueType | undefined {
  if (field.valueType) return field.valueType;
  const [rule] = PRECEDENCE.flatMap((name) => field.rules.filter((candidate) => candidate.name === name));
  return rule?.type?.(notation) ?? (field.list && listType(field.list));
}

export function declaredColumn(field: Field | undefined, index: number, notation: NumberNotation): Column | undefined {
  const type = field && declaredType(field, notation);
  return type && { index, type, nullValues: field.emptyValues ?? [], source: "declared" };
}
