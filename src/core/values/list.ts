/** The list grammar: how a cell such as `Black; Grey` splits into items. One cell is split at one delimiter. */
import { isEdgeSpace, NO_BREAK_SPACE } from "../text/characters";
import type { Span } from "../text/span";

export interface ListSyntax {
  /** With none, the whole cell is one item. */
  readonly delimiters: readonly string[];
  /** Before a delimiter, makes that delimiter part of the item. */
  readonly escape?: string | undefined;
}

/** The spans of a cell's items, trimmed. Empty items are left out. */
export function splitList(cell: string, list: ListSyntax): Span[] {
  const delimiter = delimiterOf(cell, list) ?? "";
  const limits = delimiter ? delimiterOffsets(cell, delimiter, list.escape) : [];
  const spans: Span[] = [];
  let start = 0;
  limits.push(cell.length);
  for (const limit of limits) {
    let end = limit;
    while (start < end && isItemSpace(cell.charCodeAt(start))) start++;
    while (end > start && isItemSpace(cell.charCodeAt(end - 1))) end--;
    if (start < end) spans.push({ start, end });
    start = limit + delimiter.length;
  }
  return spans;
}

/** The one delimiter that splits this cell: the most frequent, and of those the first listed. */
export function delimiterOf(cell: string, list: ListSyntax): string | undefined {
  if (list.delimiters.length === 1) return list.delimiters[0];
  let best: string | undefined;
  let most = -1;
  for (const delimiter of list.delimiters) {
    const count = delimiterOffsets(cell, delimiter, list.escape).length;
    if (count > most) [best, most] = [delimiter, count];
  }
  return best;
}

/** A value as an item: its delimiters escaped, where the list can escape them. */
export function escapeItem(value: string, { delimiters, escape }: ListSyntax): string {
  return escape ? delimiters.reduce((text, mark) => text.replaceAll(mark, () => escape + mark), value) : value;
}

export function unescapeItem(written: string, { delimiters, escape }: ListSyntax): string {
  if (!escape || !written.includes(escape)) return written;
  return delimiters.reduce((text, mark) => text.replaceAll(escape + mark, () => mark), written);
}

function delimiterOffsets(cell: string, delimiter: string, escape: string | undefined): number[] {
  const offsets: number[] = [];
  for (let at = cell.indexOf(delimiter); at >= 0; at = cell.indexOf(delimiter, at + delimiter.length)) {
    if (!escape || !cell.endsWith(escape, at)) offsets.push(at);
  }
  return offsets;
}

function isItemSpace(code: number): boolean {
  return isEdgeSpace(code) || code === NO_BREAK_SPACE;
}

/**
 * What may separate the items of a list whose delimiter no rule states. Everything that guesses shares this set.
 * The defaults of a rules file and of a Table Schema are public, and so are not taken from here.
 */
export const LIST_DELIMITERS: readonly string[] = [",", ";", "|", "/"];

/** It also joins the parts of one value, as in `Men/Tops` and `km/h`, so it takes a whole column to show a list. */
export const PATH_DELIMITER = "/";

/** Those that suggest a list in any one cell. */
export const PLAIN_LIST_DELIMITERS = LIST_DELIMITERS.filter((delimiter) => delimiter !== PATH_DELIMITER);
