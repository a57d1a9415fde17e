/** Reads a column's values or tags for clustering. Merging reads them in the same way, so it finds what was listed. */
import { type ClusterMethod, findClusters } from "../../clean-up/clusters";
import { LIST_ESCAPE } from "../../columns/list-tally";
import type { CsvDocument } from "../../document/csv-document";
import type { ListRules } from "../../rules/model";
import { tokenize } from "../../rules/tokens";
import { detach } from "../../text/characters";
import type { ClusterList, Merge } from "../clean-up-protocol";
import { wholeColumn } from "../view/column-values";
import type { Work } from "../work";
import type { Rows } from "./plan";

/** These bound the memory. Values that come after either is reached are not compared, and the answer says so. */
const MAX_VALUES = 250_000;
const MAX_CHARACTERS = 16 * 1024 * 1024;
/** A longer cell is a document, and no spelling of something. */
const LONGEST_VALUE = 1000;

const MAX_GROUPS = 100;
const MAX_GROUP_SIZE = 30;

/** How the column's lists are split: as its field says, or with `mayGuess` as its cells suggest. */
export function* listOf(document: CsvDocument, index: number, mayGuess: boolean): Work<ListRules | undefined> {
  const declared = document.layout.fields[index]?.list;
  if (declared || !mayGuess) return declared;
  const column = yield* wholeColumn(document, index);
  const list = column.source === "guessed" && column.type.kind === "list" ? column.evidence.list : undefined;
  const escape = list?.hasEscapes ? LIST_ESCAPE : undefined;
  return list && { delimiters: list.delimiters, escape, dictionary: undefined, missings: new Map() };
}

export function replacementsOf(merges: readonly Merge[]): Map<string, string> {
  return new Map(merges.flatMap(({ from, to }) => from.filter((text) => text !== to).map((text) => [text, to])));
}

export function* readClusters(rows: Rows, column: number, byItem: boolean, method: ClusterMethod): Work<ClusterList> {
  const index = rows.indexOf(column);
  const found = yield* listOf(rows.document, index, true);
  const lists = rows.document.layout.fields[index]?.list ? "declared" : found ? "guessed" : null;
  const list = byItem || lists === "declared" ? found : undefined;
  const counts = new Map<string, number>();
  const room = { characters: MAX_CHARACTERS, wasEnough: true };
  const add = (text: string): void => {
    const count = counts.get(text);
    if (count !== undefined) counts.set(text, count + 1);
    else if (text.length > LONGEST_VALUE || counts.size === MAX_VALUES || room.characters < 0) room.wasEnough = false;
    else if (text !== "") {
      counts.set(detach(text), 1);
      room.characters -= text.length;
    }
  };
  yield* rows.each((cursor) => {
    const cell = cursor.cellText(index);
    if (list) for (const { text } of tokenize(cell, list)) add(text);
    else add(cell);
  });
  const { groups, isExhaustive } = yield* findClusters(counts, method);
  // A spelling of the dictionary is the one to keep, however rare.
  const isEntry = (text: string): number => Number(String(list?.dictionary?.find(text)?.value) === text);
  return {
    groups: groups
      .slice(0, MAX_GROUPS)
      .map((group) => group.toSorted((a, b) => isEntry(b.text) - isEntry(a.text)).slice(0, MAX_GROUP_SIZE)),
    more: Math.max(0, groups.length - MAX_GROUPS),
    values: counts.size,
    isExhaustive: isExhaustive && room.wasEnough,
    lists,
  };
}
