/**
 * Caches the items of lists that passed, for a column whose dictionary is long. `ValidCellCache` would then wait for
 * memory at every character, where this waits a few times for each item. It too is only a fast path.
 */
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { SPACE } from "../text/characters";
import { HASH_SEED, hashStep, SpanMap } from "../text/span-map";

/** Items differ from the dictionary's entries only in case and spacing, so few files have more for each. */
const ITEMS_PER_ENTRY = 4;
const LONGEST_ITEM = 200;
const NO_DELIMITER = -1;

export class KnownItems {
  private readonly items = new SpanMap<true>();
  private readonly room: number;
  /** Lists are known only with this delimiter: the first that a cell has. */
  private delimiter = NO_DELIMITER;
  /** An item that holds none of these is one token in any list. */
  private readonly marks: readonly string[];

  /** Every delimiter must be one character, and no space. */
  constructor(private readonly list: ListRules) {
    this.room = ITEMS_PER_ENTRY * (list.dictionary?.params.length ?? 0);
    this.marks = [...list.delimiters, ...(list.escape ?? "").split("")];
  }

  static suits({ delimiters, dictionary }: ListRules, minEntries: number): boolean {
    return (dictionary?.params.length ?? 0) >= minEntries && delimiters.every((mark) => /^\S$/.test(mark));
  }

  has(text: string, start: number, end: number): boolean {
    const { delimiter, items } = this;
    for (let at = start; ; at++) {
      while (at < end && text.charCodeAt(at) === SPACE) at++;
      const first = at;
      let hash = HASH_SEED;
      for (let code; at < end && (code = text.charCodeAt(at)) !== delimiter; at++) hash = hashStep(hash, code);
      if (!items.get(text, first, at, hash)) return false;
      if (at === end) return true;
    }
  }

  /** Each token of the cell must be plainly known. */
  add(text: string, start: number, end: number): void {
    const { items, list } = this;
    if (items.size >= this.room) return;
    const cell = text.slice(start, end);
    if (this.delimiter === NO_DELIMITER) {
      this.delimiter = list.delimiters.find((mark) => cell.includes(mark))?.charCodeAt(0) ?? NO_DELIMITER;
    }
    const pieces = this.delimiter === NO_DELIMITER ? [cell] : cell.split(String.fromCharCode(this.delimiter));
    if (pieces.some((piece) => this.marks.some((mark) => piece.includes(mark)))) return;
    for (const piece of pieces) {
      const item = piece.replace(/^ +/, "");
      const isNew = item.length <= LONGEST_ITEM && !items.get(item, 0, item.length);
      if (isNew && tokenize(item, list).length === 1) items.add(item, true);
    }
  }
}
