/** Reads the rules of a field, and of its `checks`, into the model. A check with a faulty condition is left out whole. */
import { headerKey } from "../../syntax/header-key";
import { SEES_ONLY_BLANKS } from "../../text/blind-spots";
import { trimmedStart } from "../../text/characters";
import { quoteValue } from "../../text/wording";
import { GROUP_PREFIX } from "../across-rows/related-rows";
import { ROW_RULE_NEEDS } from "../across-rows/row-rules";
import { ruleOf } from "../checks/check";
import type { JsonLocation } from "../json/json-location";
import { type ValidParts, withoutUndefined } from "../json/valid-parts";
import type { FieldSetting, RuleCall } from "../laravel/definition";
import { readRuleString, splitRules } from "../laravel/rule-string";
import type { CheckCondition, FieldCheck, Reference, Rule } from "../model";
import type { CheckEntry, ConditionEntry, RuleStrings } from "./check-schema";

/** What the rest of the rules file states. */
export interface CheckSetting extends FieldSetting {
  readonly hasGroups: boolean;
  readonly hasReferences: boolean;
  /** Every text by which a field can be named. */
  readonly knownNames: ReadonlySet<string>;
}

type WrittenRuleStrings = ValidParts<RuleStrings> | undefined;

/** With one of these, `min` and its kin measure the number and not the length. */
const NUMBER_RULE = /^\s*(numeric|integer|int|decimal)\s*(?::|$)/;

/** The rules among `written` that make a field's values numbers, for `FieldSetting.alongside`. */
export function numberCalls(written: readonly WrittenRuleStrings[], location: JsonLocation): RuleCall[] {
  const parts = written.flatMap((each = []) => (typeof each === "string" ? splitRules(each) : withoutUndefined(each)));
  return parts.some((part) => NUMBER_RULE.test(part)) ? [{ name: "numeric", params: [], location }] : [];
}

export function readErrorRules(written: WrittenRuleStrings, location: JsonLocation, setting: CheckSetting): Rule[] {
  return readRuleString(written ?? [], location, setting).filter(({ name }) => {
    const need = ROW_RULE_NEEDS.get(name);
    if (need === undefined || (need === "groupBy" ? setting.hasGroups : setting.hasReferences)) return true;
    location.error(`The rule "${name}" needs "${need}" in the ${need === "groupBy" ? "rules file" : "field"}.`);
    return false;
  });
}

/** A warning never asks for a column: `required` and `present` leave a file without one alone. */
export function readWarningRules(written: WrittenRuleStrings, location: JsonLocation, setting: CheckSetting): Rule[] {
  return readErrorRules(written, location, setting).map((rule) => ({
    ...(rule.name === "required" ? requiredTest(false) : rule),
    severity: "warning",
  }));
}

/** Among a field's own `rules`, the checker enforces `required`. Anywhere else it is this test. */
function requiredTest(needsColumn: boolean): Rule {
  return ruleOf(
    "required",
    [],
    ({ index, label }) =>
      index < 0 && !needsColumn
        ? undefined
        : {
            blindSpots: SEES_ONLY_BLANKS,
            passes: (text, start, end) => trimmedStart(text, start, end) < end,
            explain: () => ({
              message: `${label} is required, but ${index < 0 ? "the file has no such column" : "the cell is empty"}.`,
            }),
          },
    true,
  );
}

export function readChecks(
  entries: ValidParts<readonly CheckEntry[]> = [],
  list: JsonLocation,
  setting: CheckSetting,
): FieldCheck[] {
  return entries.flatMap((entry, index) => {
    const location = list.at(index);
    const check = entry && readCheck(entry, location, setting);
    // With a part missing, it would apply to rows that it is not meant for.
    return check && !location.hasErrorInside ? check : [];
  });
}

function readCheck(entry: ValidParts<CheckEntry>, location: JsonLocation, fieldSetting: CheckSetting): FieldCheck {
  const { row, items, key, message, suggest, compareAs } = entry;
  const alongside = [...(fieldSetting.alongside ?? []), ...numberCalls([entry.rules, entry.warn], location)];
  const setting = { ...fieldSetting, alongside };
  const rules = [
    ...readErrorRules(entry.rules, location.at("rules"), setting).map((rule) =>
      rule.name === "required" ? requiredTest(true) : rule,
    ),
    ...readWarningRules(entry.warn, location.at("warn"), setting),
  ];
  if (entry.rules === undefined && entry.warn === undefined)
    location.warn('This check has no effect without "rules" or "warn".');
  if (row && !setting.hasGroups) location.at("row").error('"row" needs "groupBy" in the rules file.');
  if (key && !rules.some(({ name }) => name === "unique"))
    location.at("key").warn('"key" has no effect without the rule "unique".');
  const further = withoutUndefined(key?.with);
  for (const name of withoutUndefined([...further, key?.fallback, key?.scope, key?.owner]))
    warnOfMisspelling(name, location.at("key"), setting);
  return {
    rules,
    when: readConditions(entry.when, location.at("when"), fieldSetting),
    unless: readConditions(entry.unless, location.at("unless"), fieldSetting),
    key: key && { ...key, with: further },
    ...{ row, items, message, suggest, compareAs },
  };
}

function readConditions(
  written: ValidParts<CheckEntry["when"]>,
  location: JsonLocation,
  setting: CheckSetting,
): CheckCondition[] {
  const read = (entry: ValidParts<ConditionEntry>, place: JsonLocation): CheckCondition =>
    Object.entries(entry).map(([column, rules]) => {
      warnOfMisspelling(column, place.at(column).narrowedTo({ key: true }), setting);
      if (column.startsWith(GROUP_PREFIX) && !setting.hasGroups && !setting.knownNames.has(column))
        place.at(column).error(`"${GROUP_PREFIX}" needs "groupBy" in the rules file.`);
      return {
        column,
        rules: readRuleString(rules, place.at(column), { ...setting, fieldName: column, alongside: [] }),
      };
    });
  if (written === undefined) return [];
  if (!isList(written)) return [read(written, location)];
  return written.flatMap((entry, index) => (entry ? [read(entry, location.at(index))] : []));
}

function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

/** A name that is no field's may be a header. One that is nearly a field's more likely turns a check off by mistake. */
export function warnOfMisspelling(
  name: string,
  location: JsonLocation,
  { knownNames }: Pick<CheckSetting, "knownNames">,
): void {
  if (knownNames.has(name) || /[.{]/.test(name)) return;
  const key = headerKey(name);
  const alike = [...knownNames].filter((known) => Math.abs(known.length - name.length) <= 2);
  const hint = [...knownNames].some((known) => headerKey(known) === key) ? "" : location.hint(name, alike);
  if (hint) location.warn(`There is no field named ${quoteValue(name)}.${hint}`);
}

/** `SKU`, or `id:{ID}` for a value that is `id:` and then the row's ID. */
export function readReference(written: string): Reference {
  const [, prefix = "", column = written] = /^([^{}]*)\{([^{}]+)\}$/.exec(written) ?? [];
  return { prefix, column };
}
