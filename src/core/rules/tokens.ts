import { isEdgeSpace, NO_BREAK_SPACE } from "../text/characters";
import type { Span } from "../text/span";
import type { Param } from "./dictionary";
import type { Decision, ListRules } from "./model";

export type TokenState = "found" | "replaced" | "ignored" | "not-found";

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
    const text = unescapeToken(cell.slice(start, end), list);
    const { state, param, decision } = meaningOf(text, list);
    const counts = state === "found" || state === "replaced";
    const identity = param ? param.id : text;
    const repeats = counts && used.has(identity);
    if (counts) used.add(identity);
    return { start, end, text, state: repeats ? "ignored" : state, param, decision };
  });
}

/** The one delimiter that splits this cell: the most frequent, and of those the first listed. */
export function delimiterOf(cell: string, list: ListRules): string | undefined {
  let best: string | undefined;
  let most = -1;
  for (const delimiter of list.delimiters) {
    const count = delimiterOffsets(cell, delimiter, list.escape).length;
    if (count > most) [best, most] = [delimiter, count];
  }
  return best;
}

/** A value as a token: its delimiters escaped, where the field can escape them. */
export function escapeToken(value: string, { delimiters, escape }: ListRules): string {
  return escape ? delimiters.reduce((text, mark) => text.replaceAll(mark, () => escape + mark), value) : value;
}

function unescapeToken(written: string, { delimiters, escape }: ListRules): string {
  return escape ? delimiters.reduce((text, mark) => text.replaceAll(escape + mark, () => mark), written) : written;
}

function splitList(cell: string, list: ListRules): Span[] {
  const delimiter = delimiterOf(cell, list) ?? "";
  const limits = delimiter ? delimiterOffsets(cell, delimiter, list.escape) : [];
  const spans: Span[] = [];
  let start = 0;
  for (const limit of [...limits, cell.length]) {
    let end = limit;
    while (start < end && isTokenSpace(cell.charCodeAt(start))) start++;
    while (end > start && isTokenSpace(cell.charCodeAt(end - 1))) end--;
    if (start < end) spans.push({ start, end });
    start = limit + delimiter.length;
  }
  return spans;
}

function delimiterOffsets(cell: string, delimiter: string, escape: string | undefined): number[] {
  const offsets: number[] = [];
  for (let at = cell.indexOf(delimiter); at >= 0; at = cell.indexOf(delimiter, at + delimiter.length)) {
    if (!escape || !cell.endsWith(escape, at)) offsets.push(at);
  }
  return offsets;
}

function isTokenSpace(code: number): boolean {
  return isEdgeSpace(code) || code === NO_BREAK_SPACE;
}
