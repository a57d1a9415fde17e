/** Turns one field of a Table Schema into a `Field`: its type, its constraints and, for categories, its dictionary. */
import { ruleOf, typeCheck } from "../checks/check";
import type { JsonLocation } from "../json/json-location";
import { isRecord } from "../json/json-source";
import { type ValidParts, withoutUndefined } from "../json/valid-parts";
import type { Field, ListRules, Rule } from "../model";
import { Categories } from "./categories";
import { constraintRules } from "./constraints";
import type { FieldType } from "./field-type";
import type { FieldDescriptor, TableSchema } from "./schema";
import { listDelimiter, TEXT, typeOf } from "./types";

export interface FieldDefaults {
  readonly missingValues: ValidParts<TableSchema>["missingValues"];
  readonly nullSequence: string | undefined;
  /** Whether the file must have a column for every field. */
  readonly needsColumn: boolean;
}

export interface TypedField extends Field {
  readonly type: FieldType;
}

export function buildField(
  descriptor: ValidParts<FieldDescriptor>,
  defaults: FieldDefaults,
  location: JsonLocation,
): TypedField {
  const { name, title, constraints = {}, missingValues = defaults.missingValues } = descriptor;
  const type = typeOf(descriptor, location);
  const required = constraints.required === true;
  if (descriptor.required && !required) location.at("required").warn('"required" has no effect outside "constraints".');
  const list = listOf(descriptor, type, location);
  // The `enum` of a list has become its dictionary.
  const cellConstraints =
    descriptor.type === "list" && list?.dictionary ? { ...constraints, enum: undefined } : constraints;
  return {
    name,
    title: titleOf(title),
    headers: [],
    type,
    valueType: namesType(descriptor) ? type : undefined,
    required,
    whenAbsent: required || defaults.needsColumn ? "missing-column" : undefined,
    display: descriptor.format === "uri" ? "link" : undefined,
    emptyValues: withoutUndefined([...valuesOf(missingValues), defaults.nullSequence]).filter((value) => value !== ""),
    checksEmptyText:
      missingValues !== undefined && !valuesOf(missingValues).includes("") && defaults.nullSequence !== "",
    rules: [...typeRules(descriptor, type), ...constraintRules(cellConstraints, type, location.at("constraints"))],
    list,
  };
}

/** Of translations, the default one, which has the empty key; else the English one, or the first. */
function titleOf(title: unknown): string | undefined {
  const choices = isRecord(title) ? [title[""], title.en, ...Object.values(title)] : [title];
  return choices.find((choice) => typeof choice === "string");
}

/** The type `any` says nothing of the values, and the format `any` nothing of the order of day and month. */
function namesType({ type = "any", format }: ValidParts<FieldDescriptor>): boolean {
  return type !== "any" && format !== "any";
}

function valuesOf<Value extends string | number>(
  items: readonly (Value | { readonly value: Value } | undefined)[] = [],
): Value[] {
  return withoutUndefined(items).map((item) => (typeof item === "object" ? item.value : item));
}

/** Its code is the type's name, or for a string the format's. */
function typeRules(
  { type: name = "string", format = "default" }: ValidParts<FieldDescriptor>,
  type: FieldType,
): Rule[] {
  if (type === TEXT) return [];
  return [
    ruleOf(name === "string" ? format : name, name === "string" || format === "default" ? [] : [format], (column) =>
      typeCheck(type, column, () => type.wanted),
    ),
  ];
}

/** Lists and categories become params, so they get tags, completion and suggestions. */
function listOf(
  { type, categories, constraints, delimiter }: ValidParts<FieldDescriptor>,
  fieldType: FieldType,
  location: JsonLocation,
): ListRules | undefined {
  if (typeof categories === "string")
    location.at("categories").warn("Categories in another resource are not supported, so they are not checked.");
  const scalars = constraints?.enum?.filter((value) => typeof value === "string" || typeof value === "number");
  const itemEnum = type === "list" && scalars?.length ? scalars : undefined;
  const values = itemEnum ?? (typeof categories === "object" ? valuesOf(categories) : undefined);
  if (type !== "list" && !values) return undefined;
  return {
    delimiters: type === "list" ? [listDelimiter(delimiter)] : [],
    dictionary: values && new Categories(values, fieldType.item ?? fieldType),
    missings: new Map(),
  };
}
