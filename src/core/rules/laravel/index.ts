import { dateRules } from "./dates";
import type { RuleDefinition } from "./definition";
import { formatRules } from "./formats";
import { numberRules } from "./numbers";
import { presenceRules } from "./presence";
import { relationRules } from "./relations";
import { sizeRules } from "./sizes";
import { textRules } from "./text";

/** Every rule that a rule string can name. The name is also the code of its problems. */
export const RULES: ReadonlyMap<string, RuleDefinition> = new Map(
  [presenceRules, numberRules, sizeRules, textRules, formatRules, dateRules, relationRules].flatMap((family) =>
    Object.entries(family),
  ),
);

/** Such as `between:low,high`. */
export function usageOf(name: string): string {
  const params = RULES.get(name)?.params;
  return params ? `${name}:${params}` : name;
}
