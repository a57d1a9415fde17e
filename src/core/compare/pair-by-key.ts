/** Pairs rows by their key. Where a key is repeated or empty, the other cells tell which row is which. */
import { eachNumber, STEPS_PER_PAUSE, type Work } from "../table/work";
import { type Fingerprints, KEY, NONE, RowGroups } from "./fingerprints";
import type { RowPairs } from "./row-pairs";

export function* pairByKey(pairs: RowPairs): Work {
  const { rows } = pairs;
  // Equal rows have equal keys, and taking them first settles most repeats.
  yield* pairs.pairEqual();
  const olds = yield* pairs.groupOld(KEY);
  const news = yield* pairs.groupNew(KEY);
  for (let nth = 0; nth < rows.count; nth++) {
    if (nth % STEPS_PER_PAUSE === 0) yield undefined;
    if (pairs.oldOf(nth) !== NONE || news.firstLike(rows, nth) !== nth) continue;
    const oldNth = olds.firstLike(rows, nth);
    if (oldNth === NONE) continue;
    const isEmpty = rows.hasEmptyKey(nth);
    if (!isEmpty && olds.after(oldNth) === NONE && news.after(nth) === NONE) pairs.pair(oldNth, nth);
    else yield* pairs.pairSimilar(members(olds, oldNth), members(news, nth), isEmpty ? rows.likelySame : 0);
  }
}

function members(groups: RowGroups, first: number): number[] {
  const all: number[] = [];
  for (let nth = first; nth !== NONE; nth = groups.after(nth)) all.push(nth);
  return all;
}

/** The rows of one file that its key does not tell apart. */
export interface KeyFaults {
  /** Rows whose key an earlier row has. */
  repeated: number;
  empty: number;
}

export function* countKeyFaults(rows: Fingerprints): Work<KeyFaults> {
  const groups = new RowGroups(rows, KEY);
  const faults = { repeated: 0, empty: 0 };
  yield* eachNumber(1, rows.count, (fromEnd) => {
    const nth = rows.count - fromEnd;
    if (rows.hasEmptyKey(nth)) faults.empty++;
    else if (!groups.prepend(nth)) faults.repeated++;
  });
  return faults;
}
