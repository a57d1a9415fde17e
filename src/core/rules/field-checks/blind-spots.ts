/**
 * Tells which differences between cells a field's rules cannot see. The checker then lets one cell stand for others.
 * A rule that is not named here is taken to see everything, so a new rule needs no entry.
 */
import { rulesOf } from "../across-rows/reads-other-rows";
import type { Field, Rule } from "../model";

const OF_ANY_TEXT = ["required", "filled", "nullable", "sometimes", "bail", "string", "intact"];
const OF_NUMBER_FORM = [...OF_ANY_TEXT, "integer", "numeric", "decimal", "digits", "digits_between"];

/** Whether two numbers pass alike, if `CellForms` gives them one slot. */
export function ignoresDigits(field: Field): boolean {
  const isBlind = ({ name, params }: Rule): boolean =>
    OF_NUMBER_FORM.includes(name) || (name === "min" && params[0] === "0");
  return hasOnly(field, isBlind) && rulesOf(field).some(({ name }) => !OF_ANY_TEXT.includes(name));
}

/** Whether a cell surely passes, if it passes as it is written, with its quotes doubled. */
export function ignoresDoubledQuotes(field: Field): boolean {
  return hasOnly(field, ({ name }) => OF_ANY_TEXT.includes(name));
}

/** Whether the rule passes every cell that holds more than spaces. */
export function ignoresFilledCells(field: Field, code: string): boolean {
  return (code === "required" || code === "filled") && !field.checks?.length;
}

function hasOnly(field: Field, isBlind: (rule: Rule) => boolean): boolean {
  return !field.list && !field.checks?.length && !field.emptyValues?.length && rulesOf(field).every(isBlind);
}
