/** A hash table of the rows of one file, in typed arrays. Rows that share a hash form a group, in the order of the file. */
import { STEPS_PER_PAUSE, type Work } from "../table/work";
import { type HashKind, NONE } from "./fingerprint-parts";
import type { Fingerprints } from "./fingerprints";

/** How many rows to `prefetch` for at once: few enough that what is fetched stays in the cache. */
export const BATCH = 256;
/** A table of up to so many words stays in the cache. */
const CACHED_SLOTS = 1 << 16;

export class RowGroups {
  /** Takes what `prefetch` reads, or the compiler would leave the reads out. */
  prefetched = 0;
  /** Whether any group has more than one row. */
  hasRepeats = false;
  /** Two words each: half of a hash, which spares most looks at a row, and the first row of its group plus one. */
  private readonly slots: Int32Array;
  /** The next row of each row's group, plus one. */
  private readonly following: Int32Array;
  private readonly candidates = new Int32Array(BATCH);

  private constructor(
    private readonly rows: Fingerprints,
    private readonly kind: HashKind,
    size: number,
  ) {
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * size + 2)));
    this.following = new Int32Array(rows.count);
  }

  /** Groups the rows that have `NONE` among the `partners`, or without those all rows. */
  static *of(rows: Fingerprints, kind: HashKind, partners?: Int32Array): Work<RowGroups> {
    const size = partners ? countUnpaired(partners) : rows.count;
    const groups = new RowGroups(rows, kind, size);
    for (let end = rows.count; end > 0; end -= BATCH) {
      groups.prepend(Math.max(0, end - BATCH), end, partners);
      if (end % STEPS_PER_PAUSE < BATCH) yield undefined;
    }
    return groups;
  }

  /** The first row with the hash that this row of either file has, or `NONE`. */
  firstLike(rows: Fingerprints, nth: number): number {
    return (this.slots[this.slotOf(rows, nth) + 1] ?? 0) - 1;
  }

  /**
   * Brings into the processor's cache what `firstLike` will read for these rows. A look-up in a big table mostly waits
   * for memory. Here no read decides whether the next is made, so the processor waits for many at once.
   */
  prefetch(rows: Fingerprints, start: number, end: number): void {
    const { slots, kind } = this;
    this.prefetchSlots(rows, start, end);
    for (let nth = start; nth < end; nth++) {
      const hash = rows.shortHash(kind, nth);
      let slot = this.homeOf(hash);
      while (slots[slot] !== hash && slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      this.candidates[nth - start] = Math.max(0, (slots[slot + 1] ?? 0) - 1);
    }
    this.prefetched = this.rows.touch(this.candidates, end - start);
  }

  /** What `firstLike` nearly always gives for the row at this place of the last `prefetch`. */
  likelyFirst(at: number): number {
    return this.candidates[at] ?? 0;
  }

  /** The next row of its group, or `NONE`. */
  after(nth: number): number {
    return (this.following[nth] ?? 0) - 1;
  }

  private prepend(start: number, end: number, partners: Int32Array | undefined): void {
    const { slots, rows } = this;
    if (slots.length > CACHED_SLOTS) this.prefetchSlots(rows, start, end);
    for (let nth = end - 1; nth >= start; nth--) {
      if (partners && partners[nth] !== NONE) continue;
      const slot = this.slotOf(rows, nth);
      const next = slots[slot + 1] ?? 0;
      if (next !== 0) {
        this.following[nth] = next;
        this.hasRepeats = true;
      }
      slots[slot] = rows.shortHash(this.kind, nth);
      slots[slot + 1] = nth + 1;
    }
  }

  private prefetchSlots(rows: Fingerprints, start: number, end: number): void {
    let read = 0;
    for (let nth = start; nth < end; nth++) read ^= this.slots[this.homeOf(rows.shortHash(this.kind, nth))] ?? 0;
    this.prefetched = read;
  }

  /** The first slot to try. */
  private homeOf(hash: number): number {
    return (hash << 1) & (this.slots.length - 1);
  }

  private slotOf(rows: Fingerprints, nth: number): number {
    const { slots, kind } = this;
    const hash = rows.shortHash(kind, nth);
    const mask = slots.length - 1;
    for (let slot = this.homeOf(hash); ; slot = (slot + 2) & mask) {
      const first = (slots[slot + 1] ?? 0) - 1;
      if (first === NONE || (slots[slot] === hash && this.rows.equals(kind, first, rows, nth))) return slot;
    }
  }
}

function countUnpaired(partners: Int32Array): number {
  let count = 0;
  for (let nth = 0; nth < partners.length; nth++) if (partners[nth] === NONE) count++;
  return count;
}
