/** A Table Schema's type: a `ValueType`, and what the schema's constraints need to know of it besides. */
import { TEXT_TYPE, type Value, valueKey, type ValueType } from "../../columns/value-type";
import { EXACT_LENGTH, exactKey } from "../../values/exact-number";
import type { JsonLocation } from "../json/json-location";
import type { ValidParts } from "../json/valid-parts";
import type { FieldDescriptor } from "./schema";

export interface FieldType extends ValueType {
  /** Completes "must be …". */
  readonly wanted: string;
  /** What `minLength` and `maxLength` count. */
  readonly length?: { readonly unit: string; readonly of: (value: string) => number };
  /** For a constraint's value, which may be in the default form whatever the field's own. */
  readonly parseDefaultForm?: (value: string) => Value | undefined;
  /** For a type of numbers: a cell in the strict grammar, with every digit, which its value may have lost. */
  readonly numeralOf?: (value: string) => string;
  /** The type of a list's items. */
  readonly item?: FieldType;
}

/** Throws a `CsvError` if the field's format is not supported. */
export type TypeMaker = (field: ValidParts<FieldDescriptor>, format: string, location: JsonLocation) => FieldType;

/** A type like `base` that reads a cell with `parse`. */
export function parsedBy(
  wanted: string,
  parse: (value: string) => Value | undefined,
  base: ValueType = TEXT_TYPE,
): FieldType {
  return {
    ...base,
    wanted,
    accepts: (text, start, end) => parse(text.slice(start, end)) !== undefined,
    parse: (text, start, end) => parse(text.slice(start, end)),
  };
}

export function parseWhole(type: ValueType, value: string): Value | undefined {
  return type.parse(value, 0, value.length);
}

/** Equal for cells that mean the same. */
export function cellKey(type: FieldType, cell: string): string {
  const value = parseWhole(type, cell);
  return value === undefined ? cell : keyOf(value, numeralIn(type, cell, value));
}

/** `numeral` is the value as it was written, if it is a finite number. */
export function keyOf(value: Value, numeral: string | undefined): string {
  if (numeral === undefined) return valueKey(value);
  const rounded = String(Number(value));
  return numeral.length <= EXACT_LENGTH || exactKey(numeral) === exactKey(rounded) ? rounded : exactKey(numeral);
}

/** The cell's digits, if it holds a number other than `NaN` and `INF`. */
export function numeralIn({ numeralOf }: FieldType, cell: string, value: Value): string | undefined {
  const numeral = numeralOf?.(cell);
  return typeof value === "number" && !Number.isFinite(value) ? undefined : numeral;
}

/** Whether `minimum` and its kin apply. */
export function isOrdered({ kind }: ValueType): boolean {
  return kind === "integer" || kind === "number" || kind === "date";
}
