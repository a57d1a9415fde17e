/** The form in which the table edits a field, as plain data. The page imports this too, so it knows nothing else. */

/** The parts of the form that a cell can fail. Each gives errors or warnings. */
export const CHECKS = ["type", "required", "unique", "range", "length", "pattern", "values"] as const;
export type Check = (typeof CHECKS)[number];

export type FormType = "text" | "integer" | "number" | "date" | "boolean" | "email" | "url" | "uuid";

/** Every text is as the user typed it, and an empty one sets no rule. */
export interface FieldForm {
  readonly type: FormType;
  /** Of a number: `2`, or `0-2`. */
  readonly places: string;
  readonly dateFormat: string;
  readonly required: boolean;
  readonly unique: boolean;
  /** The range of a number or a date. */
  readonly min: string;
  readonly max: string;
  readonly minLength: string;
  readonly maxLength: string;
  /** Bare, or between slashes if it has flags. */
  readonly pattern: string;
  readonly values: "any" | "listed" | "dictionary";
  readonly listed: readonly string[];
  /** Empty for a dictionary in the rules file. */
  readonly dictionaryFile: string;
  /** With spaces between them. */
  readonly delimiters: string;
  readonly default: string;
  readonly suspects: boolean;
  /** The checks that only warn. */
  readonly warnings: readonly Check[];
}

export const isNumeric = (type: FormType): boolean => type === "integer" || type === "number";
export const hasRange = (type: FormType): boolean => isNumeric(type) || type === "date";

/** Whether the form asks anything of a cell in this check. */
export function isSet(check: Check, form: FieldForm): boolean {
  const { type, required, unique, min, max, minLength, maxLength, pattern, values, listed } = form;
  return {
    type: type !== "text",
    required,
    unique,
    range: hasRange(type) && (min + max).trim() !== "",
    length: !isNumeric(type) && (minLength + maxLength).trim() !== "",
    pattern: pattern !== "",
    values: values === "dictionary" || (values === "listed" && listed.length > 0),
  }[check];
}

/** The form without what its type and its kind of values hide. What is hidden stays typed, but is never written. */
export function usedParts(form: FieldForm): FieldForm {
  const { type, values } = form;
  const only = (isUsed: boolean, text: string): string => (isUsed ? text.trim() : "");
  return {
    ...form,
    places: only(type === "number", form.places),
    dateFormat: only(type === "date", form.dateFormat),
    min: only(hasRange(type), form.min),
    max: only(hasRange(type), form.max),
    minLength: only(!isNumeric(type), form.minLength),
    maxLength: only(!isNumeric(type), form.maxLength),
    listed: values === "listed" ? form.listed : [],
    dictionaryFile: only(values === "dictionary", form.dictionaryFile),
    delimiters: form.delimiters.trim(),
    // Allowed values say what is right, which leaves nothing to guess.
    suspects: form.suspects && !isSet("values", form),
    warnings: CHECKS.filter((check) => isSet(check, form) && form.warnings.includes(check)),
  };
}
