import type { Objection } from "../model";
import type { Sound } from "../source/keep-sound";
import type { Spot } from "../source/spot";
import type { FieldDescriptor } from "./schema";

/** What a cell means, which is what constraints and keys compare. Dates are numbers, and JSON is its own text. */
export type Logical = number | bigint | string;

export interface FieldType {
  /** Completes "must be …". */
  readonly wanted: string;
  /** Undefined if the span is not of this type. */
  readonly read: (text: string, start: number, end: number) => Logical | undefined;
  /** Whether `minimum` and its kin apply. */
  readonly isOrdered?: boolean;
  /** What `minLength` and `maxLength` count. */
  readonly length?: { readonly unit: string; readonly of: (value: string) => number };
  /** For a type that can offer fixes. */
  readonly explain?: (label: string, value: string) => Objection;
  /** For a constraint's value, which may be in the default form whatever the field's own. */
  readonly readDefaultForm?: (value: string) => Logical | undefined;
}

/** Throws a `CsvError` if the field's format is not supported. */
export type TypeMaker = (field: Sound<FieldDescriptor>, format: string, spot: Spot) => FieldType;

export function fromText(wanted: string, read: (value: string) => Logical | undefined): FieldType {
  return { wanted, read: (text, start, end) => read(text.slice(start, end)) };
}

export function readWhole(type: FieldType, value: string): Logical | undefined {
  return type.read(value, 0, value.length);
}

/** Equal for cells that mean the same. */
export function keyOf(type: FieldType, value: string): string {
  return String(readWhole(type, value) ?? value);
}

export function unlessNaN(number: number): number | undefined {
  return Number.isNaN(number) ? undefined : number;
}
