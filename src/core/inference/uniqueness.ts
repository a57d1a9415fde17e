/**
 * Tells whether a column's values all differ, keeping a hash of each rather than its text. A collision or a spent
 * budget can only make the answer no, so an inferred `unique` is never wrong for its own file.
 */
import { HASH_SEED, hashStep } from "../text/span-map";

const FIRST_CAPACITY = 64;
/** A column without a repeat in so many values seldom has one, and is searched only at the end. */
const EARLY_VALUES = 64 * 1024;

/** How many more hashes all columns together may hold, at 8 bytes each. */
export interface HashBudget {
  left: number;
}

export class UniquenessTracker {
  private hashes: Float64Array | undefined = new Float64Array(0);
  private count = 0;

  constructor(private readonly budget: HashBudget) {}

  get hasGivenUp(): boolean {
    return this.hashes === undefined;
  }

  add(text: string, start: number, end: number): void {
    if (this.count === this.hashes?.length) this.grow(this.hashes);
    if (this.hashes) this.hashes[this.count++] = wideHash(text, start, end);
  }

  /** A key need only differ within its file: next week's has the same products again. */
  startFile(): void {
    if (this.allDiffer()) this.count = 0;
    else this.giveUp();
  }

  giveUp(): void {
    this.budget.left += this.hashes?.length ?? 0;
    this.hashes = undefined;
  }

  allDiffer(): boolean {
    if (!this.hashes) return false;
    const hashes = this.hashes.subarray(0, this.count);
    // Any order brings equal hashes together, and whole numbers sort faster than fractions.
    new BigUint64Array(hashes.buffer, 0, hashes.length).sort();
    return hashes.every((hash, at) => at === 0 || hash !== hashes[at - 1]);
  }

  /** Looks for a repeat first, so that a column which has one soon holds nothing. */
  private grow(hashes: Float64Array): void {
    const added = Math.max(FIRST_CAPACITY, hashes.length);
    if (added > this.budget.left || (hashes.length <= EARLY_VALUES && !this.allDiffer())) {
      this.giveUp();
      return;
    }
    this.budget.left -= added;
    this.hashes = new Float64Array(hashes.length + added);
    this.hashes.set(hashes);
  }
}

/** 53 bits: with 32, some two of 100,000 ids would probably clash. */
function wideHash(text: string, start: number, end: number): number {
  let [first, second] = [HASH_SEED, end - start];
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    first = hashStep(first, code);
    second = Math.imul(second ^ code, 0x5bd1e995);
    second ^= second >>> 15;
  }
  return first * 2 ** 21 + (second >>> 11);
}
