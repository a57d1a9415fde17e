/**
 * The ways to give the library rules: inline, loaded from a file, or found for a CSV file. Rules with an error throw.
 */
import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { CsvError } from "../core/errors";
import type { FieldEntry, ParamEntry, RulesFile } from "../core/rules/file/schema";
import { describeFault, type RulesFault } from "../core/rules/json/fault";
import { RulesLoader } from "../core/rules/load/rules-loader";
import { NO_RULES, type Rules } from "../core/rules/model";
import { readRules } from "../core/rules/read-rules";
import type { StatedFlavor } from "../core/syntax/flavor";
import { readText } from "../io/read-text";
import { nodeRulesHost } from "../io/rules-host";
import { checkValue } from "./arguments";

/** Rules that `loadRules` or `findRules` has read, with their dictionaries. */
export interface LoadedRules {
  /** Undefined if `findRules` found none. */
  readonly file: string | undefined;
  readonly warnings: readonly string[];
}

/** A rules file's content or a Table Schema, as an object or as JSON text; or rules that were loaded. */
export type RulesInput = RulesFile | LoadedRules | Readonly<Record<string, unknown>> | string;

export type FieldOptions = Omit<FieldEntry, "name" | "type" | "params">;

const loaded = new WeakMap<object, Rules>();
const names = new WeakMap<Rules, string>();

/** Reads a rules file, Table Schema, data resource, data package or built-in set. `csvPath` picks a package's resource. */
export async function loadRules(path: string, csvPath?: string): Promise<LoadedRules> {
  checkValue("The rules' path", path, ["a string"]);
  if (csvPath !== undefined) checkValue("The CSV file's path", csvPath, ["a string"]);
  return handleFor(await new RulesLoader(nodeRulesHost).loadNamed(path, resolve(path), csvPath && resolve(csvPath)));
}

/** The rules that the editor and the command line would use for this file. */
export async function findRules(csvPath: string): Promise<LoadedRules> {
  checkValue("The CSV file's path", csvPath, ["a string"]);
  return findRulesAs(resolve(csvPath), {});
}

/** `flavor` is what the caller has stated about the file, by which its headers are read. `path` is absolute. */
export async function findRulesAs(path: string, flavor: StatedFlavor): Promise<LoadedRules> {
  const read = (encoding: string | undefined): AsyncIterable<string> | [] =>
    // A pipe would give its start only once, and the caller has yet to read it.
    statSync(path, { throwIfNoEntry: false })?.isFile() ? readText({ path }, { encoding }) : [];
  return handleFor(await new RulesLoader(nodeRulesHost).find(path, { flavor, read }));
}

/** An entry for the rules' `fields`. */
export function textField(
  name: string,
  options: Omit<FieldOptions, "delimiters" | "escape" | "missings"> = {},
): FieldEntry {
  return { ...options, name, type: "text" };
}

/** An entry for the rules' `fields`, whose cells list items of the dictionary `params`. */
export function paramField(name: string, params: readonly ParamEntry[], options: FieldOptions = {}): FieldEntry {
  return { ...options, name, type: "param", params };
}

export function compileRules(input: RulesInput | undefined): Rules {
  if (input === undefined) return NO_RULES;
  const known = typeof input === "object" ? loaded.get(input) : undefined;
  if (known) return known;
  const { rules, faults } = readRules(input);
  assertNoErrors(faults);
  return rules;
}

/** What a summary calls the rules. Undefined unless they were loaded from a file. */
export function loadedRulesName(rules: Rules): string | undefined {
  return names.get(rules);
}

function handleFor(found: { file: string | undefined; rules: Rules; faults: readonly RulesFault[] }): LoadedRules {
  assertNoErrors(found.faults);
  const handle = Object.freeze({ file: found.file, warnings: found.faults.map((fault) => describeFault(fault)) });
  loaded.set(handle, found.rules);
  if (found.file !== undefined) names.set(found.rules, basename(found.file));
  return handle;
}

function assertNoErrors(faults: readonly RulesFault[]): void {
  const errors = faults.filter(({ severity }) => severity === "error").map((fault) => describeFault(fault));
  if (errors.length > 0) throw new CsvError(`The rules cannot be used. ${errors.join("\n")}`);
}
