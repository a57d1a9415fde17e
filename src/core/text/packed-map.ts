/**
 * A map from strings to numbers, for millions of keys. It keeps them in a few typed arrays, which lie outside the heap
 * and give the garbage collector nothing to trace. Keys are compared whole, so two are never taken for one.
 */
import { hashStep } from "./span-map";

/** A code unit from this one up is stored as this byte and its own two. */
const WIDE = 0xff;
/** No file can be made to fill one slot, since it cannot know where its keys fall. */
const SEED = Math.floor(Math.random() * 2 ** 31);
/**
 * Keys that differ only in these low bits of their last character get neighbouring slots. Ids often count up, and then
 * one wait for memory serves ten of them.
 */
const NEAR_BITS = 4;
/** Where a slot is taken, the next to try lies past such neighbours. An odd number of slots reaches all in the end. */
const PROBE_WORDS = 2 * (2 ** NEAR_BITS + 1);
/** Room that is not yet used takes no memory, whereas each copy to a larger array takes time. */
const GROWTH = 4;
const MOST_SPARE_BYTES = 2 ** 29;

export class PackedMap {
  size = 0;
  /** Pairs of a hash and an entry's number plus one. At most half are in use. */
  private slots = new Int32Array(32);
  /** The key of entry `n` is `bytes` from `bounds[n]` up to `bounds[n + 1]`. */
  private bytes = new Uint8Array(256);
  private bounds = new Uint32Array(16);
  private values = new Float64Array(16);
  /** Of the key that was last looked up, which is left in `bytes` after the last entry's. */
  private hash = 0;
  private end = 0;

  /** The number of the key's entry, from 0 in the order of adding; or -1. */
  entryOf(key: string): number {
    return (this.slots[this.slotOf(key) + 1] ?? 0) - 1;
  }

  /** The number of the key's entry. A key that is new gets one, with `value`. */
  add(key: string, value: number): number {
    const slot = this.slotOf(key);
    const known = (this.slots[slot + 1] ?? 0) - 1;
    if (known >= 0) return known;
    const entry = this.size++;
    if (this.size === this.bounds.length) {
      this.bounds = copied(this.bounds, new Uint32Array(GROWTH * this.size));
      this.values = copied(this.values, new Float64Array(GROWTH * this.size));
    }
    this.bounds[this.size] = this.end;
    this.values[entry] = value;
    this.slots[slot] = this.hash;
    this.slots[slot + 1] = this.size;
    if (4 * this.size > this.slots.length) this.rehash();
    return entry;
  }

  valueAt(entry: number): number {
    return this.values[entry] ?? 0;
  }

  setValueAt(entry: number, value: number): void {
    this.values[entry] = value;
  }

  /** The slot that holds the key, or the empty one where it belongs. */
  private slotOf(key: string): number {
    this.pack(key);
    const { slots, hash } = this;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + PROBE_WORDS) & mask) {
      const entry = (slots[slot + 1] ?? 0) - 1;
      if (entry < 0 || (slots[slot] === hash && this.equalsPacked(entry))) return slot;
    }
  }

  private pack(key: string): void {
    let end = this.bounds[this.size] ?? 0;
    const room = end + 3 * key.length;
    if (room > this.bytes.length)
      this.bytes = copied(this.bytes, new Uint8Array(Math.min(GROWTH * room, room + MOST_SPARE_BYTES)));
    const { bytes } = this;
    const last = key.length - 1;
    let hash = SEED;
    for (let at = 0; at < key.length; at++) {
      const code = key.charCodeAt(at);
      hash = hashStep(hash, at === last ? code >> NEAR_BITS : code);
      if (code >= WIDE) {
        bytes[end++] = WIDE;
        bytes[end++] = code >> 8;
      }
      bytes[end++] = code;
    }
    // The low bits choose the slot, and so far depend only on the low bits of each character.
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    const near = last < 0 ? 0 : key.charCodeAt(last) & (2 ** NEAR_BITS - 1);
    this.hash = ((hash ^ (hash >>> 13)) + 2 * near) | 0;
    this.end = end;
  }

  private equalsPacked(entry: number): boolean {
    const { bytes, bounds, end } = this;
    let from = bounds[entry] ?? 0;
    let at = bounds[this.size] ?? 0;
    if ((bounds[entry + 1] ?? 0) - from !== end - at) return false;
    while (at < end) if (bytes[from++] !== bytes[at++]) return false;
    return true;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      const hash = old[from] ?? 0;
      const entry = old[from + 1] ?? 0;
      if (entry === 0) continue;
      let slot = hash & mask;
      while (slots[slot + 1] !== 0) slot = (slot + PROBE_WORDS) & mask;
      slots[slot] = hash;
      slots[slot + 1] = entry;
    }
  }
}

function copied<Items extends Uint8Array | Uint32Array | Float64Array>(old: Items, fresh: Items): Items {
  fresh.set(old);
  return fresh;
}
