/** Tells a rules file from a Table Schema, a data resource and a data package, by its name and its keys. */
import { isRecord } from "./json-source";

export type DescriptorKind = "rules" | "schema" | "resource" | "package";

export const RULES_SUFFIX = ".csvrules.json";

const RULES_KEYS = ["extends", "files", "recognize", "groupBy", "flavor", "trim", "skipRows", "fieldsOrder"];
const RULES_FIELD_KEYS = [
  "rules",
  "warn",
  "checks",
  "clean",
  "replace",
  "emptyValues",
  "params",
  "missings",
  "headers",
  "display",
  "delimiters",
];
const SCHEMA_KEYS = ["primaryKey", "foreignKeys", "uniqueKeys", "missingValues", "fieldsMatch"];
const SCHEMA_FIELD_KEYS = ["format", "categories", "missingValues"];
const SCHEMA_TYPES =
  /^(?:string|number|integer|boolean|object|array|list|date|time|datetime|year|yearmonth|duration|geopoint|geojson|any)$/;

/** A rules file and a Table Schema both have `fields`, so they are told apart by what only one of them can hold. */
export function descriptorKind(content: unknown, fileName = ""): DescriptorKind {
  if (fileName.toLowerCase().endsWith(RULES_SUFFIX) || !isRecord(content)) return "rules";
  if (content.fields === undefined && content.resources !== undefined) return "package";
  if (content.fields === undefined && hasAny(content, ["schema", "path", "dialect"])) return "resource";

  const fields = Array.isArray(content.fields) ? content.fields.filter(isRecord) : [];
  const types = fields.map(({ type }) => type).filter((type) => typeof type === "string");
  const profile = typeof content.$schema === "string" ? content.$schema : "";
  // The surest signs come first: a Table Schema may have any other key, and a rules file may have mistakes.
  if (hasAny(content, SCHEMA_KEYS) || fields.some((field) => hasAny(field, ["constraints"]))) return "schema";
  if (hasAny(content, RULES_KEYS) || types.includes("text") || types.includes("param")) return "rules";
  if (fields.some((field) => hasAny(field, RULES_FIELD_KEYS))) return "rules";
  if (/schema\.json$/i.test(fileName) || /table-?schema/.test(profile)) return "schema";
  if (fields.some((field) => hasAny(field, ["required"]))) return "rules";
  const isTyped = types.some((type) => SCHEMA_TYPES.test(type));
  return isTyped || fields.some((field) => hasAny(field, SCHEMA_FIELD_KEYS)) ? "schema" : "rules";
}

function hasAny(record: Record<string, unknown>, keys: readonly string[]): boolean {
  return keys.some((key) => record[key] !== undefined);
}
