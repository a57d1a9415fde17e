/** Turns a rules file's content into `Rules`. A faulty part is reported and left out, and the rest still applies. */
import { quoteValue } from "../../text/wording";
import type { TableLink } from "../checks/value-set";
import type { JsonLocation } from "../json/json-location";
import { usableFlavor } from "../json/stated-flavor";
import { keepValidParts, type Shape, type ValidParts, withoutUndefined } from "../json/valid-parts";
import { readRuleString } from "../laravel/rule-string";
import { type Field, type ListRules, NO_RULES, type Rules } from "../model";
import { isUsableGlob, MAX_WILDCARDS } from "./globs";
import { readMissings, readParams, type WrittenDictionary } from "./params";
import { asWarning } from "./warnings";
import { type FieldEntry, type RulesFile, rulesFileSchema } from "./schema";

const DEFAULT_DELIMITERS: readonly string[] = [";", ","];
const LIST_KEYS = ["params", "missings", "delimiters", "escape"] as const;

/** Rules whose `links` are still to be filled in. */
export interface BuiltRules {
  readonly rules: Rules;
  readonly links: readonly TableLink[];
  /** By the field's name. */
  readonly dictionaries?: ReadonlyMap<string, WrittenDictionary>;
}

let schema: Shape<RulesFile> | undefined;

/** A rules file whose shape is checked. It becomes rules once the dictionaries that it names are read. */
export class RulesFileDraft {
  private readonly content: ValidParts<RulesFile>;
  private readonly entries = new Map<
    string,
    { readonly entry: ValidParts<FieldEntry>; readonly location: JsonLocation }
  >();
  private readonly links: TableLink[] = [];
  private readonly dictionaries = new Map<string, WrittenDictionary>();

  constructor(private readonly root: JsonLocation) {
    this.content = keepValidParts((schema ??= rulesFileSchema()), root.source.value, root) ?? {};
    this.content.files?.forEach((glob = "", index) => {
      if (isUsableGlob(glob)) return;
      root.at("files").at(index).error(`This glob is too long, or has more than ${MAX_WILDCARDS} wildcards.`);
    });
    this.content.fields?.forEach((entry, index) => {
      if (!entry) return;
      const location = root.at("fields").at(index);
      if (this.entries.has(entry.name))
        location.at("name").error(`There is already a field named ${quoteValue(entry.name)}.`);
      else this.entries.set(entry.name, { entry, location });
    });
  }

  get dictionaryFiles(): { readonly path: string; readonly location: JsonLocation }[] {
    return [...this.entries.values()].flatMap(({ entry: { type, params }, location }) =>
      type === "param" && typeof params === "string" ? { path: params, location: location.at("params") } : [],
    );
  }

  /** `files` holds, by path, the dictionaries that could be read. */
  build(files: ReadonlyMap<string, WrittenDictionary | undefined>): BuiltRules {
    const { content, root, links, dictionaries } = this;
    const statements = Object.entries(content.flavor ?? {});
    const rules: Rules = {
      ...NO_RULES,
      flavor: usableFlavor(
        statements.map(([key, value]) => [{ [key]: value }, root.at("flavor").at(key)]),
        "error",
      ),
      trim: this.trim,
      recognize:
        content.recognize && withoutUndefined(content.recognize).map((names) => withoutUndefined([names].flat())),
      skipRows: withoutUndefined(content.skipRows),
      dismissed: content.dismissed && withoutUndefined(content.dismissed),
      fieldsOrder: content.fieldsOrder?.map((name, index) => this.checkedName(name, index)),
      fields: [...this.entries.values()].map(({ entry, location }) => this.buildField(entry, location, files)),
    };
    return { rules, links, dictionaries };
  }

  private get trim(): boolean {
    return this.content.trim ?? true;
  }

  private checkedName(name: string | null | undefined, index: number): string | null {
    if (typeof name !== "string" || this.entries.has(name)) return name ?? null;
    const message = `There is no field named ${quoteValue(name)}.${this.root.hint(name, this.entries.keys())}`;
    this.root.at("fieldsOrder").at(index).warn(message);
    return null;
  }

  private buildField(
    entry: ValidParts<FieldEntry>,
    location: JsonLocation,
    files: ReadonlyMap<string, WrittenDictionary | undefined>,
  ): Field {
    const setting = { fieldName: entry.name, trim: this.trim, links: this.links };
    const rules = readRuleString(entry.rules ?? [], location.at("rules"), setting);
    const besideRules = { ...setting, alongside: rules.map(({ name, params }) => ({ name, params, location })) };
    const warn = readRuleString(entry.warn ?? [], location.at("warn"), besideRules).map(asWarning);
    const has = (name: string): boolean => rules.some((rule) => rule.name === name);
    const required = entry.required === true || has("required");
    const whenAbsent = required ? "missing-column" : has("present") ? "present" : undefined;
    return {
      name: entry.name,
      title: entry.title,
      headers: withoutUndefined(entry.headers),
      required,
      whenAbsent: has("sometimes") ? undefined : whenAbsent,
      bail: has("bail"),
      default: entry.default === undefined ? undefined : String(entry.default),
      emptyValues: entry.emptyValues && withoutUndefined(entry.emptyValues),
      display: entry.display,
      rules,
      warn,
      clean: entry.clean && withoutUndefined(entry.clean),
      list: this.buildList(entry, location, files),
    };
  }

  private buildList(
    entry: ValidParts<FieldEntry>,
    location: JsonLocation,
    files: ReadonlyMap<string, WrittenDictionary | undefined>,
  ): ListRules | undefined {
    if (entry.type !== "param") {
      const key = LIST_KEYS.find((name) => entry[name] !== undefined);
      if (key)
        location.at(key).narrowedTo({ key: true }).warn(`"${key}" has no effect unless the field has "type": "param".`);
      return undefined;
    }
    const { params, delimiters = DEFAULT_DELIMITERS, escape, missings = {} } = entry;
    const written =
      typeof params === "string" ? files.get(params) : params && readParams(params, location.at("params"));
    if (written) this.dictionaries.set(entry.name, written);
    return {
      delimiters: typeof delimiters === "string" ? [delimiters] : withoutUndefined(delimiters),
      escape,
      dictionary: written?.dictionary,
      missings: readMissings(missings, written?.dictionary, location.at("missings")),
    };
  }
}
