/** Turns a rules file's content into `Rules`. A faulty part is reported and left out, and the rest still applies. */
import { quoteValue } from "../../text/wording";
import type { TableLink } from "../checks/value-set";
import type { JsonLocation } from "../json/json-location";
import { usableFlavor } from "../json/stated-flavor";
import { withoutUndefined } from "../json/valid-parts";
import { readRuleString } from "../laravel/rule-string";
import { type Field, type ListRules, NO_RULES, type Rules } from "../model";
import { readMissings, readParams, type WrittenDictionary } from "./params";
import { asWarning } from "./warnings";
import type { WrittenField, WrittenRules } from "./written-rules";

const DEFAULT_DELIMITERS: readonly string[] = [";", ","];
const LIST_KEYS = ["params", "missings", "unknown", "delimiters", "escape"] as const;

/** Rules whose `links` are still to be filled in. */
export interface BuiltRules {
  readonly rules: Rules;
  readonly links: readonly TableLink[];
  /** By the field's name. */
  readonly dictionaries?: ReadonlyMap<string, WrittenDictionary>;
}

/** The dictionaries that could be read from files of their own, by the field's name. */
type DictionaryFiles = ReadonlyMap<string, WrittenDictionary | undefined>;

/** A rules file whose shape is checked. It becomes rules once the dictionaries that it names are read. */
export class RulesFileDraft {
  private readonly links: TableLink[] = [];
  private readonly dictionaries = new Map<string, WrittenDictionary>();
  private readonly names: ReadonlySet<string>;

  constructor(private readonly written: WrittenRules) {
    this.names = new Set(written.fields.map(({ entry }) => entry.name));
  }

  get dictionaryFiles(): { readonly field: string; readonly path: string; readonly location: JsonLocation }[] {
    return this.written.fields.flatMap(({ entry: { name, type, params }, at }) =>
      type === "param" && typeof params === "string" ? { field: name, path: params, location: at("params") } : [],
    );
  }

  build(files: DictionaryFiles): BuiltRules {
    const { links, dictionaries } = this;
    const { content, fields, at } = this.written;
    const statements = Object.entries(content.flavor ?? {});
    const rules: Rules = {
      ...NO_RULES,
      flavor: usableFlavor(
        statements.map(([key, value]) => [{ [key]: value }, at("flavor", key)]),
        "error",
      ),
      trim: this.trim,
      recognize:
        content.recognize && withoutUndefined(content.recognize).map((names) => withoutUndefined([names].flat())),
      skipRows: withoutUndefined(content.skipRows),
      dismissed: content.dismissed && withoutUndefined(content.dismissed),
      fieldsOrder: content.fieldsOrder?.map((name, index) => this.checkedName(name, index)),
      fields: fields.map((field) => this.buildField(field, files)),
    };
    return { rules, links, dictionaries };
  }

  private get trim(): boolean {
    return this.written.content.trim ?? true;
  }

  private checkedName(name: string | null | undefined, index: number): string | null {
    if (typeof name !== "string" || this.names.has(name)) return name ?? null;
    const location = this.written.at("fieldsOrder").at(index);
    const message = `There is no field named ${quoteValue(name)}.${location.hint(name, this.names)}`;
    location.warn(message);
    return null;
  }

  private buildField(written: WrittenField, files: DictionaryFiles): Field {
    const { entry, at } = written;
    const setting = { fieldName: entry.name, trim: this.trim, links: this.links };
    const rules = readRuleString(entry.rules ?? [], at("rules"), setting);
    const besideRules = {
      ...setting,
      alongside: rules.map(({ name, params }) => ({ name, params, location: at("rules") })),
    };
    const warn = readRuleString(entry.warn ?? [], at("warn"), besideRules).map(asWarning);
    const has = (name: string): boolean => rules.some((rule) => rule.name === name);
    const required = entry.required === true || has("required");
    const whenAbsent = required ? "missing-column" : has("present") ? "present" : undefined;
    return {
      name: entry.name,
      inherited: written.isInherited,
      title: entry.title,
      headers: withoutUndefined(entry.headers),
      required,
      whenAbsent: has("sometimes") ? undefined : whenAbsent,
      bail: has("bail"),
      default: entry.default === undefined ? undefined : String(entry.default),
      emptyValues: entry.emptyValues && withoutUndefined(entry.emptyValues),
      display: entry.display,
      suspects: entry.suspects,
      rules,
      warn,
      clean: entry.clean && withoutUndefined(entry.clean),
      list: this.buildList(written, files),
    };
  }

  private buildList({ entry, at }: WrittenField, files: DictionaryFiles): ListRules | undefined {
    if (entry.type !== "param") {
      const key = LIST_KEYS.find((name) => entry[name] !== undefined);
      if (key) at(key).narrowedTo({ key: true }).warn(`"${key}" has no effect unless the field has "type": "param".`);
      return undefined;
    }
    const { params, delimiters = DEFAULT_DELIMITERS, escape, missings = {} } = entry;
    const written = typeof params === "string" ? files.get(entry.name) : params && readParams(params, at("params"));
    if (written) this.dictionaries.set(entry.name, written);
    return {
      delimiters: typeof delimiters === "string" ? [delimiters] : withoutUndefined(delimiters),
      escape,
      dictionary: written?.dictionary,
      missings: readMissings(missings, written?.dictionary, (text) => at("missings", text)),
      unknown: entry.unknown,
    };
  }
}
