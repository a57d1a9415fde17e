/** Tells whether a row can be checked alone, for callers that check only some rows of a file. */
import type { Field, Rule, Rules } from "../model";

const KEEP_KEYS = new Set(["unique", "distinct", "max_repeats", "consecutive"]);

/** Whether the rule remembers the rows that it has seen, and so must see every row that it applies to. */
export function keepsKeys({ name }: Rule): boolean {
  return KEEP_KEYS.has(name);
}

export function readsOtherRows(rules: Rules): boolean {
  return linksRows(rules) || rules.rowRules.length > 0 || rules.fields.some(hasKeys);
}

/** Whether any field's rules may name a cell of another row. */
export function linksRows({ groupBy, fields }: Rules): boolean {
  return groupBy !== undefined || fields.some(({ references }) => references);
}

export function hasKeys(field: Field): boolean {
  return rulesOf(field).some(keepsKeys);
}

/** Every rule of the field, those of its checks and their conditions too. */
export function rulesOf({ rules, warn = [], checks = [] }: Field): Rule[] {
  const conditions = checks.flatMap(({ when, unless }) => [...when, ...unless].flat());
  return [...rules, ...warn, ...[...checks, ...conditions].flatMap((each) => each.rules)];
}
