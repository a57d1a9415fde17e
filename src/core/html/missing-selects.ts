/** Groups a document's missing values by field, and draws a form with a drop-down of decisions for each. */
import type { CountedToken } from "../document/missing-values";
import type { Layout } from "../layout/layout";
import type { Decision, Field } from "../rules/model";
import { markup, type Markup, showInvisible } from "./markup";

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
export function missingsByField(layout: Layout, values: readonly CountedToken[]): FieldMissings[] {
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

export interface DecisionOption {
  /** The option's value in the form. */
  readonly value: string;
  readonly label: string;
  readonly decision: Decision;
}

/** A small table for each field, with a drop-down for each of its missing values. */
export function drawMissingSelects(missings: readonly FieldMissings[], name: string): Markup {
  const tables = missings.map(({ field, values }) => {
    const choices = decisionOptionsFor(field);
    const rows = values.map(({ text, decision }) => {
      const options = choices.map(({ value, label }) => {
        return markup`<option value="${value}"${value === valueOf(decision) && markup` selected`}>${label}</option>`;
      });
      const select = markup`<select name="${missingSelectName(name, field, text)}" aria-label="${showInvisible(text)}">${options}</select>`;
      return markup`<tr><th scope="row">${showInvisible(text)}</th><td>${select}</td></tr>\n`;
    });
    return markup`<table class="csv-drawer missing"><caption>${field.title ?? field.name}</caption>\n${rows}</table>\n`;
  });
  return markup`${tables}`;
}

export function missingSelectName(name: string, field: Field, text: string): string {
  return `${name}[${field.name}][${text}]`;
}

export function decisionOptionsFor({ list }: Field): DecisionOption[] {
  const choice = (label: string, decision: Decision): DecisionOption => ({ value: valueOf(decision), label, decision });
  return [
    choice("-", { kind: "undecided" }),
    choice("-- Skip --", { kind: "ignore" }),
    choice("-- Remove --", { kind: "remove" }),
    ...(list?.dictionary?.params ?? []).map(({ id, value }) => choice(String(value), { kind: "replace", id })),
  ];
}

/** item-parser's 0, -1 and id. An id that could be taken for a decision gets a leading `=`. */
function valueOf(decision: Decision): string {
  if (decision.kind !== "replace") return { undecided: "0", ignore: "-1", remove: "-2" }[decision.kind];
  return String(decision.id).replace(/^(?=(?:0|-1|-2)$|=)/, "=");
}
