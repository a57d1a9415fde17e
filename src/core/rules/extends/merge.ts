/**
 * `extends`: lays a rules file over another, key by key. Which files the rules apply to is never inherited. Reading
 * the other file is left to `base-rules.ts`, unless it is a built-in set.
 */
import { headerKey } from "../../syntax/header-key";
import { builtInSet } from "../built-in/sets";
import type { JsonLocation } from "../json/json-location";
import { JsonSource } from "../json/json-source";
import { withoutUndefined } from "../json/valid-parts";
import { readWrittenRules, type WrittenField, type WrittenRules } from "../file/written-rules";

/** The built-in set of that name. `from` is any place whose faults are logged with the set's. */
export function builtInRules(name: string, from: JsonLocation): WrittenRules | undefined {
  const set = builtInSet(name);
  if (!set) return undefined;
  const written = readWrittenRules(from.rootOf(JsonSource.fromValue(set.content)));
  return { ...written, fields: written.fields.map((field) => ({ ...field, isBuiltIn: true })) };
}

export function extend(base: WrittenRules, own: WrittenRules): WrittenRules {
  const [below, above] = [base.content, own.content];
  return {
    content: {
      ...without(below, ["files", "recognize"]),
      ...above,
      flavor: { ...below.flavor, ...above.flavor },
      skipRows: [...(below.skipRows ?? []), ...(above.skipRows ?? [])],
      dismissed: [...(below.dismissed ?? []), ...(above.dismissed ?? [])],
    },
    fields: extendFields(base.fields, own.fields),
    at: (key, inner) => (states(above, key, inner) ? own : base).at(key, inner),
  };
}

/** The base's fields keep their order, and new ones follow. */
function extendFields(base: readonly WrittenField[], own: readonly WrittenField[]): WrittenField[] {
  const overrides = new Map<WrittenField, WrittenField>();
  const added = new Set(own);
  const pairBy = (keysOf: (field: WrittenField) => string[], ownKeyOf: (name: string) => string): void => {
    const free = base.filter((field) => !overrides.has(field));
    const byKey = new Map(free.toReversed().flatMap((field) => keysOf(field).map((key) => [key, field] as const)));
    for (const field of added) {
      const match = byKey.get(ownKeyOf(field.entry.name));
      if (!match || overrides.has(match)) continue;
      overrides.set(match, field);
      added.delete(field);
    }
  };
  pairBy(({ entry }) => [entry.name], String);
  // A field named as the file heads its column, such as "Variant Price", would else lose that column to the base's.
  pairBy(
    ({ entry }) => withoutUndefined([entry.name, entry.title, ...(entry.headers ?? [])]).map(headerKey),
    headerKey,
  );
  const inherited = base.map((field) => {
    const override = overrides.get(field);
    return override ? extendField(field, override) : { ...field, isInherited: true };
  });
  return [...inherited, ...added];
}

/** Headers and decisions add up. Every other key replaces the base's. */
function extendField(base: WrittenField, own: WrittenField): WrittenField {
  // The base's message speaks of the base's rules.
  const restates = own.entry.rules !== undefined || own.entry.warn !== undefined;
  const below = without(base.entry, [...own.dropped, ...(restates ? ["message"] : [])]);
  const formerName = base.entry.name === own.entry.name ? [] : [base.entry.name];
  const entry = {
    ...below,
    ...own.entry,
    headers: [...(own.entry.headers ?? []), ...formerName, ...(below.headers ?? [])],
    ...(below.missings && { missings: { ...below.missings, ...own.entry.missings } }),
  };
  return { ...own, entry, at: (key, inner) => (states(own.entry, key, inner) ? own : base).at(key, inner) };
}

function without<Entry extends object>(entry: Entry, keys: readonly string[]): Partial<Entry> {
  return Object.fromEntries(Object.entries(entry).filter(([key]) => !keys.includes(key))) as Partial<Entry>;
}

function states(entry: object, key: string, inner: string | undefined): boolean {
  const value: unknown = (entry as Record<string, unknown>)[key];
  return value !== undefined && (inner === undefined || Object.hasOwn(value as object, inner));
}
