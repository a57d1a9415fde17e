/**
 * Groups the values of a column that may be one thing spelled in several ways. Every value is in at most one group, and
 * values with different numbers in them are never grouped.
 */
import { foldWords } from "../suggestions/fold";
import { NeighborIndex } from "./neighbor-index";

/**
 * The first two are key collision: values with the same words in any order, or the same pairs of letters. The others
 * are nearest neighbor, within one or two edits.
 */
export type ClusterMethod = "fingerprint" | "ngram" | "near1" | "near2";

export interface CountedValue {
  readonly text: string;
  readonly count: number;
}

export interface Clusters {
  /** The commonest value of each comes first, and the groups with the most uses do. */
  readonly groups: readonly (readonly CountedValue[])[];
  /** False if so many values were alike in part that some pairs were not compared. */
  readonly isExhaustive: boolean;
}

/** The hyphen of `A-1` is no sign. */
const NUMBER = /(?:(?<!\w)-)?\p{Nd}+(?:[.,/]\p{Nd}+)*/gu;

export function* findClusters(
  counts: ReadonlyMap<string, number>,
  method: ClusterMethod,
): Generator<number, Clusters, void> {
  const values = Array.from(counts, ([text, count]) => ({ text, count })).sort((a, b) => b.count - a.count);
  const neighbors =
    method === "near1" || method === "near2" ? new NeighborIndex(method === "near1" ? 1 : 2) : undefined;
  const byKey = new Map<string, CountedValue[]>();
  for (const [nth, value] of values.entries()) {
    yield nth / values.length;
    const words = foldWords(value.text);
    if (words.length === 0) continue;
    const numbers = value.text.match(NUMBER)?.join(" ") ?? "";
    // The commoner values come first, so a rare one joins a common one, and no chain of near values can form.
    const likeness =
      neighbors?.nearestOrAdd(words.join(" "), numbers) ?? (method === "ngram" ? letterPairs : wordSet)(words);
    const key = `${numbers}|${likeness}`;
    const group = byKey.get(key);
    if (group) group.push(value);
    else byKey.set(key, [value]);
  }
  const groups = [...byKey.values()]
    .filter((group) => group.length > 1)
    .map((group) => ({ group, uses: group.reduce((sum, { count }) => sum + count, 0) }))
    .sort((a, b) => b.uses - a.uses);
  return { groups: groups.map(({ group }) => group), isExhaustive: neighbors?.isExhaustive ?? true };
}

function wordSet(words: readonly string[]): string {
  return [...new Set(words)].sort().join(" ");
}

function letterPairs(words: readonly string[]): string {
  const letters = words.join("");
  return wordSet(Array.from({ length: Math.max(1, letters.length - 1) }, (_, at) => letters.slice(at, at + 2)));
}
