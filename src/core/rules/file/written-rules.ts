/**
 * A rules file whose shape is checked, but which is not yet built. Each key knows where it stands, so that a fault is
 * reported in the right file after `extends` has merged several.
 */
import { quoteValue } from "../../text/wording";
import type { JsonLocation } from "../json/json-location";
import { isRecord } from "../json/json-source";
import { keepValidParts, type Shape, type ValidParts } from "../json/valid-parts";
import { isUsableGlob, MAX_WILDCARDS } from "./globs";
import { type FieldEntry, type RulesFile, rulesFileSchema } from "./schema";

/** Where a key is written, or a key inside that one. */
type Locator = (key: string, inner?: string) => JsonLocation;

export interface WrittenField {
  readonly entry: ValidParts<FieldEntry>;
  /** Keys that are `null`, which takes an inherited key away. */
  readonly dropped: readonly string[];
  /** The file itself has no entry for the field. */
  readonly isInherited: boolean;
  readonly isBuiltIn?: boolean;
  readonly at: Locator;
}

export interface WrittenRules {
  readonly content: Omit<ValidParts<RulesFile>, "fields">;
  readonly fields: readonly WrittenField[];
  readonly at: Locator;
}

let schema: Shape<RulesFile> | undefined;

export function readWrittenRules(root: JsonLocation): WrittenRules {
  const { value, dropped } = withoutNullKeys(root.source.value);
  const { fields: entries = [], ...content } = keepValidParts((schema ??= rulesFileSchema()), value, root) ?? {};
  content.files?.forEach((glob = "", index) => {
    if (isUsableGlob(glob)) return;
    root.at("files").at(index).error(`This glob is too long, or has more than ${MAX_WILDCARDS} wildcards.`);
  });
  const fields = new Map<string, WrittenField>();
  entries.forEach((entry, index) => {
    if (!entry) return;
    const at = locatorOf(root.at("fields").at(index));
    if (fields.has(entry.name)) at("name").error(`There is already a field named ${quoteValue(entry.name)}.`);
    else fields.set(entry.name, { entry, dropped: dropped[index] ?? [], isInherited: false, at });
  });
  return { content, fields: [...fields.values()], at: locatorOf(root) };
}

function locatorOf(location: JsonLocation): Locator {
  return (key, inner) => (inner === undefined ? location.at(key) : location.at(key).at(inner));
}

/** Only a file that extends another may set a field's key to `null`. `dropped` has those keys, for each field. */
function withoutNullKeys(value: unknown): { value: unknown; dropped: string[][] } {
  if (!isRecord(value) || value.extends === undefined || !Array.isArray(value.fields)) return { value, dropped: [] };
  const written: unknown[] = value.fields;
  const dropped = written.map((entry) =>
    isRecord(entry) ? Object.keys(entry).filter((key) => entry[key] === null) : [],
  );
  const fields = written.map((entry) =>
    isRecord(entry) ? Object.fromEntries(Object.entries(entry).filter(([, inner]) => inner !== null)) : entry,
  );
  return { value: { ...value, fields }, dropped };
}
