/** Turns a rules file's content into `Rules`. A faulty part is reported and left out, and the rest still applies. */
import { quoteValue } from "../../text/wording";
import type { TableLink } from "../checks/value-set";
import { MAX_PLACEHOLDERS, placeholdersIn } from "../header-pattern";
import type { JsonLocation } from "../json/json-location";
import { usableFlavor } from "../json/stated-flavor";
import { withoutUndefined } from "../json/valid-parts";
import { type Field, type ListRules, NO_RULES, type Rules } from "../model";
import {
  type CheckSetting,
  numberCalls,
  readChecks,
  readErrorRules,
  readReference,
  readWarningRules,
  warnOfMisspelling,
} from "./build-checks";
import { readMissings, readParams, type WrittenDictionary } from "./params";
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
  private readonly knownNames: ReadonlySet<string>;

  constructor(private readonly written: WrittenRules) {
    this.names = new Set(written.fields.map(({ entry }) => entry.name));
    this.knownNames = new Set(
      written.fields.flatMap(({ entry }) => withoutUndefined([entry.name, entry.title, ...(entry.headers ?? [])])),
    );
  }

  get dictionaryFiles(): { readonly field: string; readonly path: string; readonly location: JsonLocation }[] {
    return this.written.fields.flatMap(({ entry: { name, type, params }, at }) =>
      type === "param" && typeof params === "string" ? { field: name, path: params, location: at("params") } : [],
    );
  }

  build(files: DictionaryFiles): BuiltRules {
    const { links, dictionaries } = this;
    const { content, fields, at } = this.written;
    if (content.groupBy !== undefined) warnOfMisspelling(content.groupBy, at("groupBy"), this.settingFor(""));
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
      groupBy: content.groupBy,
      shortRows: content.shortRows,
      maxBytes: content.maxBytes,
      headerChecks:
        content.headerChecks && readChecks(content.headerChecks, at("headerChecks"), this.settingFor("header")),
      fields: fields.map((field) => this.buildField(field, files)),
    };
    return { rules, links, dictionaries };
  }

  private get trim(): boolean {
    return this.written.content.trim ?? true;
  }

  private settingFor(fieldName: string, trim = this.trim): CheckSetting {
    const { links, knownNames, written } = this;
    return {
      fieldName,
      trim,
      links,
      knownNames,
      hasGroups: written.content.groupBy !== undefined,
      hasReferences: false,
    };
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
    const ofEveryCell = withoutUndefined(entry.checks).filter(({ when, row, items }) => !(when ?? row ?? items));
    const setting = {
      ...this.settingFor(entry.name, entry.trim),
      hasReferences: entry.references !== undefined,
      alongside: numberCalls(
        [entry, ...ofEveryCell].flatMap((each) => [each.rules, each.warn]),
        at("rules"),
      ),
    };
    const rules = readErrorRules(entry.rules, at("rules"), setting);
    const sometimes = rules.flatMap(({ name, params }) =>
      name === "sometimes" ? { name, params, location: at("rules") } : [],
    );
    const besideRules = { ...setting, alongside: [...setting.alongside, ...sometimes] };
    const warn = readWarningRules(entry.warn, at("warn"), besideRules);
    const references = entry.references && withoutUndefined(entry.references).map(readReference);
    for (const { column } of references ?? []) warnOfMisspelling(column, at("references"), setting);
    if (
      entry.repeats &&
      withoutUndefined([entry.name, ...(entry.headers ?? [])]).some(
        (name) => placeholdersIn(name).length > MAX_PLACEHOLDERS,
      )
    )
      at("repeats").error(`A name of this field has more than ${MAX_PLACEHOLDERS} placeholders, the limit.`);
    const has = (name: string): boolean => rules.some((rule) => rule.name === name);
    const required = entry.required === true || has("required");
    if (entry.slugOf !== undefined) warnOfMisspelling(entry.slugOf, at("slugOf"), this.settingFor(entry.name));
    const whenAbsent = required ? "missing-column" : has("present") ? "present" : undefined;
    return {
      name: entry.name,
      inherited: written.isInherited,
      builtIn: written.isBuiltIn,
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
      message: entry.message,
      checks: entry.checks && readChecks(entry.checks, at("checks"), besideRules),
      references,
      repeats: entry.repeats,
      compareAs: entry.compareAs,
      trim: entry.trim,
      escapePrefix: entry.escapePrefix,
      anyDecimalMark: entry.anyDecimalMark,
      synonyms: entry.synonyms,
      slugOf: entry.slugOf,
      replace: entry.replace && new Map(Object.entries(entry.replace).filter(([, value]) => typeof value === "string")),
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
