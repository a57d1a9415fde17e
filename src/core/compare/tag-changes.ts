/** Tells which items a list cell gained and lost. */
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";

export interface TagChange {
  readonly kind: "added" | "removed" | "unchanged";
  readonly text: string;
}

/** The removed items, then those of the new cell. Undefined if the cell is no list, or has the same items as before. */
export function tagChanges(old: string, text: string, list: ListRules | undefined): TagChange[] | undefined {
  if (!list) return undefined;
  const itemsOf = (cell: string): Set<string> => new Set(tokenize(cell, list).map((token) => token.text));
  const [before, after] = [itemsOf(old), itemsOf(text)];
  const tags: TagChange[] = [
    ...[...before].filter((item) => !after.has(item)).map((item) => ({ kind: "removed", text: item }) as const),
    ...[...after].map((item) => ({ kind: before.has(item) ? "unchanged" : "added", text: item }) as const),
  ];
  return tags.some(({ kind }) => kind !== "unchanged") ? tags : undefined;
}
