/**
 * Pairs rows that have no key, by their order. Rows that occur once in each file anchor the alignment, as in a patience
 * diff, and Myers' algorithm aligns what lies between them. A row that only moved is no change.
 */
import diffSequences from "diff-sequences";
import { lastAtMost } from "../text/search-sorted";
import { eachNumber, STEPS_PER_PAUSE, type Work } from "../table/work";
import { CONTENT, NONE } from "./fingerprint-parts";
import type { RowPairs } from "./row-pairs";

/** Myers' cost grows with the square of the differences, so it gets so many steps for each row, and a shared reserve. */
const STEPS_PER_ROW = 16;
const RESERVE_STEPS = 5_000_000;

/** Rows between two that are paired, in both files. The ends are exclusive. */
interface Gap {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly start: number;
  readonly end: number;
}

/** Neighbouring rows that are equal in both files, placed within their gap. */
interface Run {
  readonly size: number;
  oldAt: number;
  at: number;
}

class OutOfSteps extends Error {}

export function* pairBySequence(pairs: RowPairs): Work {
  yield* pairAnchors(pairs);
  let reserve = RESERVE_STEPS;
  for (const gap of yield* findGaps(pairs)) {
    const allowance = STEPS_PER_ROW * (gap.oldEnd - gap.oldStart + gap.end - gap.start);
    reserve = Math.min(reserve, alignGap(pairs, gap, reserve + allowance));
    yield undefined;
  }
  // The gaps are taken while all pairs are still in order.
  const gaps = yield* findGaps(pairs);
  yield* pairs.pairEqual();
  for (const { oldStart, oldEnd, start, end } of gaps) {
    const olds = range(oldStart, oldEnd).filter((oldNth) => pairs.newOf(oldNth) === NONE);
    const news = range(start, end).filter((nth) => pairs.oldOf(nth) === NONE);
    yield* pairs.pairSimilar(olds, news, pairs.rows.likelySame);
  }
}

/** Pairs the longest series of rows that occur once in each file, and in the same order in both. */
function* pairAnchors(pairs: RowPairs): Work {
  const { rows } = pairs;
  const olds = yield* pairs.groupOld(CONTENT);
  const news = yield* pairs.groupNew(CONTENT);
  const partners = new Int32Array(rows.count);
  const previous = new Int32Array(rows.count);
  /** The last row of the best series of each length. */
  const tails: number[] = [];
  const partnerOfTail = (at: number): number => partners[tails[at] ?? 0] ?? 0;
  yield* eachNumber(0, rows.count - 1, (nth) => {
    const oldNth = olds.firstLike(rows, nth);
    const isSingle = news.after(nth) === NONE && news.firstLike(rows, nth) === nth;
    if (oldNth === NONE || olds.after(oldNth) !== NONE || !isSingle) return;
    const before = lastAtMost(tails.length, partnerOfTail, oldNth);
    partners[nth] = oldNth;
    previous[nth] = tails[before] ?? NONE;
    tails[before + 1] = nth;
  });
  for (let nth = tails.at(-1) ?? NONE; nth !== NONE; nth = previous[nth] ?? NONE) pairs.pair(partners[nth] ?? 0, nth);
}

/** Those with rows in both files. The pairs must be in the same order in both. */
function* findGaps(pairs: RowPairs): Work<Gap[]> {
  const { rows, oldRows } = pairs;
  const gaps: Gap[] = [];
  for (let end = 0, start = 0, oldStart = 0; end <= rows.count; end++) {
    if (end % STEPS_PER_PAUSE === 0) yield undefined;
    const oldEnd = end === rows.count ? oldRows.count : pairs.oldOf(end);
    if (oldEnd === NONE) continue;
    if (start < end && oldStart < oldEnd) gaps.push({ oldStart, oldEnd, start, end });
    start = end + 1;
    oldStart = oldEnd + 1;
  }
  return gaps;
}

/** Pairs the equal rows of a gap, in order. Gives how many of the steps are left. */
function alignGap(pairs: RowPairs, { oldStart, oldEnd, start, end }: Gap, steps: number): number {
  const [oldLength, length] = [oldEnd - oldStart, end - start];
  const areEqual = (oldAt: number, at: number): boolean => pairs.areEqual(oldStart + oldAt, start + at);
  const countedEqual = (oldAt: number, at: number): boolean => {
    if (--steps < 0) throw new OutOfSteps();
    return areEqual(oldAt, at);
  };
  const runs: Run[] = [];
  try {
    diffSequences(oldLength, length, countedEqual, (size, oldAt, at) => runs.push({ size, oldAt, at }));
    const [first, last] = [
      { size: 0, oldAt: 0, at: 0 },
      { size: 0, oldAt: oldLength, at: length },
    ];
    runs.forEach((run, nth) => slide(run, runs[nth - 1] ?? first, runs[nth + 1] ?? last, countedEqual));
  } catch (error) {
    if (!(error instanceof OutOfSteps)) throw error;
  }
  // Leaving each row in its place is the likeliest of equally long alignments, and serves when the steps run out.
  const inPlace = range(0, Math.min(oldLength, length)).filter((at) => areEqual(at, at));
  const isBetter = runs.reduce((sum, { size }) => sum + size, 0) > inPlace.length;
  for (const { size, oldAt, at } of isBetter ? runs : inPlace.map((place) => ({ size: 1, oldAt: place, at: place }))) {
    for (let nth = 0; nth < size; nth++) pairs.pair(oldStart + oldAt + nth, start + at + nth);
  }
  return Math.max(0, steps);
}

/**
 * Among copies, a run may part an added row from the removed row that it replaces. This moves the run along the copies
 * until the two stand side by side, where they can be found to be one changed row.
 */
function slide(run: Run, above: Run, below: Run, areEqual: (oldAt: number, at: number) => boolean): void {
  const driftOf = ({ oldAt, at }: Run): number => at - oldAt;
  const fits = (oldAt: number, at: number): boolean =>
    range(0, run.size).every((nth) => areEqual(oldAt + nth, at + nth));
  for (;;) {
    const sign = Math.sign(driftOf(run) - driftOf(above));
    if (sign === 0 || sign !== Math.sign(driftOf(run) - driftOf(below))) return;
    if (fits(run.oldAt + sign, run.at)) run.oldAt += sign;
    else if (fits(run.oldAt, run.at - sign)) run.at -= sign;
    else return;
  }
}

function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, nth) => start + nth);
}
