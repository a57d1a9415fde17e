import { show } from "../../text/wording";
import type { Replacement } from "../../values/replacement";
import type { CellTest, ColumnContext, Objection, Rule, RowValues } from "../model";

/** What a rule does in one column. See `CellTest`. */
export interface Check {
  readonly passes: (text: string, start: number, end: number, row: RowValues) => boolean;
  readonly explain: (value: string, row: RowValues) => Objection;
}

/** Called once per column. Gives nothing if there is nothing to test there. */
export type CheckMaker = (column: ColumnContext) => Check | undefined;

export function ruleOf(name: string, params: readonly string[], makeCheck: CheckMaker, implicit = false): Rule {
  const compile = (column: ColumnContext): CellTest | undefined => {
    const check = makeCheck(column);
    return check && { code: name, implicit, passes: check.passes, explain: check.explain };
  };
  return { name, params, compile };
}

/** `Price must be a number, not "n/a".` */
export function mustBe(
  label: string,
  wanted: string,
  value: string,
  replacements: readonly Replacement[] = [],
): Objection {
  return { message: `${label} must be ${wanted}, not ${show(value)}.`, replacements };
}

/** For rules that need the cell as a string. `repair` proposes values, of which those that would pass are offered. */
export function textCheck(
  wanted: string,
  accepts: (value: string) => boolean,
  repair: (value: string) => readonly string[] = () => [],
): CheckMaker {
  return ({ label }) => ({
    passes: (text, start, end) => accepts(text.slice(start, end)),
    explain: (value) => mustBe(label, wanted, value, guesses(repair(value).filter(accepts))),
  });
}

export function guesses(values: readonly string[]): Replacement[] {
  return values.map((value) => ({ value, safe: false }));
}

const MOST_LISTED = 8;

/** `"S", "M" or "L"`, cut short if there are many. */
export function listed(values: readonly string[], conjunction = "or", write = show): string {
  const shown = values.slice(0, MOST_LISTED).map((value) => write(value));
  if (values.length > MOST_LISTED) shown.push(`${values.length - MOST_LISTED} more`);
  const last = shown.pop() ?? "nothing";
  return shown.length > 0 ? `${shown.join(", ")} ${conjunction} ${last}` : last;
}

/** The length of a span in characters, a surrogate pair being one. */
export function countCodePoints(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let at = start; at < end; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}
