/** Tells whether a row can be checked alone, for callers that check only some rows of a file. */
import type { Field, Rule, Rules } from "../model";

const KEEP_KEYS = new Set(["unique", "distinct", "max_repeats", "consecutive"]);

/** Whether the rule remembers the rows that it has seen, and so must see every row that it applies to. */
export function keepsKeys({ name }: Rule): boolean {
  return KEEP_KEYS.has(name);
}

export function readsOtherRows({ groupBy, rowRules, fields }: Rules): boolean {
  return (
    groupBy !== undefined ||
    rowRules.length > 0 ||
    fields.some((field) => field.references ?? rulesOf(field).some(keepsKeys))
  );
}

function rulesOf({ rules, warn = [], checks = [] }: Field): Rule[] {
  const conditions = checks.flatMap(({ when, unless }) => [...when, ...unless].flat());
  return [...rules, ...warn, ...[...checks, ...conditions].flatMap((each) => each.rules)];
}
