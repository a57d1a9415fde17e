/** Resolves the names that a record answers to: headers, fields, aliases, templates and groups. */
import { CsvError } from "../core/errors";
import { ColumnKeys } from "../core/export/column-keys";
import type { Layout } from "../core/layout/layout";
import { didYouMean } from "../core/rules/json/fault";
import { quoteValue } from "../core/text/wording";
import { checkValue } from "./arguments";
import type { BuiltGroup, Group, HeaderNames, ReadOptions } from "./read-options";

type Getter = (cells: readonly string[]) => unknown;

const PLACEHOLDER = /\{\{|\}\}|\{([^{}]*)\}/g;

/** Every name that a record answers to, and how its value comes from the cells. */
export class RecordColumns {
  /** As the file has them. Undefined if it has no header. */
  readonly headers: readonly string[] | undefined;
  /** One for each column, all distinct. */
  readonly names: readonly string[];
  private readonly keys: ColumnKeys;
  private readonly getters = new Map<string, Getter>();
  /** What `toObject` gives: the columns, templates and groups, but no second name of one. */
  private readonly listed: (readonly [name: string, get: Getter])[] = [];
  private readonly blankObject: Readonly<Record<string, unknown>>;

  constructor(layout: Layout, options: ReadOptions) {
    const { headerNames = "exact", aliases = {}, templates = {}, groups = {} } = options;
    const fields = Array.from({ length: layout.width }, (_, index) => layout.fields[index]?.name ?? "");
    this.headers = layout.head.names;
    this.keys = new ColumnKeys(this.headers?.map((header) => nameFor(header, headerNames)) ?? fields);
    this.names = fields.map((_, index) => this.keys.at(index));
    this.addColumns(options);
    for (const [alias, name] of Object.entries(aliases)) this.add(alias, this.getterOf(name), false);
    for (const [name, template] of Object.entries(templates)) this.add(name, this.templateGetter(name, template), true);
    for (const [name, group] of Object.entries(groups)) this.add(name, this.groupGetter(name, group), true);
    this.blankObject = Object.fromEntries(this.listed.map(([name]) => [name, ""]));
    fields.forEach((field, index) => {
      if (field && !this.getters.has(field)) this.add(field, this.getterOf(this.keys.at(index)), false);
    });
  }

  getterOf(name: string): Getter {
    const getter = this.getters.get(name);
    if (getter) return getter;
    throw new CsvError(`There is no column ${quoteValue(name)}.${didYouMean(name, [...this.getters.keys()])}`);
  }

  toObject(cells: readonly string[]): Record<string, unknown> {
    // The copy owns every key already, so that assigning to `__proto__` sets a value like any other.
    const object = { ...this.blankObject };
    for (const [name, get] of this.listed) object[name] = get(cells);
    for (let index = this.names.length; index < cells.length; index++) object[this.keys.at(index)] = cells[index];
    return object;
  }

  private addColumns({ requiredHeaders = [], transforms = {} }: ReadOptions): void {
    const absent = requiredHeaders.filter((name) => !this.names.includes(name));
    if (absent[0] !== undefined) {
      const hint = absent.length === 1 ? didYouMean(absent[0], this.names) : "";
      throw new CsvError(`The header lacks ${absent.map(quoteValue).join(", ")}.${hint}`);
    }
    const unused = new Map(Object.entries(transforms));
    this.names.forEach((name, index) => {
      const transform = unused.get(name);
      if (unused.delete(name)) checkValue(`The transform of ${quoteValue(name)}`, transform, ["a function"]);
      this.add(name, transform ? (cells) => transform(cells[index] ?? "") : (cells) => cells[index] ?? "", true);
    });
    for (const name of unused.keys()) {
      throw new CsvError(`There is no column ${quoteValue(name)} to transform.${didYouMean(name, this.names)}`);
    }
  }

  private add(name: string, getter: Getter, isListed: boolean): void {
    if (this.getters.has(name)) throw new CsvError(`The name ${quoteValue(name)} is taken by another column.`);
    this.getters.set(name, getter);
    if (isListed) this.listed.push([name, getter]);
  }

  /** One pass over the template, so that braces in a cell are never read as a placeholder. */
  private templateGetter(own: string, template: string): Getter {
    checkValue(`The template ${quoteValue(own)}`, template, ["a string"]);
    for (const [, name] of template.matchAll(PLACEHOLDER)) if (name !== undefined) this.getterOf(name);
    return (cells) =>
      template.replace(PLACEHOLDER, (braces, name?: string) =>
        name === undefined ? braces.charAt(0) : String(this.getterOf(name)(cells)),
      );
  }

  private groupGetter(own: string, group: Group): Getter {
    const subject = `group ${quoteValue(own)}`;
    checkValue(`The ${subject}`, group, ["a list", "an object"]);
    const { columns, build } = Array.isArray(group) ? { columns: group, build: Object } : (group as BuiltGroup);
    checkValue(`The "columns" of the ${subject}`, columns, ["a list"]);
    checkValue(`The "build" of the ${subject}`, build, ["a function"]);
    const members = columns.map((name: string) => [name, this.getterOf(name)] as const);
    return (cells): unknown => build(Object.fromEntries(members.map(([name, get]) => [name, get(cells)])));
  }
}

function nameFor(header: string, style: HeaderNames): string {
  if (style === "exact") return header;
  const [first = "", ...later] = header.trim().split(/\s+/);
  const cased = {
    clean: header,
    lower: header.toLowerCase(),
    camel: first.toLowerCase() + later.map((word) => word.replace(/^./u, (letter) => letter.toUpperCase())).join(""),
  };
  return cased[style].replace(/[^\p{L}\p{M}\p{N}_]/gu, "");
}
