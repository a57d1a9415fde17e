/**
 * The texts that stand for "no value" in a file without rules. Everything that guesses shares these two tests.
 * A Table Schema names its own, in `missingValues`.
 */

const LONGEST_NULL = 12;
const NULL_VALUE = /^(?:NA|NaN|NaT|null|none|nil|missing|unknown|\\N|[+-]?inf(?:inity)?|[-–—.]{1,3})$/i;
const STAND_IN = /^(?:#?n\/a|n\.a\.|tbd|tba|\?{1,3}|#\S+[!?]|#{4,})$/i;

/** What programs write for a missing value, such as `NA` or `null`. The text is trimmed. */
export function isNullValue(text: string): boolean {
  return text.length <= LONGEST_NULL && NULL_VALUE.test(text);
}

/** A null value, or a stand-in that few importers take: `n/a`, `?`, `TBD`, or a spreadsheet's `#DIV/0!`. */
export function isPlaceholder(text: string): boolean {
  return text.length <= LONGEST_NULL && (NULL_VALUE.test(text) || STAND_IN.test(text));
}
