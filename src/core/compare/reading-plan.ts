/**
 * Decides which rows are read a second time, and which are checked. A check costs more than all else that is done with
 * a row, so an old row gets one only if its new row may have a fault, and a sound new row only one.
 */
import type { Comparison } from "./comparison";
import { FAULTLESS, NONE, REPEATED_KEY } from "./fingerprints";
import { mayFailEqualRows, readsOtherKeys } from "./new-problems";
import { DIFFERENT, EQUAL } from "./row-pairs";

/** What the second reading does with a data row. */
export const SKIP = 0;
const READ = 1;
export const CHECK = 2;

/** If more old text than this would wait for its turn, the old file is read in several rounds. */
const MAX_HELD_LENGTH = 64 * 2 ** 20;
/** So that time stays linear. Past this many, each round holds more. */
const MAX_ROUNDS = 4;

/** One reading of the old file, for the places from `start` to before `end`. */
export interface Round {
  readonly start: number;
  readonly end: number;
  readonly oldNeeds: Uint8Array;
}

export class ReadingPlan {
  /** For each data row of the new file. */
  readonly needs: Uint8Array;
  /** Rules across rows must see every row of both files. */
  private readonly checksAll: boolean;

  constructor(private readonly comparison: Comparison) {
    const { columns, key, pairs } = comparison;
    const { rows, states } = pairs;
    this.checksAll = readsOtherKeys(columns.layout, key);
    this.needs = new Uint8Array(rows.count).fill(CHECK);
    if (this.checksAll) return;
    const trustsEqual = !mayFailEqualRows(columns);
    for (let nth = 0; nth < rows.count; nth++) {
      const isSound = rows.has(nth, FAULTLESS) && !rows.has(nth, REPEATED_KEY);
      if (states[nth] === EQUAL && (trustsEqual || isSound)) this.needs[nth] = SKIP;
      else if (states[nth] === DIFFERENT && isSound) this.needs[nth] = READ;
    }
  }

  *rounds(maxHeldLength = MAX_HELD_LENGTH): Generator<Round, void> {
    const { comparison } = this;
    const { oldRows } = comparison.pairs;
    const count = this.checksAll ? 1 : Math.min(MAX_ROUNDS, 1 + Math.floor(this.heldLength() / maxHeldLength));
    for (let round = 1, start = 0; round <= count; round++) {
      const end = Math.ceil((round * comparison.size) / count);
      const oldNeeds = new Uint8Array(oldRows.count);
      for (let place = start; place < end; place++) {
        const oldNth = comparison.oldAt(place);
        if (oldNth !== NONE) oldNeeds[oldNth] = this.needAt(place);
      }
      // `unique` on the key must see all rows that share one.
      for (let oldNth = 0; oldNth < oldRows.count; oldNth++) {
        if (this.checksAll || oldRows.has(oldNth, REPEATED_KEY)) oldNeeds[oldNth] = CHECK;
      }
      yield { start, end, oldNeeds };
      start = end;
    }
  }

  private needAt(place: number): number {
    const nth = this.comparison.newAt(place);
    return nth === NONE ? READ : (this.needs[nth] ?? SKIP);
  }

  /** Roughly how much text the old rows have that a single reading would pass before their turn. */
  private heldLength(): number {
    const { comparison } = this;
    const { oldRows } = comparison.pairs;
    let [held, reached] = [0, 0];
    for (let place = 0; place < comparison.size; place++) {
      const oldNth = this.needAt(place) === SKIP ? NONE : comparison.oldAt(place);
      if (oldNth >= reached) reached = oldNth;
      else if (oldNth !== NONE) held++;
    }
    return held === 0 ? 0 : (held * oldRows.length) / oldRows.count;
  }
}
