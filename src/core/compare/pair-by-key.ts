/** Pairs rows by their key. Where a key is repeated or empty, the other cells tell which row is which. */
import { eachNumber, STEPS_PER_PAUSE, type Work } from "../table/work";
import { EMPTY_KEY, KEY, NONE, REPEATED_KEY } from "./fingerprint-parts";
import type { Fingerprints } from "./fingerprints";
import { BATCH, RowGroups } from "./row-groups";
import type { RowPairs } from "./row-pairs";

/** The rows of one file that its key does not tell apart. */
export interface KeyFaults {
  /** Rows whose key an earlier row has. */
  repeated: number;
  empty: number;
}

/** The rows of the new file by their key. It can be made while the old file is still being read. */
export interface KeyIndex {
  readonly groups: RowGroups;
  readonly faults: KeyFaults;
}

export function* indexByKey(rows: Fingerprints): Work<KeyIndex> {
  const groups = yield* RowGroups.of(rows, KEY);
  return { groups, faults: yield* markFaults(rows, groups) };
}

/** Gives the faults of the old file and of the new one. */
export function* pairByKey(pairs: RowPairs, { groups, faults }: KeyIndex): Work<[KeyFaults, KeyFaults]> {
  yield* pairSingles(pairs, groups);
  const oldFaults = yield* markFaults(pairs.oldRows, yield* pairs.groupOld(KEY));
  if (oldFaults.repeated + oldFaults.empty + faults.repeated + faults.empty > 0) {
    // Equal rows have equal keys, and taking them first settles most repeats.
    yield* pairs.pairEqual();
    yield* pairWithinGroups(pairs);
  }
  return [oldFaults, faults];
}

/** Pairs the rows whose key occurs once in each file, which is nearly all of them. */
function* pairSingles(pairs: RowPairs, news: RowGroups): Work {
  const { rows, oldRows } = pairs;
  const wasClaimed = new Uint8Array(rows.count);
  let last = NONE;
  let lookUps = 0;
  const pairBatch = (start: number, end: number): void => {
    const isScattered = lookUps > BATCH / 4;
    if (isScattered) news.prefetch(oldRows, start, end);
    lookUps = 0;
    for (let oldNth = start; oldNth < end; oldNth++) {
      // The prefetched row, or in files of the same order the one after the last partner, spares nearly every look-up.
      const likely = isScattered ? news.likelyFirst(oldNth - start) : last + 1;
      const isLikely = likely < rows.count && rows.equals(KEY, likely, oldRows, oldNth);
      const nth = isLikely ? likely : news.firstLike(oldRows, oldNth);
      if (nth !== last + 1) lookUps++;
      if (nth === NONE || rows.has(nth, EMPTY_KEY | REPEATED_KEY)) continue;
      if (!wasClaimed[nth]) pairs.pair(oldNth, nth);
      else if (pairs.oldOf(nth) !== NONE) pairs.unpair(pairs.oldOf(nth), nth);
      wasClaimed[nth] = 1;
      last = nth;
    }
  };
  for (let start = 0; start < oldRows.count; start += BATCH) {
    pairBatch(start, Math.min(oldRows.count, start + BATCH));
    if (start % STEPS_PER_PAUSE === 0) yield undefined;
  }
}

function* markFaults(rows: Fingerprints, groups: RowGroups): Work<KeyFaults> {
  const faults = { repeated: 0, empty: rows.emptyKeys };
  if (!groups.hasRepeats) return faults;
  rows.hasRepeatedKeys = true;
  yield* eachNumber(0, rows.count - 1, (nth) => {
    const next = groups.after(nth);
    if (next === NONE) return;
    if (!rows.has(nth, EMPTY_KEY)) faults.repeated++;
    rows.mark(nth, REPEATED_KEY);
    rows.mark(next, REPEATED_KEY);
  });
  return faults;
}

/** Rows of one key are paired as far as they go, but an empty key is no sign that two rows are one. */
function* pairWithinGroups(pairs: RowPairs): Work {
  const { rows } = pairs;
  const olds = yield* pairs.groupOld(KEY);
  const news = yield* pairs.groupNew(KEY);
  for (let nth = 0; nth < rows.count; nth++) {
    if (nth % STEPS_PER_PAUSE === 0) yield undefined;
    if (pairs.oldOf(nth) !== NONE || news.firstLike(rows, nth) !== nth) continue;
    const least = rows.has(nth, EMPTY_KEY) ? rows.likelySame : 0;
    yield* pairs.pairSimilar(members(olds, olds.firstLike(rows, nth)), members(news, nth), least);
  }
}

function members(groups: RowGroups, first: number): number[] {
  const all: number[] = [];
  for (let nth = first; nth !== NONE; nth = groups.after(nth)) all.push(nth);
  return all;
}
