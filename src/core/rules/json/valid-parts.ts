/** Validates JSON against a zod schema part by part, so that one mistake in the rules does not void the rest. */
import * as z from "zod/mini";
import { quoteValue } from "../../text/wording";
import type { JsonLocation } from "./json-location";
import { isRecord } from "./json-source";

/** A value without its faulty parts. A faulty item leaves a gap, so that the others keep their indexes. */
export type ValidParts<Value> = Value extends readonly (infer Item)[]
  ? readonly (ValidParts<Item> | undefined)[]
  : Value extends object
    ? { readonly [Key in keyof Value]: ValidParts<Value[Key]> }
    : Value;

/** A schema that accepts exactly a type, and changes nothing. */
export type Shape<Value> = z.ZodMiniType<Value, Value>;

type Schema = z.core.$ZodType;
type Definition = z.core.$ZodTypes["_zod"]["def"];

const definitionOf = (schema: Schema): Definition => (schema as z.core.$ZodTypes)._zod.def;

/**
 * Checks a value against a schema, reports each fault at its own place, and keeps the valid parts. Zod alone gives
 * all or nothing, and cannot say which branch of a union was meant.
 */
export function keepValidParts<Value>(
  schema: Shape<Value>,
  value: unknown,
  location: JsonLocation,
): ValidParts<Value> | undefined {
  return keep(schema, value, location) as ValidParts<Value> | undefined;
}

export function withoutUndefined<Item>(items: readonly (Item | undefined)[] = []): Item[] {
  return items.filter((item) => item !== undefined);
}

function keep(schema: Schema, value: unknown, location: JsonLocation): unknown {
  const meant = branchFor(schema, value);
  if (!meant) {
    location.error(`${subjectOf(location)} must be ${expectationOf(schema)}${endingFor(schema, value, location)}`);
    return undefined;
  }
  const definition = definitionOf(meant);
  if (definition.type === "array" && Array.isArray(value)) {
    return Array.from(value, (item, index) => keep(definition.element, item, location.at(index)));
  }
  if (!isRecord(value)) return value;
  if (definition.type === "object") return keepValidKeys(definition, value, location);
  if (definition.type !== "record") return value;
  const entries = Object.entries(value).map(([key, item]) => [key, keep(definition.valueType, item, location.at(key))]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

function keepValidKeys(
  { shape, catchall }: z.core.$ZodObjectDef,
  value: Record<string, unknown>,
  location: JsonLocation,
): unknown {
  const kept: Record<string, unknown> = {};
  let isComplete = true;
  // `for…in` makes no arrays, which counts in a dictionary of 100,000 entries.
  for (const key in shape) {
    const schema = shape[key] as Schema;
    const isRequired = definitionOf(schema).type !== "optional";
    if (value[key] !== undefined) {
      const inner = keep(schema, value[key], location.at(key));
      if (inner !== undefined) kept[key] = inner;
    } else if (isRequired) location.error(`The key "${key}" is missing here.`);
    if (isRequired && kept[key] === undefined) isComplete = false;
  }
  if (catchall && Object.keys(value).some((key) => !Object.hasOwn(shape, key))) {
    reportOtherKeys(Object.keys(value), Object.keys(shape), definitionOf(catchall).type === "never", location);
  }
  return isComplete ? kept : undefined;
}

/** In our own format a misspelt key turns off a check that was wanted. Any other may come from a later release. */
function reportOtherKeys(
  keys: readonly string[],
  known: readonly string[],
  isOwnFormat: boolean,
  location: JsonLocation,
): void {
  const unused = known.filter((name) => !keys.includes(name));
  for (const key of keys.filter((written) => !known.includes(written))) {
    const hint = location.hint(key, unused);
    const place = location.at(key).narrowedTo({ key: true });
    if (!isOwnFormat) place.warn(`${quoteValue(key)} is not supported, and has no effect.${hint}`);
    else if (hint) place.error(`Unknown key ${quoteValue(key)}.${hint}`);
    else place.warn(`Unknown key ${quoteValue(key)}. It has no effect.`);
  }
}

/** The schema, or the branch of it, that the value is written for. What is inside the value is not looked at. */
function branchFor(schema: Schema, value: unknown): Schema | undefined {
  const definition = definitionOf(schema);
  switch (definition.type) {
    case "optional":
      return branchFor(definition.innerType, value);
    case "lazy":
      return branchFor((schema as z.core.$ZodLazy)._zod.innerType, value);
    case "union":
      for (const option of definition.options) {
        const branch = branchFor(option, value);
        if (branch) return branch;
      }
      return undefined;
    case "array":
      return Array.isArray(value) ? schema : undefined;
    case "object":
    case "record":
      return isRecord(value) ? schema : undefined;
    case "string":
    case "number":
    case "boolean":
      // Asking zod costs an issue object for each miss, which adds up in a dictionary.
      if (typeof value !== definition.type) return undefined;
      return !definition.checks?.length || z.safeParse(schema, value).success ? schema : undefined;
    default:
      return z.safeParse(schema, value).success ? schema : undefined;
  }
}

function subjectOf({ key }: JsonLocation): string {
  if (key === undefined) return "The content";
  return typeof key === "number" ? "This item" : quoteValue(key);
}

const EXPECTATIONS: Readonly<Record<string, string>> = {
  string: "a string",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

function expectationOf(schema: Schema): string {
  const options = alternativesOf(schema).flatMap((option) => {
    const { type } = definitionOf(option);
    const values = [...(option._zod.values ?? [])].map((value) => JSON.stringify(value));
    return values.length > 0 ? values : (z.globalRegistry.get(option)?.title ?? EXPECTATIONS[type] ?? type);
  });
  return options.join(", ").replace(/, ([^,]+|",")$/, " or $1");
}

function alternativesOf(schema: Schema): readonly Schema[] {
  const definition = definitionOf(schema);
  if (definition.type === "optional") return alternativesOf(definition.innerType);
  if (definition.type === "lazy") return alternativesOf(definition.getter());
  return definition.type === "union" ? definition.options.flatMap(alternativesOf) : [schema];
}

function endingFor(schema: Schema, value: unknown, location: JsonLocation): string {
  if (typeof value !== "string") return typeof value === "number" ? `, not ${value}.` : ".";
  const words = [...(schema._zod.values ?? [])].filter((word) => typeof word === "string");
  return `, not ${quoteValue(value)}.${location.hint(value, words)}`;
}
