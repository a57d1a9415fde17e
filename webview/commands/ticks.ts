/** The ticks of a filter's list, as the values that differ from the rest: a column may have more than can be listed. */
import type { ColumnFilter, Result } from "../../src/core/table/protocol";

export type Ticks = Extract<ColumnFilter, { values: unknown }>;

export const ALL_TICKED: Ticks = { kind: "noneOf", values: [] };

export function isTicked({ kind, values }: Ticks, text: string): boolean {
  return values.includes(text) === (kind === "oneOf");
}

export function withTicks({ kind, values }: Ticks, texts: readonly string[], ticked: boolean): Ticks {
  const changed = new Set(texts);
  const rest = values.filter((text) => !changed.has(text));
  return { kind, values: ticked === (kind === "oneOf") ? [...rest, ...texts] : rest };
}

/**
 * The filter that the list stands for; null if it keeps every row. As in a spreadsheet, a search narrows the list to its
 * matches, unless the user is gathering ticks from an empty list.
 */
export function filterOfTicks(ticks: Ticks, search: string, matches: Result<"readValues">): ColumnFilter | null {
  if (ticks.kind === "oneOf" && ticks.values.length > 0) return ticks;
  if (search === "") return ticks.kind === "noneOf" && ticks.values.length === 0 ? null : ticks;
  const texts = matches.values.map(({ text }) => text);
  const values = texts.filter((text) => ticks.kind === "oneOf" || isTicked(ticks, text));
  return !matches.isComplete && values.length === texts.length
    ? { kind: "contains", text: search }
    : { kind: "oneOf", values };
}
