/**
 * A cache from short texts to numbers, looked up straight from `CodeUnits`, four characters at a time. Texts are
 * compared whole, so two are never taken for one. Its memory is bounded: once full, it forgets all and starts again.
 */

/** Keys have at least 2 characters, and at most this many. */
export const LONGEST_KEY = 400;
export const ABSENT = -1;

/** An entry is its group and length, its value, and then the key in words: the last two first. */
const VALUE = 1;
const LAST_BUT_ONE = 2;
const LAST = 3;
const OTHER_WORDS = 4;
const LENGTH_BITS = 10;
/** The least that holds the longest key, and the most that a map takes. A word is four bytes. */
const FEWEST_WORDS = 1024;
const MOST_WORDS = 1024 * 1024;
/** For the maps of all columns together. */
const SHARED_WORDS = 4 * MOST_WORDS;
const EMPTY = 0;

/** A key is a group, such as a kind of text, and the bytes of a view from `from` up to `to`. */
export class UnitMap {
  /** Offsets in `words`. At most a quarter are in use. */
  private slots = new Int32Array(16);
  private words = new Int32Array(16);
  private used = 1;
  /** Each entry's hash and offset. */
  private entries: number[] = [];
  /** No file can be made to fill one slot, since it cannot know where its keys fall. */
  private readonly seed = Math.floor(Math.random() * 2 ** 30);
  /** Of the key that was last looked up. */
  private hash = 0;
  private readonly maxWords: number;

  /** Each column has a map of its own, so that one with few values stays in the processor's cache. */
  constructor(columns = 1) {
    this.maxWords = Math.max(FEWEST_WORDS, Math.min(MOST_WORDS, Math.floor(SHARED_WORDS / columns)));
  }

  /** It calls nothing, since V8 would not inline that here, and a call costs as much as the lookup. */
  get(group: number, view: DataView, from: number, to: number): number {
    const { slots, words } = this;
    const size = (group << LENGTH_BITS) | (to - from);
    // The last four characters are read as one piece, which overlaps those before it.
    const tail = to - from > 8 ? to - 8 : from;
    const lastButOne = view.getInt32(tail, true);
    const last = view.getInt32(to - 4, true);
    let hash = Math.imul(this.seed ^ size ^ lastButOne, 0x85ebca6b) ^ Math.imul(last, 0xc2b2ae35);
    for (let byte = from; byte < tail; byte += 8) {
      hash ^= (hash >>> 15) ^ view.getInt32(byte, true);
      hash = Math.imul(hash, 0x85ebca6b) ^ Math.imul(view.getInt32(byte + 4, true), 0xc2b2ae35);
    }
    hash = this.hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> 10;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] ?? EMPTY;
      if (entry === EMPTY) return ABSENT;
      if (words[entry + LAST] !== last || words[entry + LAST_BUT_ONE] !== lastButOne || words[entry] !== size) continue;
      let byte = from;
      for (let at = entry + OTHER_WORDS; byte < tail && words[at] === view.getInt32(byte, true); at++) byte += 4;
      if (byte >= tail) return words[entry + VALUE] ?? ABSENT;
    }
  }

  /** Does nothing if the key has a value. */
  add(group: number, view: DataView, from: number, to: number, value: number): void {
    if (this.get(group, view, from, to) !== ABSENT) return;
    this.reserve(OTHER_WORDS + ((to - from) >> 2));
    const { words, used: entry, hash } = this;
    const tail = Math.max(from, to - 8);
    words[entry] = (group << LENGTH_BITS) | (to - from);
    words[entry + VALUE] = value;
    words[entry + LAST_BUT_ONE] = view.getInt32(tail, true);
    words[entry + LAST] = view.getInt32(to - 4, true);
    let at = entry + OTHER_WORDS;
    for (let byte = from; byte < tail; byte += 4) words[at++] = view.getInt32(byte, true);
    this.used = at;
    this.entries.push(hash, entry);
    this.place(hash, entry);
  }

  clear(): void {
    this.slots.fill(EMPTY);
    this.entries = [];
    this.used = 1;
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
