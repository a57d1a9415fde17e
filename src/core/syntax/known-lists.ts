/** The items that have passed in one column of lists. A list of such items passes too, though it was never seen. */
import { ABSENT, type CellMap, LONGEST_KEY } from "../text/cell-map";
import { offsetOf } from "../text/characters";
import { ListTrie } from "../text/list-trie";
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

export class KnownLists {
  /** Empty until a list has passed. A column's lists are known with one delimiter: the first that it has. */
  private delimiter = "";
  /** The delimiter's byte, or `WIDE` if no one byte tells it. */
  private mark = WIDE;
  /** Holds the same items as `texts`, for as long as it can. */
  private trie: ListTrie | undefined;

  constructor(
    private readonly list: ListItems,
    private readonly texts: CellMap,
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
      this.trie?.add(start, end);
    }
    return this.has(from, from + cell.length);
  }

  /** Whether every item of the list in this span of the stretch has passed. */
  has(from: number, to: number): boolean {
    const { trie } = this;
    return trie?.isWhole ? trie.hasItems(from, to) : this.looksUp(from, to);
  }

  private begin(delimiter: string): void {
    this.delimiter = delimiter;
    // The cells so far are then learned once more, as items, and need no second look-up.
    this.texts.clear();
    if (delimiter.length > 1 || delimiter.charCodeAt(0) >= WIDE) return;
    this.mark = delimiter.charCodeAt(0);
    this.trie = new ListTrie(this.mark);
  }

  private looksUp(from: number, to: number): boolean {
    const { texts, delimiter, mark } = this;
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
