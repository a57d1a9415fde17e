/** Splits a `param` cell into tokens, and says what each means under the field's dictionary and decisions. */
import type { Span } from "../text/span";
import { splitList, unescapeItem } from "../values/list";
import type { Param } from "./dictionary";
import type { Decision, ListRules } from "./model";

type TokenState = "found" | "replaced" | "ignored" | "not-found";

/** One item of a list cell. As a span, it is a part of the cell's text. */
export interface Token extends Span {
  /** Trimmed, and without the escapes before its delimiters. */
  readonly text: string;
  /** A repeat of an earlier token is `ignored` too. */
  readonly state: TokenState;
  readonly param: Param | undefined;
  /** The decision in `missings` that took effect. */
  readonly decision: Decision | undefined;
}

type Meaning = Pick<Token, "state" | "param" | "decision">;

/** Decisions come first, and match the exact text; then the dictionary. */
export function meaningOf(text: string, { dictionary, missings }: ListRules): Meaning {
  const decision = missings.get(text);
  const replacement = decision?.kind === "replace" ? dictionary?.withId(decision.id) : undefined;
  if (replacement) return { state: "replaced", param: replacement, decision };
  const param = dictionary?.find(text);
  if (decision?.kind === "ignore" || decision?.kind === "remove") return { state: "ignored", param, decision };
  return { state: param || !dictionary ? "found" : "not-found", param, decision: undefined };
}

export function tokenize(cell: string, list: ListRules): Token[] {
  const used = new Set<unknown>();
  return splitList(cell, list).map(({ start, end }) => {
    const text = unescapeItem(cell.slice(start, end), list);
    const { state, param, decision } = meaningOf(text, list);
    const counts = state === "found" || state === "replaced";
    const identity = param ? param.id : text;
    const repeats = counts && used.has(identity);
    if (counts) used.add(identity);
    return { start, end, text, state: repeats ? "ignored" : state, param, decision };
  });
}
