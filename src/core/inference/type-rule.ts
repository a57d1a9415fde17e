/**
 * Chooses the rule that states a column's type: the narrowest that every value passes and that is likely to hold for
 * the next file too. Numbers and dates come from the guesser's evidence; the formats of text are tested by their rules.
 */
import { contextOf } from "../checking/column-check";
import { type GuessedColumn, LONGEST_GUESSED_CELL } from "../columns/guess-column";
import type { Layout } from "../layout/layout";
import type { RowValues } from "../rules/model";
import { readRules } from "../rules/read-rules";

const FORMAT_RULES = ["uuid", "ipv4", "email", "url", "alpha_dash"] as const;
type FormatRule = (typeof FORMAT_RULES)[number];

/** None of those rules looks at another cell. */
const NO_ROW: RowValues = { value: () => "", isBlank: () => true, earlierRowWith: () => undefined };

/** Columns with these headers may have decimals in the next file, even if all their values are whole in this one. */
const MEASURE_HEADER = /price|cost|amount|total|weight|length|width|height|depth|rate|discount|preis|prix|precio|цена/;
/** 0 and 1 in these are numbers that happen to be small. */
const COUNT_HEADER = /qty|quantity|count|position|number|limit|days|grams|\b(?:id|stock)\b/;
const FLAG_HEADER = /^(?:is|has|use|allow|enable|manage|in)\b|\b(?:published|visible|active|enabled|online)$|\?$/;

export interface FormatTest {
  readonly rule: FormatRule;
  passes(value: string): boolean;
}

/** The rules themselves say which values they accept, so that an inferred one cannot disagree with the check. */
export function formatTests(layout: Layout): FormatTest[] {
  const { fields } = readRules({ fields: FORMAT_RULES.map((rule) => ({ name: rule, rules: rule })) }).rules;
  return FORMAT_RULES.flatMap((rule, index) => {
    const field = fields[index];
    const test = field?.rules[0]?.compile({ ...contextOf(layout), field, index, label: rule });
    const passes = (value: string): boolean =>
      value.length <= LONGEST_GUESSED_CELL && test?.passes(value, 0, value.length, NO_ROW) === true;
    return { rule, passes };
  });
}

/** `header` is as `headerWords` gives it, and `formats` are those that every value has. */
export function typeRule(
  { evidence }: GuessedColumn,
  header: string,
  formats: readonly FormatTest[],
): string | undefined {
  const { filled, placeholders, dates, numbers } = evidence;
  // A rules file cannot name null values, so one `NA` would fail any of these rules.
  if (placeholders.size > 0) return undefined;
  const date = dates.formats.find(({ count }) => count === filled);
  if (date) return `date_format:${date.letters}`;
  if (numbers.strict < filled) return formats.find(({ rule }) => rule !== "alpha_dash")?.rule;

  const isMeasure = MEASURE_HEADER.test(header);
  const seemsFlag = FLAG_HEADER.test(header) || (numbers.min < numbers.max && !isMeasure && !COUNT_HEADER.test(header));
  if (numbers.digits === 1 && numbers.max <= 1 && seemsFlag) return "boolean";
  if (isMeasure) return "numeric";
  if (numbers.integers === filled) return "integer";
  return numbers.digits === undefined ? "numeric" : `digits:${numbers.digits}`;
}
