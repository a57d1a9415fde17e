/** Pairs rows by their key. Where a key is repeated or empty, the other cells tell which row is which. */
import { eachNumber, STEPS_PER_PAUSE, type Work } from "../table/work";
import { EMPTY_KEY, type Fingerprints, KEY, NONE, REPEATED_KEY } from "./fingerprints";
import { BATCH, type RowGroups } from "./row-groups";
import type { RowPairs } from "./row-pairs";

/** The rows of one file that its key does not tell apart. */
export interface KeyFaults {
  /** Rows whose key an earlier row has. */
  repeated: number;
  empty: number;
}

/** Gives the faults of the old file and of the new one. */
export function* pairByKey(pairs: RowPairs): Work<[KeyFaults, KeyFaults]> {
  const olds = yield* pairs.groupOld(KEY);
  const oldFaults = yield* markFaults(pairs.oldRows, olds);
  yield* pairSingles(pairs, olds);
  const faults = yield* markFaults(pairs.rows, yield* pairs.groupNew(KEY));
  if (oldFaults.repeated + oldFaults.empty + faults.repeated + faults.empty > 0) {
    // Equal rows have equal keys, and taking them first settles most repeats.
    yield* pairs.pairEqual();
    yield* pairWithinGroups(pairs);
  }
  return [oldFaults, faults];
}

/** Pairs the rows whose key occurs once in each file, which is nearly all of them. */
function* pairSingles(pairs: RowPairs, olds: RowGroups): Work {
  const { rows, oldRows } = pairs;
  const wasClaimed = new Uint8Array(oldRows.count);
  yield* eachNumber(0, rows.count - 1, (nth) => {
    if (nth % BATCH === 0) olds.prefetch(rows, nth, Math.min(rows.count, nth + BATCH));
    const oldNth = olds.firstLike(rows, nth);
    if (oldNth === NONE || oldRows.has(oldNth, EMPTY_KEY | REPEATED_KEY)) return;
    if (!wasClaimed[oldNth]) pairs.pair(oldNth, nth);
    else if (pairs.newOf(oldNth) !== NONE) pairs.unpair(oldNth, pairs.newOf(oldNth));
    wasClaimed[oldNth] = 1;
  });
}

function* markFaults(rows: Fingerprints, groups: RowGroups): Work<KeyFaults> {
  const faults = { repeated: 0, empty: 0 };
  yield* eachNumber(0, rows.count - 1, (nth) => {
    const next = groups.after(nth);
    if (rows.has(nth, EMPTY_KEY)) faults.empty++;
    else if (next !== NONE) faults.repeated++;
    if (next === NONE) return;
    rows.mark(nth, REPEATED_KEY);
    rows.mark(next, REPEATED_KEY);
    rows.hasRepeatedKeys = true;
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
