/** The items that have passed in one column of lists. A list of such items passes too, though it was never seen. */
import { ABSENT, type CellMap, LONGEST_KEY } from "../text/cell-map";
import { detach, offsetOf } from "../text/characters";
import { ListTrie, MAX_NODES } from "../text/list-trie";
import type { Span } from "../text/span";
import { afterSpaces, codeAt, placeOf, WIDE } from "../text/stretch";

/** For checks that judge the items of a list one by one, and without the spaces before them. */
export interface ListItems {
  readonly delimiters: readonly string[];
  /** Whether an item of a cell that passed would pass alone, and in any list. */
  isItem(item: string): boolean;
}

/** The group of the items among the column's texts. */
const ITEM = 2;
const PASSED = 1;
/** A trie takes half a megabyte, so only a column with this many lists gets one, and only in a table of so few columns. */
export const LISTS_FOR_A_TRIE = 2000;
const MAX_COLUMNS_WITH_TRIES = 256;
/** Items that are longer on average are quicker to look up. */
const LONGEST_IN_A_TRIE = 10;

export class KnownLists {
  /** Empty until a list has passed. A column's lists are known with one delimiter: the first that it has. */
  private delimiter = "";
  /** The delimiter's byte, or `WIDE` if no one byte tells it. */
  private mark = WIDE;
  /** Holds the same items as `texts`, for as long as it can. */
  private trie: ListTrie | undefined;
  /** The items so far, while a trie may yet be made of them. */
  private waiting: string[] | undefined;
  private lookUps = 0;

  constructor(
    private readonly list: ListItems,
    private readonly texts: CellMap,
    private readonly columns: number,
  ) {}

  get isEmpty(): boolean {
    return this.delimiter === "";
  }

  /** Notes the items of a cell that has passed, and starts at `from` in the stretch. False if that does not make it known. */
  add(cell: string, from: number): boolean {
    const { list, texts } = this;
    const delimiter = this.delimiter || list.delimiters.find((mark) => cell.includes(mark));
    if (delimiter === undefined) return false;
    const fresh: Span[] = [];
    for (let start = 0; start <= cell.length;) {
      const end = offsetOf(cell, delimiter, start);
      const item = { start: afterSpaces(from + start, from + end), end: from + end };
      if (texts.find(ITEM, item.start, item.end) === ABSENT) {
        // The checks may then have split the cell elsewhere, so none of its parts is known to pass.
        if (!list.isItem(cell.slice(start, end))) return false;
        if (item.start < item.end && item.end - item.start <= LONGEST_KEY) fresh.push(item);
      }
      start = end + delimiter.length;
    }
    if (this.isEmpty) this.begin(delimiter);
    for (const { start, end } of fresh) {
      texts.find(ITEM, start, end, PASSED);
      if (this.trie ?? this.waiting) this.addToTrie(detach(cell.slice(start - from, end - from)));
    }
    return this.has(from, from + cell.length);
  }

  /** Whether every item of the list in this span of the stretch has passed. */
  has(from: number, to: number): boolean {
    const { trie } = this;
    return trie ? trie.hasItems(from, to) : this.looksUp(from, to);
  }

  private begin(delimiter: string): void {
    this.delimiter = delimiter;
    // The cells so far are then learned once more, as items, and need no second look-up.
    this.texts.clear();
    if (delimiter.length > 1 || delimiter.charCodeAt(0) >= WIDE) return;
    this.mark = delimiter.charCodeAt(0);
    if (this.columns <= MAX_COLUMNS_WITH_TRIES) this.waiting = [];
  }

  private addToTrie(item: string): void {
    if (this.trie?.add(item) === false) this.trie = undefined;
    if (this.waiting && this.waiting.push(item) > MAX_NODES) this.waiting = undefined;
  }

  private makeTrie(items: readonly string[]): void {
    this.waiting = undefined;
    if (items.join("").length > LONGEST_IN_A_TRIE * items.length) return;
    this.trie = new ListTrie(this.mark);
    for (const item of items) this.addToTrie(item);
  }

  private looksUp(from: number, to: number): boolean {
    const { texts, delimiter, mark, waiting } = this;
    if (waiting && ++this.lookUps === LISTS_FOR_A_TRIE) this.makeTrie(waiting);
    for (let start = from; ;) {
      const end = mark === WIDE ? placeOfText(delimiter, start, to) : placeOf(mark, start, to);
      if (texts.find(ITEM, afterSpaces(start, end), end) === ABSENT) return false;
      if (end === to) return true;
      start = mark === WIDE ? end + delimiter.length : end + 1;
    }
  }
}

/** The first place in the span where the text stands, or `to`. */
function placeOfText(text: string, from: number, to: number): number {
  const first = Math.min(WIDE, text.charCodeAt(0));
  for (let at = from; (at = placeOf(first, at, to)) + text.length <= to; at++) {
    let same = 0;
    while (same < text.length && codeAt(at + same) === text.charCodeAt(same)) same++;
    if (same === text.length) return at;
  }
  return to;
}
