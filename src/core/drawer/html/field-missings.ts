import type { MissingValue } from "../../document/missing-values";
import type { Layout } from "../../layout/layout";
import type { Decision, Field } from "../../rules/model";

export interface DecidedValue {
  readonly text: string;
  readonly count: number;
  /** Where it first occurs. */
  readonly row: number;
  readonly decision: Decision;
}

export interface FieldMissings {
  readonly field: Field;
  readonly values: readonly DecidedValue[];
}

/** The missing values by field, which may sit on several columns: first those that its rules name, then new ones. */
export function missingsByField(layout: Layout, values: readonly MissingValue[]): FieldMissings[] {
  return layout.rules.fields.flatMap((field) => {
    const decisions = field.list?.missings ?? new Map<string, Decision>();
    const found = new Map<string, DecidedValue | undefined>([...decisions.keys()].map((text) => [text, undefined]));
    for (const { index, text, count, row } of values) {
      if (layout.fields[index] !== field) continue;
      const known = found.get(text) ?? { text, row, count: 0, decision: decisions.get(text) ?? { kind: "undecided" } };
      found.set(text, { ...known, count: known.count + count });
    }
    const own = [...found.values()].filter((value) => value !== undefined);
    return own.length > 0 ? [{ field, values: own }] : [];
  });
}
