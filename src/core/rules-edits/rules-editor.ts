/**
 * Edits the fields of a rules file. A field that comes from `extends` is never changed where it is written: this file
 * gets an entry of the same name, with the keys that differ.
 */
import type { FieldKeys } from "../rules/change";
import { withBases } from "../rules/extends/base-rules";
import { extend } from "../rules/extends/merge";
import { type FieldEntry, rulesFileSchema } from "../rules/file/schema";
import { readWrittenRules, type WrittenField, type WrittenRules } from "../rules/file/written-rules";
import { FaultLog } from "../rules/json/fault";
import { JsonLocation } from "../rules/json/json-location";
import { isRecord, type JsonPath, JsonSource } from "../rules/json/json-source";
import { keepValidParts } from "../rules/json/valid-parts";
import type { RulesFiles } from "../rules/load/rules-files";
import { quoteValue } from "../text/wording";
import { JsonEditor } from "./json-editor";
import { printOneLine } from "./print-json";

/** A field as the JSON has it. Its keys may hold anything. */
type RawField = Readonly<Record<string, unknown>> & { readonly name: string };

export class RulesEditor extends JsonEditor {
  /** What `extends` gives. */
  private base: WrittenRules | undefined;
  private paired: { source: JsonSource; fields: ReadonlyMap<string, WrittenField> } | undefined;

  static async open(text: string, file: string, files: RulesFiles): Promise<RulesEditor> {
    const editor = new RulesEditor(text, files.host.nameOf(file));
    const name = editor.valueAt(["extends"]);
    if (name === undefined) return editor;
    const bare = JsonSource.fromText(JSON.stringify({ extends: name }), file);
    editor.base = await withBases(JsonLocation.root(bare, new FaultLog()), files, new Set());
    return editor;
  }

  get fieldsOrder(): unknown {
    return this.valueAt(["fieldsOrder"]) ?? this.base?.content.fieldsOrder;
  }

  /** Every field with its inherited keys, those of `extends` first. Decisions are only the file's own, if it has any. */
  get fields(): RawField[] {
    const merged = new Map<string, RawField>([...this.inherited].map(([name, { entry }]) => [name, { ...entry }]));
    for (const own of this.ownFields) {
      const below = this.inheritedField(own.name);
      const headers = below?.headers && { headers: [own.headers ?? [], below.headers].flat() };
      const keys = Object.entries<unknown>({ ...below, ...own, ...headers }).filter(([, value]) => value !== null);
      merged.set(own.name, { ...Object.fromEntries(keys), name: own.name });
    }
    return [...merged.values()];
  }

  field(name: string): RawField {
    const field = this.fields.find((each) => each.name === name);
    if (!field) throw this.refusal(`It has no field named ${quoteValue(name)}.`);
    return field;
  }

  inheritedField(name: string): WrittenField["entry"] | undefined {
    return this.inherited.get(name)?.entry;
  }

  /** The file that the path of the field's dictionary is written in, if that is not this one. */
  baseNamingDictionary(name: string): string | undefined {
    const isOwn = this.ownFields.some((field) => field.name === name && field.params !== undefined);
    return isOwn ? undefined : this.inherited.get(name)?.at("params").source.file;
  }

  /** The keys that the table's form shows. Refuses if one is of the wrong kind, since writing it anew would lose it. */
  formKeys(name: string): FieldEntry {
    const { type, required, rules, warn, default: fallback, delimiters, unknown, suspects, params } = this.field(name);
    const entry = { name, type, required, rules, warn, default: fallback, delimiters, unknown, suspects };
    const content = { fields: [{ ...entry, params: Array.isArray(params) ? [] : params }] };
    const log = new FaultLog();
    keepValidParts(rulesFileSchema(), content, JsonLocation.root(JsonSource.fromValue(content), log));
    if (log.faults[0]) throw this.refusal(`The field ${quoteValue(name)} has a mistake: ${log.faults[0].message}`);
    return content.fields[0] as FieldEntry;
  }

  /** Where the field stands in this file. An inherited one gets its entry now. */
  fieldPath(name: string): JsonPath {
    const fields = this.valueAt(["fields"]);
    const index = Array.isArray(fields) ? fields.findIndex((field) => isRecord(field) && field.name === name) : -1;
    if (index >= 0) return ["fields", index];
    this.apply(this.append(["fields"], [{ name: this.field(name).name }]));
    return this.fieldPath(name);
  }

  /** Where the field's dictionary stands in this file. It replaces an inherited one whole, so that is copied first. */
  dictionaryPath(name: string): JsonPath {
    const path = this.fieldPath(name);
    const { params } = this.field(name);
    if (params !== undefined && this.valueAt([...path, "params"]) === undefined)
      this.apply(this.set(path, [["params", params]]));
    return [...path, "params"];
  }

  /** Null takes an inherited key away. Inherited headers stay, since headers add up. */
  setKeys(name: string, keys: FieldKeys): void {
    const inherited = this.inheritedField(name);
    for (const key of Object.keys(keys) as (keyof FieldKeys)[]) {
      if (isSame(keys[key], this.field(name)[key])) continue;
      const path = this.fieldPath(name);
      const value = key === "headers" ? keys.headers?.filter((text) => !inherited?.headers?.includes(text)) : keys[key];
      if (isSame(value, inherited?.[key])) this.apply(this.remove(path, [key]));
      else if (Array.isArray(value) && Array.isArray(this.valueAt([...path, key])))
        this.updateList([...path, key], value);
      else this.apply(this.set(path, [[key, value ?? null]]));
    }
  }

  private get ownFields(): RawField[] {
    const fields = this.valueAt(["fields"]);
    const isField = (field: unknown): field is RawField => isRecord(field) && typeof field.name === "string";
    const seen = new Set<string>();
    // Of two with one name, the first counts.
    return Array.isArray(fields) ? fields.filter(isField).filter(({ name }) => !seen.has(name) && seen.add(name)) : [];
  }

  /** The base's fields, by the names that they have here. An entry may name one by its title or a header. */
  private get inherited(): ReadonlyMap<string, WrittenField> {
    const { base, source } = this;
    if (!base) return new Map();
    if (this.paired?.source === source) return this.paired.fields;
    const names = JsonSource.fromValue({ fields: this.ownFields.map(({ name }) => ({ name })) });
    const { fields } = extend(base, readWrittenRules(JsonLocation.root(names, new FaultLog())));
    this.paired = {
      source,
      fields: new Map(fields.slice(0, base.fields.length).map((field) => [field.entry.name, field])),
    };
    return this.paired.fields;
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return a === undefined || b === undefined ? a === b : printOneLine(a) === printOneLine(b);
}
