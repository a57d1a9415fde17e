/** Lists every rule, and reads Laravel's rule strings, such as `required|integer|min:0`, into them. */
import { quoteValue } from "../../text/wording";
import { rowRules } from "../across-rows/row-rules";
import { type CheckMaker, ruleOf } from "../checks/check";
import { feedRules } from "../feed-rules";
import type { JsonLocation } from "../json/json-location";
import type { ColumnContext, Rule } from "../model";
import { dateRules } from "./dates";
import { type FieldSetting, type RowCondition, type RuleCall, type RuleDefinition, splitAtCommas } from "./definition";
import { formatRules } from "./formats";
import { intactRules } from "./intact";
import { listRules } from "./lists";
import { numberRules } from "./numbers";
import { presenceRules } from "./presence";
import { relationRules } from "./relations";
import { sizeRules } from "./sizes";
import { textRules } from "./text";
import { UNSUPPORTED_RULES } from "./unsupported";

/** Every rule that a rule string can name. The name is also the code of its problems. */
export const RULES: ReadonlyMap<string, RuleDefinition> = new Map(
  [
    presenceRules,
    numberRules,
    sizeRules,
    textRules,
    intactRules,
    formatRules,
    dateRules,
    listRules,
    relationRules,
    rowRules,
    feedRules,
  ].flatMap((family) => Object.entries(family)),
);

/** Such as `between:low,high`. */
export function usageOf(name: string): string {
  const params = RULES.get(name)?.params;
  return params ? `${name}:${params}` : name;
}

const MAX_RULES = 100;

/** Laravel also takes `AlphaNum` and `alpha-num` for `alpha_num`. */
const nameKey = (name: string): string => name.replace(/[_ -]/g, "").toLowerCase();

const NAMES = new Map([
  ["int", "integer"],
  ["bool", "boolean"],
  ...[...RULES.keys(), ...UNSUPPORTED_RULES.keys()].map((name) => [nameKey(name), name] as const),
]);

/** Reads `"required|min:3"` or `["required", "min:3"]`. A faulty rule is reported and left out. */
export function readRuleString(
  written: string | readonly (string | undefined)[],
  location: JsonLocation,
  field: FieldSetting,
): Rule[] {
  const parts = typeof written === "string" ? splitRules(written) : written;
  if (parts.length > MAX_RULES) {
    location.error(`This field has more than ${MAX_RULES} rules, the limit.`);
    return [];
  }
  const calls = parts.flatMap(
    (part = "", index) =>
      readCall(part, typeof written === "string" ? location.narrowedTo({ part }) : location.at(index)) ?? [],
  );
  const allCalls = [...calls, ...(field.alongside ?? [])];
  const isOptional = allCalls.some(({ name }) => name === "sometimes");

  const exclusions: Exclusion[] = [];

  return calls.flatMap<Rule>(({ name, params, location }) => {
    const setting = { ...field, location, calls: allCalls };
    const definition = RULES.get(name);
    const standIn = exclusions.length > 0 ? definition?.afterExclusion : undefined;
    const { prepare, implicit, type, excludes } = standIn ?? definition ?? {};
    if (excludes) exclusions.push(excludes.prepare(params, setting));
    if (!prepare) return ruleOf(name, params, () => undefined);
    const prepared = location.tryOrReport(() => prepare(params, setting));
    if (!prepared) return [];
    const makeCheck = exclusions.reduce(unlessExcluded, prepared);
    const rule = ruleOf(
      name,
      params,
      (column) => (isOptional && column.index < 0 ? undefined : makeCheck(column)),
      implicit,
    );
    if (standIn) return { ...rule, name: standIn.name };
    return type ? { ...rule, type: (notation) => type(params, notation) } : rule;
  });
}

type Exclusion = (column: ColumnContext) => RowCondition;

function unlessExcluded(makeCheck: CheckMaker, exclusion: Exclusion): CheckMaker {
  return (column) => {
    const check = makeCheck(column);
    const { holds } = exclusion(column);
    return check && { ...check, passes: (text, start, end, row) => holds(row) || check.passes(text, start, end, row) };
  };
}

/** Unlike Laravel, keeps a pattern between slashes whole although it holds a pipe. */
export function splitRules(written: string): string[] {
  const rules: string[] = [];
  let inPattern = false;
  for (const piece of written.split("|")) {
    const opens: RegExpExecArray | null = inPattern ? null : /^\s*(?:not_?)?regex:\//i.exec(piece);
    rules.push(inPattern ? `${rules.pop() ?? ""}|${piece}` : piece);
    if (inPattern || opens) inPattern = !/(?<!\\)(?:\\\\)?\/[a-zA-Z]{0,6}\s*$/.test(piece.slice(opens?.[0].length));
  }
  return rules;
}

function readCall(written: string, location: JsonLocation): RuleCall | undefined {
  if (written.trim() === "") return undefined;
  const colon = written.indexOf(":");
  const writtenName = (colon < 0 ? written : written.slice(0, colon)).trim();
  const name = NAMES.get(nameKey(writtenName)) ?? writtenName;
  const reason = UNSUPPORTED_RULES.get(name);
  if (reason !== undefined) {
    location.error(`Laravel's rule ${quoteValue(name)} is not supported: ${reason}.`);
    return undefined;
  }
  const definition = RULES.get(name);
  if (!definition) {
    const hint = name.includes("|") ? " In a list, each rule is an item." : location.hint(name, RULES.keys());
    location.error(`Unknown rule ${quoteValue(name)}.${hint}`);
    return undefined;
  }

  const params = colon < 0 ? [] : splitParams(written.slice(colon + 1), definition);
  const names = definition.params?.split(",") ?? [];
  if (params.length < names.filter((param) => param !== "..." && !param.endsWith("?")).length) {
    location.error(`This rule lacks a parameter. It is written "${usageOf(name)}".`);
    return undefined;
  }
  if (params.length <= names.length || names.includes("...")) return { name, params, location };
  location.warn(
    `${quoteValue(params.slice(names.length).join())} has no effect. This rule is written "${usageOf(name)}".`,
  );
  return { name, params: params.slice(0, names.length), location };
}

export function splitParams(written: string, { takesRest }: Pick<RuleDefinition, "takesRest">): string[] {
  if (written === "") return [];
  return takesRest ? [written.trim()] : splitAtCommas(written);
}
