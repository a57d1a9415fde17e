/** Turns a rule into one that only warns. A cell that it doubts may be right as it is, so none of its fixes is safe. */
import { trimmedStart } from "../../text/characters";
import { ruleOf } from "../checks/check";
import type { Rule, RuleFailure } from "../model";

/** Among a field's `rules`, the checker itself enforces `required`. Anywhere else it is this test. */
const REQUIRED = ruleOf(
  "required",
  [],
  ({ index, label }) =>
    index < 0
      ? undefined
      : {
          passes: (text, start, end) => trimmedStart(text, start, end) < end,
          explain: () => ({ message: `${label} should have a value, but the cell is empty.` }),
        },
  true,
);

export function asWarning(written: Rule): Rule {
  const rule = written.name === "required" ? REQUIRED : written;
  return {
    ...rule,
    compile(column) {
      const test = rule.compile(column);
      return test && { ...test, severity: "warning", explain: (value, row) => softened(test.explain(value, row)) };
    },
  };
}

function softened(failure: RuleFailure): RuleFailure {
  return {
    ...failure,
    message: failure.message.replace(/ must (?=be|have|not|match|start|end|differ)/, " should "),
    replacements: failure.replacements?.map((replacement) => ({ ...replacement, safe: false })) ?? [],
  };
}
