/** Lists the tables that a descriptor describes, and chooses the one for the file that is being checked. */
import type { DescriptorKind } from "../json/descriptor-kind";
import type { JsonLocation } from "../json/json-location";
import { isRecord } from "../json/json-source";

/** A resource's schema or dialect: the thing itself, the path of a file that holds it, or nothing. */
export interface ResourcePart {
  readonly value: unknown;
  readonly location: JsonLocation;
}

/** One table of a data package. A lone Table Schema is a resource without a path. */
export interface Resource {
  readonly name: unknown;
  readonly paths: readonly string[];
  readonly encoding: unknown;
  /** The rows themselves, where they stand in the descriptor. */
  readonly data: unknown;
  readonly schema: ResourcePart;
  readonly dialect: ResourcePart;
  readonly location: JsonLocation;
}

export function resourcesIn(root: JsonLocation, kind: Exclude<DescriptorKind, "rules">): Resource[] {
  const content = root.source.value;
  if (kind === "schema") return [{ ...resourceOf({}, root), schema: { value: content, location: root } }];
  const listed = kind === "package" && isRecord(content) ? content.resources : undefined;
  if (!Array.isArray(listed)) return kind === "resource" && isRecord(content) ? [resourceOf(content, root)] : [];
  return listed.flatMap((item, index) => (isRecord(item) ? resourceOf(item, root.at("resources").at(index)) : []));
}

function resourceOf(
  { name, path, url, encoding, data, schema, dialect }: Record<string, unknown>,
  location: JsonLocation,
): Resource {
  return {
    name,
    // Before version 1, `url` stood for `path`.
    paths: [path ?? url].flat().filter((item) => typeof item === "string"),
    encoding,
    data,
    schema: { value: schema, location: location.at("schema") },
    dialect: { value: dialect, location: location.at("dialect") },
    location,
  };
}

/** The resource that passes the earliest of `tests`, or else the only one that there is to choose. */
export function chooseResource(
  resources: readonly Resource[],
  root: JsonLocation,
  tests: readonly ((path: string) => boolean)[] = [],
): Resource | undefined {
  const groups = [
    ...tests.map((test) => resources.filter(({ paths }) => paths.some(test))),
    resources.filter(({ schema }) => schema.value !== undefined),
    resources,
  ];
  const chosen = groups.find((group) => group.length === 1) ?? (tests.length > 0 ? groups[0] : undefined);
  if (!chosen?.[0]) root.at("resources").error("This data package does not list the file that is being checked.");
  return chosen?.[0];
}

/** Leaves out a part that lies in a file which is not read. */
export function inlinePart({ value, location }: ResourcePart): ResourcePart {
  return { value: typeof value === "string" ? undefined : value, location };
}

/** Whether one resource has a foreign key into the other. */
export function refersTo({ schema: { value } }: Resource, { name }: Resource): boolean {
  const keys = isRecord(value) && Array.isArray(value.foreignKeys) ? value.foreignKeys : [];
  return keys.some((key) => isRecord(key) && isRecord(key.reference) && key.reference.resource === name);
}
