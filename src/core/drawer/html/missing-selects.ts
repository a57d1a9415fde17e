/** Groups a document's missing values by field, and draws a form with a drop-down of decisions for each. */
import type { Decision, Field } from "../../rules/model";
import type { FieldMissings } from "./field-missings";
import { type Markup, markup, readable } from "./markup";

export interface Choice {
  /** The option's value in the form. */
  readonly value: string;
  readonly label: string;
  readonly decision: Decision;
}

/** A small table for each field, with a drop-down for each of its missing values. */
export function drawMissingSelects(missings: readonly FieldMissings[], name: string): Markup {
  const tables = missings.map(({ field, values }) => {
    const choices = choicesFor(field);
    const rows = values.map(({ text, decision }) => {
      const options = choices.map(({ value, label }) => {
        return markup`<option value="${value}"${value === valueOf(decision) && markup` selected`}>${label}</option>`;
      });
      const select = markup`<select name="${missingSelectName(name, field, text)}" aria-label="${readable(text)}">${options}</select>`;
      return markup`<tr><th scope="row">${readable(text)}</th><td>${select}</td></tr>\n`;
    });
    return markup`<table class="csv-drawer missing"><caption>${field.title ?? field.name}</caption>\n${rows}</table>\n`;
  });
  return markup`${tables}`;
}

export function missingSelectName(name: string, field: Field, text: string): string {
  return `${name}[${field.name}][${text}]`;
}

export function choicesFor({ list }: Field): Choice[] {
  const choice = (label: string, decision: Decision): Choice => ({ value: valueOf(decision), label, decision });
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
