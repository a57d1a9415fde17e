/** Turns a data resource into `Rules`. What is not supported gets a warning, and the rest is still checked. */
import { quoteValue } from "../../text/wording";
import { type TableLink, ValueSet } from "../checks/value-set";
import type { BuiltRules } from "../file/build-rules";
import type { JsonLocation } from "../json/json-location";
import { isRecord } from "../json/json-source";
import { keepValidParts, type ValidParts, withoutUndefined } from "../json/valid-parts";
import { NO_RULES, type RowRule, type Rules } from "../model";
import { buildField, type TypedField } from "./build-field";
import { readDialect, type ReadDialect } from "./dialect";
import { foreignKey, keyOfCells, primaryKey, uniqueKey } from "./keys";
import { inlinePart, type Resource } from "./resources";
import { type ForeignKey, type TableSchema, tableSchemaShape } from "./schema";

type Names = ValidParts<ForeignKey["fields"]>;

interface ReferredTable extends Pick<TableLink, "paths" | "flavor" | "fieldNames" | "hasJoinedHeader"> {
  /** Each row's cells by name, if they stand in the descriptor. */
  readonly rows?: readonly ReadonlyMap<string, string>[];
}

/** The rules for one resource, whose schema and dialect are inline. `all` are the resources that it may refer to. */
export function buildTableRules(resource: Resource, all: readonly Resource[]): BuiltRules {
  const { value, location } = resource.schema;
  const dialect = readDialect(resource);
  const base: Rules = {
    ...NO_RULES,
    flavor: dialect.flavor,
    skipRows: dialect.skipRows,
    trim: false,
    isTableSchema: true,
    joinedHeader: joinedHeaderOf(dialect, []),
  };
  const schema = value === undefined ? undefined : keepValidParts(tableSchemaShape(), value, location);
  if (!schema) return { rules: base, links: [] };

  const [match = "exact"] = [schema.fieldsMatch].flat();
  const fields = buildFields(schema, dialect, match !== "superset" && match !== "partial", location);
  const keys = new KeyReader(byName(fields), resource, dialect, all);
  const rowRules = keys.read(schema, location);
  if (resource.paths.length > 1) {
    resource.location
      .at("path")
      .warn("The files of this resource are checked one by one, so a key may repeat across them.");
  }
  // A field that had to be left out must not make its column an error.
  const isWhole = fields.length === schema.fields.length;
  const rules: Rules = {
    ...base,
    fields,
    rowRules,
    forbidsExtraColumns: isWhole && match !== "subset" && match !== "partial",
    requiresColumnOrder: match === "exact",
    requiresSomeColumn: match === "partial" && isWhole,
    joinedHeader: joinedHeaderOf(dialect, fields),
  };
  return { rules, links: keys.links };
}

function buildFields(
  schema: ValidParts<TableSchema>,
  { nullSequence }: ReadDialect,
  needsColumn: boolean,
  root: JsonLocation,
): TypedField[] {
  const defaults = { missingValues: schema.missingValues, nullSequence, needsColumn };
  return schema.fields.flatMap((descriptor, index) =>
    descriptor ? buildField(descriptor, defaults, root.at("fields").at(index)) : [],
  );
}

/** Version 1 allows two fields of one name. A key means the first. */
function byName(fields: readonly TypedField[]): Map<string, TypedField> {
  const named = new Map<string, TypedField>();
  for (const field of fields) if (!named.has(field.name)) named.set(field.name, field);
  return named;
}

function joinedHeaderOf({ headerRows, headerJoin }: ReadDialect, fields: readonly TypedField[]): Rules["joinedHeader"] {
  if (headerRows.length < 2) return undefined;
  return { rows: headerRows, separator: headerJoin, knownNames: fields.map(({ name }) => name) };
}

/** Turns a schema's keys into row rules, and notes the tables that its foreign keys need. */
class KeyReader {
  readonly links: TableLink[] = [];

  constructor(
    private readonly fields: ReadonlyMap<string, TypedField>,
    private readonly resource: Resource,
    private readonly dialect: ReadDialect,
    private readonly all: readonly Resource[],
  ) {}

  read(
    { primaryKey: primary = [], uniqueKeys = [], foreignKeys = [] }: ValidParts<TableSchema>,
    location: JsonLocation,
  ): RowRule[] {
    const keyRule = (names: Names, at: JsonLocation, makeRule: typeof uniqueKey): RowRule | undefined => {
      const key = this.fieldsNamed(names, at);
      return key && makeRule(key);
    };
    return withoutUndefined([
      keyRule(primary, location.at("primaryKey"), primaryKey),
      ...uniqueKeys.map((names = [], index) => keyRule(names, location.at("uniqueKeys").at(index), uniqueKey)),
      ...foreignKeys.map((key, index) => key && this.foreignKeyRule(key, location.at("foreignKeys").at(index))),
    ]);
  }

  private fieldsNamed(written: Names, location: JsonLocation): TypedField[] | undefined {
    const names = listOf(written);
    const unknown = names.find((name) => !this.fields.has(name));
    if (unknown === undefined)
      return names.length > 0 ? withoutUndefined(names.map((name) => this.fields.get(name))) : undefined;
    location.error(`There is no field named ${quoteValue(unknown)}.${location.hint(unknown, this.fields.keys())}`);
    return undefined;
  }

  private foreignKeyRule(
    { fields, reference }: ValidParts<ForeignKey>,
    keyLocation: JsonLocation,
  ): RowRule | undefined {
    const key = this.fieldsNamed(fields, keyLocation.at("fields"));
    const location = keyLocation.at("reference");
    const table = this.tableOf(reference, location);
    const columns = listOf(reference.fields);
    if (!key || !table) return undefined;
    if (columns.length !== key.length) {
      location.error("A foreign key must refer to as many fields as it has.");
      return undefined;
    }
    const link: TableLink = { ...table, columns, location, keyOf: (cells) => keyOfCells(key, cells) };
    if (!table.rows) this.links.push(link);
    else link.keys = new ValueSet(table.rows.map((row) => link.keyOf(columns.map((name) => row.get(name) ?? ""))));
    return foreignKey(key, link, table.rows ? reference.resource : link.paths[0]);
  }

  private tableOf(
    { resource: name = "", package: otherPackage }: ValidParts<ForeignKey>["reference"],
    location: JsonLocation,
  ): ReferredTable | undefined {
    const { resource, dialect, fields, all } = this;
    const target = otherPackage === undefined ? all.find((other) => other.name === name) : undefined;
    if (otherPackage === undefined && (name === "" || name === resource.name || (name === "self" && !target))) {
      return {
        paths: resource.paths.length > 1 ? resource.paths : [],
        flavor: dialect.flavor,
        fieldNames: [...fields.keys()],
        hasJoinedHeader: dialect.headerRows.length > 1,
      };
    }
    if (target?.paths.length) {
      const { flavor, headerRows } = readDialect({ ...target, dialect: inlinePart(target.dialect) });
      return {
        paths: target.paths,
        flavor,
        fieldNames: fieldNamesIn(target.schema.value),
        hasJoinedHeader: headerRows.length > 1,
      };
    }
    if (Array.isArray(target?.data)) return { paths: [], flavor: {}, fieldNames: [], rows: inlineRows(target.data) };
    location.warn(
      `This foreign key is not checked, since no resource ${quoteValue(name)} with a file or rows is described here.`,
    );
    return undefined;
  }
}

function listOf(names: Names): string[] {
  return typeof names === "string" ? [names] : withoutUndefined(names);
}

/** Inline data is a list of objects, or of lists of which the first is the header. */
function inlineRows(data: readonly unknown[]): Map<string, string>[] {
  const textOf = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value ?? null));
  const names = Array.isArray(data[0]) ? data[0].map(textOf) : undefined;
  return data.slice(names ? 1 : 0).map((row) => {
    if (Array.isArray(row)) return new Map(row.map((value, index) => [names?.[index] ?? "", textOf(value)]));
    return new Map(Object.entries(isRecord(row) ? row : {}).map(([name, value]) => [name, textOf(value)]));
  });
}

function fieldNamesIn(schema: unknown): string[] {
  const fields = isRecord(schema) && Array.isArray(schema.fields) ? schema.fields : [];
  return fields.map((field) => (isRecord(field) && typeof field.name === "string" ? field.name : ""));
}
