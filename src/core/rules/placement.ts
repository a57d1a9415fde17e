/** Decides which field each column has: by `fieldsOrder`, else by header, else in order. */
import { type Bindings, patternMatcher, placeholdersIn } from "./header-pattern";
import type { Field, Rules } from "./model";
import { headerKey } from "../syntax/header-key";

/** Every text that a field's column may be headed by. */
export function namesOf({ headers, name, title }: Field): string[] {
  return [...headers, name, ...(title === undefined ? [] : [title])];
}

/** Each column's field. `headers` is undefined for a file without a header row. */
export function placeFields(rules: Rules, headers: readonly string[] | undefined): (Field | undefined)[] {
  const { fields, fieldsOrder } = rules;
  if (!fieldsOrder) return headers ? placeByHeader(fields, headers) : [...fields];
  const byName = new Map(fields.map((field) => [field.name, field]));
  return fieldsOrder.slice(0, headers?.length).map((name) => (name === null ? undefined : byName.get(name)));
}

/** The surest matches go first, so that `Size` and `size` can each have their own field. */
function placeByHeader(fields: readonly Field[], headers: readonly string[]): (Field | undefined)[] {
  const placed: (Field | undefined)[] = headers.map(() => undefined);
  const waiting = new Set(fields.filter(({ repeats }) => !repeats));
  const place = (namesFor: (field: Field) => readonly string[], keyOf: (text: string) => string): void => {
    if (waiting.size === 0) return;
    const free = new Map<string, number[]>();
    for (let index = headers.length - 1; index >= 0; index--) {
      if (placed[index]) continue;
      const key = keyOf(headers[index] ?? "");
      const indexes = free.get(key) ?? [];
      indexes.push(index);
      free.set(key, indexes);
    }
    for (const field of waiting) {
      const index = namesFor(field)
        .map((name) => free.get(keyOf(name)))
        .find((indexes) => indexes?.length)
        ?.pop();
      if (index === undefined) continue;
      placed[index] = field;
      waiting.delete(field);
    }
  };
  place((field) => field.headers, String);
  place(namesOf, String);
  place(namesOf, headerKey);
  for (const field of fields) if (field.repeats) placeRepeats(field, headers, placed);
  return placed;
}

/** Each free column that matches gets a copy of the field, which is called by that column's header. */
function placeRepeats(field: Field, headers: readonly string[], placed: (Field | undefined)[]): void {
  const matchers = namesOf(field).map((name): ((header: string) => Bindings | undefined) => {
    if (placeholdersIn(name).length > 0) return patternMatcher(name);
    const key = headerKey(name);
    return (header) => (headerKey(header) === key ? {} : undefined);
  });
  headers.forEach((header, index) => {
    const bindings = placed[index] ? undefined : matchers.map((match) => match(header)).find(Boolean);
    if (bindings) placed[index] = { ...field, title: header, bindings };
  });
}
