/** The format of a field's `checks`, as types and as their part of the rules file's schema. */
import * as z from "zod/mini";
import type { Shape } from "../json/valid-parts";
import { described, filledString, key, stringOrList } from "./schema-parts";

/** Rules joined by `|`, or a list of them. */
export type RuleStrings = string | readonly string[];

/** By a column's name, the rules that its cell must pass. */
export type ConditionEntry = Readonly<Record<string, RuleStrings>>;

/** Rules of a field that apply only to some rows or items, or that have a message of their own. */
export interface CheckEntry {
  readonly rules?: RuleStrings;
  readonly warn?: RuleStrings;
  readonly when?: ConditionEntry | readonly ConditionEntry[];
  readonly unless?: ConditionEntry | readonly ConditionEntry[];
  readonly row?: "first" | "later";
  readonly items?: "each" | "first" | { readonly key: string };
  readonly key?: {
    readonly with?: readonly string[];
    readonly fallback?: string;
    readonly scope?: string;
    readonly owner?: string;
  };
  readonly compareAs?: "exact" | "lowercase" | "slug";
  readonly message?: string;
  readonly suggest?: string;
}

export const compareAsKey = (): z.ZodMiniOptional<Shape<NonNullable<CheckEntry["compareAs"]>>> =>
  key(
    z.enum(["exact", "lowercase", "slug"]),
    "How in, same, contains, unique and their kin compare texts. Exactly, by default.",
  );

export const messageKey = (): z.ZodMiniOptional<Shape<string>> =>
  key(
    filledString(),
    "What a failed rule says. It may hold {value}, {column}, {row} for the other row, and {problem} for the rule's own words.",
  );

export function checkSchema(): Shape<CheckEntry> {
  const condition = (): Shape<ConditionEntry> => z.record(z.string(), stringOrList());
  const conditions = (): Shape<NonNullable<CheckEntry["when"]>> => z.union([condition(), z.array(condition())]);
  return z.strictObject({
    rules: key(stringOrList(), "Rules that give errors."),
    warn: key(stringOrList(), "Rules that give warnings."),
    when: key(
      conditions(),
      'Only for rows whose cells pass these rules, as in { "type": "in:book" }. Of a list, one is enough.',
    ),
    unless: key(conditions(), "Not for rows whose cells pass these rules. Of a list, one is enough."),
    row: key(z.enum(["first", "later"]), "Only for the first row of each group, or for its later rows."),
    items: key(
      z.union([
        z.enum(["each", "first"]),
        z.strictObject({ key: described(filledString(), "Checks what follows this key and =.") }),
      ]),
      "Checks the items of a list, in place of the whole cell.",
    ),
    key: key(
      z.strictObject({
        with: key(z.array(filledString()), "Further columns that are part of the key."),
        fallback: key(filledString(), "The column that gives the key where the cell is blank."),
        scope: key(
          filledString(),
          "A key may repeat under different values of this column. A blank there stands for all of them.",
        ),
        owner: key(filledString(), "Rows that agree in this column may share a key."),
      }),
      'What the rule "unique" compares, besides the cell.',
    ),
    compareAs: compareAsKey(),
    message: messageKey(),
    suggest: key(z.string(), "A value to offer as the fix."),
  });
}
