/** Tells by which slip of the hand one text differs from another, character by character, and words the evidence. */
import { counted, quoteValue } from "../text/wording";
import { describeScope, type SurveyedColumn } from "./check";

export interface Difference {
  readonly kind: "added" | "omitted" | "swapped" | "replaced" | "several";
  /** What is left of each text without the start and the end that they share. */
  readonly typed: string;
  readonly meant: string;
  /** Where those parts start. */
  readonly at: number;
}

export function differenceOf(typedText: string, meantText: string): Difference {
  const shorter = Math.min(typedText.length, meantText.length);
  let [at, tail] = [0, 0];
  while (at < shorter && typedText.charCodeAt(at) === meantText.charCodeAt(at)) at++;
  while (at + tail < shorter && typedText.at(-1 - tail) === meantText.at(-1 - tail)) tail++;
  const [typed, meant] = [typedText.slice(at, typedText.length - tail), meantText.slice(at, meantText.length - tail)];
  return { kind: kindOf(typed, meant), typed, meant, at };
}

function kindOf(typed: string, meant: string): Difference["kind"] {
  if (typed.length + meant.length === 1) return typed === "" ? "omitted" : "added";
  if (typed.length === 1 && meant.length === 1) return "replaced";
  return typed.length === 2 && meant === typed.charAt(1) + typed.charAt(0) ? "swapped" : "several";
}

const ROMAN_NUMERAL = /^(?=.)x{0,3}(?:ix|iv|v?i{0,3})$/i;

/** `II` and `III` are one slip apart, and both are right. */
export function areNumerals(one: string, other: string): boolean {
  return ROMAN_NUMERAL.test(one) && ROMAN_NUMERAL.test(other);
}

/** A text with the number of times that the survey saw it. */
export interface Counted {
  readonly text: string;
  readonly count: number;
}

export function describeMisspelling(rare: Counted, meant: Counted, column: SurveyedColumn): string {
  // If the survey covered the whole file, a text that it did not see has just been typed, and so occurs once.
  const once = rare.count === 1 || column.wholeFile ? "occurs once" : "never occurs";
  const occurs = rare.count > 1 ? `occurs ${counted(rare.count, "time")}` : once;
  const evidence = `${quoteValue(rare.text)} ${occurs}, ${quoteValue(meant.text)} ${counted(meant.count, "time")}`;
  return `Possible misspelling: ${column.wholeFile ? "" : `${describeScope(column)}, `}${evidence}.`;
}

const PERSON_HEADER =
  /\b(?:(?:first|last|given|family|middle|sur|fore|nick|maiden|vor|nach|baby|[fl]) ?names?|pr[ée]nom|apellidos?|cognome|nombre|sobrenome)\b|имя|фамилия/;

/** People's names differ by a letter all the time: `Sara` and `Sarah`, `Maria` and `Marta`. */
export function namesPeople(header: string): boolean {
  return PERSON_HEADER.test(header);
}
