/**
 * Caches the items of lists that passed, for a column whose dictionary is long. `ValidCellCache` would then wait for
 * memory at every character, where this hash table waits twice for each item. It too is only a fast path.
 */
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { SPACE } from "../text/characters";
import { HASH_SEED, hashStep } from "../text/span-map";

/** Items differ from the dictionary's entries only in case and spacing, so few files have more for each. */
const ITEMS_PER_ENTRY = 2;
const LONGEST_ITEM = 200;
const NO_DELIMITER = -1;
const EMPTY = 0;

export class KnownItems {
  /** Offsets in `units`. At least a third stay empty. */
  private readonly slots: Int32Array;
  /** Each item's length, and then its characters. The item that was last looked up stands so at offset 0. */
  private units = new Uint16Array(4 * LONGEST_ITEM);
  private used = LONGEST_ITEM + 1;
  private room: number;
  /** Where that item ended in its text. */
  private itemEnd = 0;
  /** Lists are known only with this delimiter: the first that a cell has. */
  private delimiter = NO_DELIMITER;
  /** An item that holds none of these is one token in any list. */
  private readonly marks: readonly string[];

  /** The list must be one that `suits`. */
  constructor(private readonly list: ListRules) {
    this.room = ITEMS_PER_ENTRY * (list.dictionary?.params.length ?? 0);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * this.room + 1)));
    this.marks = [...list.delimiters, ...(list.escape ?? "").split("")];
  }

  static suits({ delimiters, dictionary }: ListRules, minEntries: number): boolean {
    return (dictionary?.params.length ?? 0) >= minEntries && delimiters.every((mark) => /^\S$/.test(mark));
  }

  has(text: string, start: number, end: number): boolean {
    for (let at = start; this.slots[this.slotOf(text, at, end)] !== EMPTY; at = this.itemEnd + 1) {
      if (this.itemEnd === end) return true;
    }
    return false;
  }

  /** Each token of the cell must be plainly known. */
  add(text: string, start: number, end: number): void {
    const { list } = this;
    if (this.room === 0) return;
    const cell = text.slice(start, end);
    if (this.delimiter === NO_DELIMITER) {
      this.delimiter = list.delimiters.find((mark) => cell.includes(mark))?.charCodeAt(0) ?? NO_DELIMITER;
    }
    const items = this.delimiter === NO_DELIMITER ? [cell] : cell.split(String.fromCharCode(this.delimiter));
    if (items.some((item) => item.length >= LONGEST_ITEM || this.marks.some((mark) => item.includes(mark)))) return;
    for (const item of items) {
      const slot = this.slotOf(item, 0, item.length);
      if (this.room > 0 && this.slots[slot] === EMPTY && tokenize(item, list).length === 1) this.keepLast(slot);
    }
  }

  /**
   * The slot that holds the span's first item, or the empty one where it belongs. Spaces before it are left out. An
   * item that is too long is cut, but is then still longer than any that is kept.
   */
  private slotOf(text: string, start: number, end: number): number {
    const { units, slots, delimiter } = this;
    let length = 0;
    let hash = HASH_SEED;
    let at = start;
    for (; at < end && length < LONGEST_ITEM; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter) break;
      if (code === SPACE && length === 0) continue;
      units[++length] = code;
      hash = hashStep(hash, code);
    }
    units[0] = length;
    this.itemEnd = at;
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const offset = slots[slot] ?? EMPTY;
      let equal = 0;
      while (equal <= length && units[offset + equal] === units[equal]) equal++;
      // An empty slot points at the item itself.
      if (equal > length) return slot;
    }
  }

  private keepLast(slot: number): void {
    const size = (this.units[0] ?? 0) + 1;
    if (this.used + size > this.units.length) {
      const units = new Uint16Array(2 * this.units.length);
      units.set(this.units);
      this.units = units;
    }
    this.units.copyWithin(this.used, 0, size);
    this.slots[slot] = this.used;
    this.used += size;
    this.room--;
  }
}
