/** Puts a failed rule into the words, and gives it the fix, that its check asks for. */
import { formatCount, makeVisible, quoteValue } from "../../text/wording";
import type { FieldCheck, Rule, RuleFailure } from "../model";

interface Failed {
  readonly rule: Rule;
  readonly check: FieldCheck;
  readonly label: string;
  readonly value: string;
}

export function wordFailure(failure: RuleFailure, { rule, check, label, value }: Failed): RuleFailure {
  const isWarning = rule.severity === "warning";
  const row = failure.relatedRow === undefined ? undefined : formatCount(failure.relatedRow);
  const words: Readonly<Record<string, string>> = {
    problem: isWarning ? soften(failure.message, label) : failure.message,
    column: label,
    value: quoteValue(value),
    row: row ?? "?",
  };
  const template = makeVisible(check.message ?? "{problem}");
  const message = template.replace(/\{(problem|column|value|row)\}/g, (_, name: string) => words[name] ?? "");
  const namesRow = row === undefined || message.toLowerCase().includes(`row ${row}`);
  const suggested = check.suggest === undefined ? undefined : [{ value: check.suggest, safe: false }];
  return {
    ...failure,
    message: namesRow ? message : `${message} See row ${row}.`,
    // A cell that is only doubted may be right as it is.
    replacements: suggested ?? failure.replacements?.map((each) => (isWarning ? { ...each, safe: false } : each)),
  };
}

/** Only the rule's own first verb is changed, never a user's text. */
function soften(message: string, label: string): string {
  if (!message.startsWith(label)) return message;
  const rest = message.slice(label.length);
  return label + rest.replace(/^([^"]*?) must /, "$1 should ").replace(/^ is required/, " should have a value");
}
