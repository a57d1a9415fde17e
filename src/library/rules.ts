/** Takes the rules that the library is given, inline or loaded. Rules with an error throw. */
import { CsvError } from "../core/errors";
import type { FieldEntry, ParamEntry, RulesFile } from "../core/rules/file/schema";
import { describeFault, type RulesFault } from "../core/rules/json/fault";
import { NO_RULES, type Rules } from "../core/rules/model";
import { readRules } from "../core/rules/read-rules";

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

export function handleFor(found: {
  file: string | undefined;
  rules: Rules;
  faults: readonly RulesFault[];
}): LoadedRules {
  assertNoErrors(found.faults);
  const handle = Object.freeze({ file: found.file, warnings: found.faults.map((fault) => describeFault(fault)) });
  loaded.set(handle, found.rules);
  if (found.file !== undefined) names.set(found.rules, found.file.replace(/^.*[/\\]/s, ""));
  return handle;
}

function assertNoErrors(faults: readonly RulesFault[]): void {
  const errors = faults.filter(({ severity }) => severity === "error").map((fault) => describeFault(fault));
  if (errors.length > 0) throw new CsvError(`The rules cannot be used. ${errors.join("\n")}`);
}
