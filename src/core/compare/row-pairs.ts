/**
 * Which data row of the old file is which of the new one, and the two ways to pair rows that the key and the sequence
 * both need: by equal content, and by similar content. A row is in at most one pair, so none is lost or counted twice.
 */
import { eachNumber, type Work } from "../table/work";
import { CONTENT, type HashKind, MALFORMED, NONE, REPEATED_KEY } from "./fingerprint-parts";
import type { Fingerprints } from "./fingerprints";
import { RowGroups } from "./row-groups";

/** How many rows to either side a similar row is sought, which keeps the cost linear. */
const REACH = 32;

/** How a row stands to its partner. One without a partner is different. */
export const DIFFERENT = 0;
/** The cells are equal, but the problems may not be. */
export const EQUAL_BUT_ODD = 1;
export const EQUAL = 2;

const ODD = MALFORMED | REPEATED_KEY;

/** All that `RowPairs` hold besides the rows, in a form that can pass between threads. */
export interface PairData {
  readonly states: Uint8Array;
  readonly oldStates: Uint8Array;
  readonly oldOfNew: Int32Array;
  readonly newOfOld: Int32Array;
}

function noPairs(oldRows: Fingerprints, { allocate, count }: Fingerprints): PairData {
  return {
    states: new Uint8Array(allocate(count)),
    oldStates: new Uint8Array(allocate(oldRows.count)),
    oldOfNew: new Int32Array(allocate(4 * count)).fill(NONE),
    newOfOld: new Int32Array(allocate(4 * oldRows.count)).fill(NONE),
  };
}

export class RowPairs {
  /** By data row. They are kept apart from the fingerprints, so that walking one file never looks into the other's. */
  readonly states: Uint8Array;
  readonly oldStates: Uint8Array;
  private readonly oldOfNew: Int32Array;
  private readonly newOfOld: Int32Array;

  constructor(
    readonly oldRows: Fingerprints,
    readonly rows: Fingerprints,
    readonly data = noPairs(oldRows, rows),
  ) {
    this.states = data.states;
    this.oldStates = data.oldStates;
    this.oldOfNew = data.oldOfNew;
    this.newOfOld = data.newOfOld;
  }

  /** `NONE` for an added row. */
  oldOf(nth: number): number {
    return this.oldOfNew[nth] ?? NONE;
  }

  /** `NONE` for a removed row. */
  newOf(oldNth: number): number {
    return this.newOfOld[oldNth] ?? NONE;
  }

  areEqual(oldNth: number, nth: number): boolean {
    return this.rows.equals(CONTENT, nth, this.oldRows, oldNth);
  }

  pair(oldNth: number, nth: number): void {
    this.oldOfNew[nth] = oldNth;
    this.newOfOld[oldNth] = nth;
    const isOdd = this.rows.has(nth, ODD) || this.oldRows.has(oldNth, ODD);
    this.states[nth] = this.oldStates[oldNth] = !this.areEqual(oldNth, nth) ? DIFFERENT : isOdd ? EQUAL_BUT_ODD : EQUAL;
  }

  unpair(oldNth: number, nth: number): void {
    this.oldOfNew[nth] = this.newOfOld[oldNth] = NONE;
    this.states[nth] = this.oldStates[oldNth] = DIFFERENT;
  }

  /** Groups the old rows that are in no pair yet. */
  groupOld(kind: HashKind): Work<RowGroups> {
    return RowGroups.of(this.oldRows, kind, this.newOfOld);
  }

  /** Groups the new rows that are in no pair yet. */
  groupNew(kind: HashKind): Work<RowGroups> {
    return RowGroups.of(this.rows, kind, this.oldOfNew);
  }

  /** Pairs the rows that are left and have equal cells, wherever they stand. Copies are paired in their order. */
  *pairEqual(): Work {
    const groups = yield* this.groupOld(CONTENT);
    const lastTaken = new Int32Array(this.oldRows.count);
    yield* eachNumber(0, this.rows.count - 1, (nth) => {
      const first = this.oldOf(nth) === NONE ? groups.firstLike(this.rows, nth) : NONE;
      if (first === NONE) return;
      const oldNth = this.newOf(first) === NONE ? first : groups.after(lastTaken[first] ?? 0);
      if (oldNth === NONE) return;
      this.pair(oldNth, nth);
      lastTaken[first] = oldNth;
    });
  }

  /**
   * Pairs each of `news` with the most similar of `olds`, if that has `least` cells in common with it. In the first
   * round, a row leaves its choice to a later one that fits it better.
   */
  *pairSimilar(olds: readonly number[], news: readonly number[], least: number): Work {
    for (const defers of [true, false]) {
      let expected = 0;
      for (const [at, nth] of news.entries()) {
        if (this.oldOf(nth) !== NONE) {
          const found = olds.slice(expected, expected + REACH).indexOf(this.oldOf(nth));
          expected += found + 1;
          continue;
        }
        const best = this.mostSimilar(olds, expected, nth, least);
        const oldNth = olds[best];
        if (oldNth !== undefined && !(defers && this.fitsBetter(oldNth, nth, news.slice(at + 1, at + REACH)))) {
          this.pair(oldNth, nth);
          expected = Math.max(expected, best + 1);
        }
        if (at % REACH === 0) yield undefined;
      }
    }
  }

  /** An index in `olds`, or `NONE`. Of equally similar rows, the first from `expected` on wins. */
  private mostSimilar(olds: readonly number[], expected: number, nth: number, least: number): number {
    let best = NONE;
    let most = least - 1;
    for (let step = 0; step < 2 * REACH; step++) {
      const at = step < REACH ? expected + step : expected + REACH - 1 - step;
      const oldNth = at >= 0 && at < olds.length ? (olds[at] ?? NONE) : NONE;
      if (oldNth === NONE || this.newOf(oldNth) !== NONE) continue;
      const similarity = this.rows.similarity(nth, this.oldRows, oldNth);
      if (similarity <= most) continue;
      best = at;
      most = similarity;
    }
    return best;
  }

  private fitsBetter(oldNth: number, nth: number, rivals: readonly number[]): boolean {
    const { rows, oldRows } = this;
    const own = rows.similarity(nth, oldRows, oldNth);
    return rivals.some((rival) => this.oldOf(rival) === NONE && rows.similarity(rival, oldRows, oldNth) > own);
  }
}
