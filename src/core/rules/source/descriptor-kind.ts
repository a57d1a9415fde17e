import { isRecord } from "./json-source";

export type DescriptorKind = "rules" | "schema" | "resource" | "package";

export const RULES_SUFFIX = ".csvrules.json";

const RULES_KEYS = ["files", "flavor", "trim", "skipRows", "fieldsOrder"];
const RULES_FIELD_KEYS = ["rules", "params", "missings", "headers", "display", "delimiters"];
const SCHEMA_KEYS = ["primaryKey", "foreignKeys", "uniqueKeys", "missingValues", "fieldsMatch"];
const SCHEMA_FIELD_KEYS = ["constraints", "format", "categories", "missingValues"];
const SCHEMA_TYPES =
  /^(?:string|number|integer|boolean|object|array|list|date|time|datetime|year|yearmonth|duration|geopoint|geojson|any)$/;

/** A rules file and a Table Schema both have `fields`, so they are told apart by what only one of them can hold. */
export function kindOf(content: unknown, fileName = ""): DescriptorKind {
  if (fileName.toLowerCase().endsWith(RULES_SUFFIX) || !isRecord(content)) return "rules";
  if (content.fields === undefined && content.resources !== undefined) return "package";
  if (content.fields === undefined && hasAny(content, ["schema", "path", "dialect"])) return "resource";

  const fields = Array.isArray(content.fields) ? content.fields.filter(isRecord) : [];
  const isOurs = (field: Record<string, unknown>): boolean =>
    hasAny(field, RULES_FIELD_KEYS) || field.type === "text" || field.type === "param";
  if (hasAny(content, RULES_KEYS) || fields.some(isOurs)) return "rules";
  const isTheirs = (field: Record<string, unknown>): boolean =>
    hasAny(field, SCHEMA_FIELD_KEYS) || (typeof field.type === "string" && SCHEMA_TYPES.test(field.type));
  const isNamedSo =
    /schema\.json$/i.test(fileName) || (typeof content.$schema === "string" && /table-?schema/.test(content.$schema));
  return isNamedSo || hasAny(content, SCHEMA_KEYS) || fields.some(isTheirs) ? "schema" : "rules";
}

function hasAny(record: Record<string, unknown>, keys: readonly string[]): boolean {
  return keys.some((key) => record[key] !== undefined);
}
