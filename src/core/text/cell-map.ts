/**
 * A cache from short texts to numbers, looked up straight from the stretch. Texts are compared whole, so two are never
 * taken for one. Its memory is bounded: once full, it forgets all and starts again.
 *
 * A text from a stretch with wide characters is kept as UTF-16. So it may miss though it was added from a stretch of the
 * other kind, and is then added once more.
 */
import { addressOf, stretch, WORDS } from "./stretch";

/** A longer text is never kept, nor is an empty one. */
export const LONGEST_KEY = 400;
export const ABSENT = -1;

/** An entry is its tag, its value, the four words at the edges of the key, and then the words between those. */
const VALUE = 1;
const FIRST = 2;
const SECOND = 3;
const LAST_BUT_ONE = 4;
const LAST = 5;
const INNER_WORDS = 6;
/** A tag is the key's group, whether it is UTF-16, and its length in bytes. */
const LENGTH_BITS = 10;
/** The least that holds the longest key, and the most that a map takes. A word is four bytes. */
const FEWEST_WORDS = 1024;
const MOST_WORDS = 1024 * 1024;
/** For the maps of all columns together. */
const SHARED_WORDS = 4 * MOST_WORDS;
const EMPTY = 0;

/** A key is a group, such as a kind of text, and a span of the stretch. */
export class CellMap {
  /** Offsets in `words`. At most a quarter are in use. */
  private slots = new Int32Array(16);
  private words = new Int32Array(16);
  private used = 1;
  /** Each entry's hash and offset. */
  private entries: number[] = [];
  /** No file can be made to fill one slot, since it cannot know where its keys fall. */
  private readonly seed = Math.floor(Math.random() * 2 ** 30);
  private readonly maxWords: number;

  /** Each column has a map of its own, so that one with few values stays in the processor's cache. */
  constructor(columns = 1) {
    this.maxWords = Math.max(FEWEST_WORDS, Math.min(MOST_WORDS, Math.floor(SHARED_WORDS / columns)));
  }

  get isEmpty(): boolean {
    return this.used === 1;
  }

  /** Gives the key's value, or `ABSENT`. A key that is absent gets `value`, if that is given. */
  find(group: number, start: number, end: number, value = ABSENT): number {
    const view = WORDS;
    if (end <= start || end - start > LONGEST_KEY) return ABSENT;
    const shift = stretch.isWide ? 1 : 0;
    const from = addressOf(start, shift);
    const length = (end - start) << shift;
    const tag = (((group << 1) | shift) << LENGTH_BITS) | length;
    // Four words, which may overlap, hold a key of up to 16 bytes. Branches on its length would often be guessed wrong.
    const isShort = (length - 4) >> 31;
    const surplus = ((4 - length) & isShort) << 3;
    const step = ((7 - length) >> 31) & 4;
    const tail = from + ((length - 4) & ~isShort);
    const first = view.getInt32(from, true) << surplus;
    const second = view.getInt32(from + step, true) << surplus;
    const lastButOne = view.getInt32(tail - step, true) << surplus;
    const last = view.getInt32(tail, true) << surplus;
    let hash = Math.imul(this.seed ^ tag ^ first, 0x85ebca6b) ^ Math.imul(second, 0xc2b2ae35);
    hash = Math.imul(hash ^ (hash >>> 15) ^ last, 0x27d4eb2f) ^ Math.imul(lastButOne, 0x165667b1);
    for (let byte = from + 8; byte < tail - 4; byte += 8) {
      hash ^= (hash >>> 15) ^ view.getInt32(byte, true);
      hash = Math.imul(hash, 0x85ebca6b) ^ Math.imul(view.getInt32(byte + 4, true), 0xc2b2ae35);
    }
    hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> 10;

    const { slots, words } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask, entry; (entry = slots[slot] ?? EMPTY) !== EMPTY; slot = (slot + 1) & mask) {
      if (words[entry + LAST] !== last || words[entry + FIRST] !== first || words[entry] !== tag) continue;
      if (words[entry + SECOND] !== second || words[entry + LAST_BUT_ONE] !== lastButOne) continue;
      let byte = from + 8;
      for (let at = entry + INNER_WORDS; byte < tail - 4 && words[at] === view.getInt32(byte, true); at++) byte += 4;
      if (byte >= tail - 4) return words[entry + VALUE] ?? ABSENT;
    }
    if (value !== ABSENT) this.add(hash, [tag, value, first, second, lastButOne, last], from + 8, tail - 4);
    return ABSENT;
  }

  clear(): void {
    this.slots.fill(EMPTY);
    this.entries = [];
    this.used = 1;
  }

  /** The bytes from `from` up to `to` are those between the edges. */
  private add(hash: number, head: readonly number[], from: number, to: number): void {
    this.reserve(INNER_WORDS + Math.max(0, (to - from + 3) >> 2));
    const { words, used: entry } = this;
    for (const word of head) words[this.used++] = word;
    for (let byte = from; byte < to; byte += 4) words[this.used++] = WORDS.getInt32(byte, true);
    this.entries.push(hash, entry);
    this.place(hash, entry);
  }

  private reserve(length: number): void {
    if (this.used + length > this.maxWords) this.clear();
    if (this.used + length > this.words.length) {
      const words = new Int32Array(Math.min(this.maxWords, 4 * (this.used + length)));
      words.set(this.words);
      this.words = words;
    }
    const { entries } = this;
    if (2 * entries.length < this.slots.length) return;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let at = 0; at < entries.length; at += 2) this.place(entries[at] ?? 0, entries[at + 1] ?? EMPTY);
  }

  private place(hash: number, entry: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    while (slots[slot] !== EMPTY) slot = (slot + 1) & mask;
    slots[slot] = entry;
  }
}
