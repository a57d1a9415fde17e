/** Reads rules that are given as a value or a text. Rules that name other files need `load/rules-loader.ts`. */
import { quoteValue } from "../text/wording";
import { type BuiltRules, RulesFileDraft } from "./file/build-rules";
import { builtInRules, extend } from "./extends/merge";
import { readWrittenRules, type WrittenRules } from "./file/written-rules";
import { descriptorKind } from "./json/descriptor-kind";
import { FaultLog, type RulesFault } from "./json/fault";
import { JsonLocation } from "./json/json-location";
import { JsonSource } from "./json/json-source";
import { NO_RULES, type Rules } from "./model";
import { buildTableRules } from "./table-schema/build-rules";
import { chooseResource, inlinePart, type Resource, resourcesIn } from "./table-schema/resources";

export interface RulesWithFaults {
  readonly rules: Rules;
  readonly faults: readonly RulesFault[];
}

/**
 * Reads rules that need no other file: a rules file, a Table Schema, a data resource or a data package of one table,
 * as an object or as its text. Never throws; the valid parts are kept.
 */
export function readRules(content: unknown): RulesWithFaults {
  const source = typeof content === "string" ? JsonSource.fromText(content) : JsonSource.fromValue(content);
  const log = new FaultLog();
  const built = build(JsonLocation.root(source, log));
  for (const { paths, location } of built?.links ?? []) {
    if (paths[0] === undefined) location.warn("A foreign key is checked only when the rules are loaded from a file.");
    else refuseFile(paths[0], location);
  }
  return { rules: built?.rules ?? NO_RULES, faults: log.faults };
}

function build(root: JsonLocation): BuiltRules | undefined {
  const kind = descriptorKind(root.source.value);
  if (kind === "rules") {
    const draft = new RulesFileDraft(withBuiltInBase(root));
    for (const { path, location } of draft.dictionaryFiles) refuseFile(path, location);
    return draft.build(new Map());
  }
  const resources = resourcesIn(root, kind);
  const resource = chooseResource(resources, root);
  return resource && buildTableRules(withoutFiles(resource), resources);
}

function withBuiltInBase(root: JsonLocation): WrittenRules {
  const own = readWrittenRules(root);
  const name = own.content.extends;
  if (name === undefined) return own;
  const base = builtInRules(name, root);
  if (!base) refuseFile(name, own.at("extends"));
  return base ? extend(base, own) : own;
}

function withoutFiles(resource: Resource): Resource {
  for (const { value, location } of [resource.schema, resource.dialect])
    if (typeof value === "string") refuseFile(value, location);
  return { ...resource, schema: inlinePart(resource.schema), dialect: inlinePart(resource.dialect) };
}

function refuseFile(path: string, location: JsonLocation): void {
  location.error(`${quoteValue(path)} cannot be read, since these rules were not loaded from a file.`);
}
