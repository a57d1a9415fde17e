/**
 * Finds out whether a column holds lists, and with which delimiters. Part of `ColumnGuesser`. It keeps a bounded
 * sample of the column's distinct cells, and splits them only when asked.
 */
import { detach } from "../text/characters";
import { SpanMap } from "../text/span-map";
import { LIST_DELIMITERS, PATH_DELIMITER, PLAIN_LIST_DELIMITERS, splitList } from "../values/list";

/** Before a delimiter, makes it part of an item. */
export const LIST_ESCAPE = "\\";
/** The length of all distinct cells that the guess rests on. */
export const LIST_SAMPLE_LENGTH = 16 * 1024;

/** Of those that give equally few items, the first is taken. */
const CANDIDATES = [...LIST_DELIMITERS.map((delimiter) => [delimiter]), PLAIN_LIST_DELIMITERS, LIST_DELIMITERS];
const LONGEST_ITEM = 100;
/** The items of lists come again, as the clauses of prose do not. */
const MIN_USES_OF_AN_ITEM = 1.3;
/** One `Korea, South` beside `Korea` makes no list. */
const MIN_MOVING_SHARE = 0.1;

/** The places in a cell where an item has stood, as bits. */
const Place = { alone: 1, first: 2, later: 4 } as const;

export interface ListEvidence {
  /** Those that occur in the column. */
  readonly delimiters: readonly string[];
  readonly hasEscapes: boolean;
  /** The number of distinct items in the sample. */
  readonly items: number;
}

interface CountedCell {
  readonly text: string;
  count: number;
}

export class ListTally {
  private readonly cells: CountedCell[] = [];
  private readonly byText = new SpanMap<CountedCell>();
  private length = 0;

  /** The cell is trimmed. */
  add(text: string, start: number, end: number): void {
    if (this.length > LIST_SAMPLE_LENGTH) return;
    const known = this.byText.get(text, start, end);
    if (known) {
      known.count++;
      return;
    }
    this.length += end - start;
    if (end - start > LIST_SAMPLE_LENGTH) return;
    const cell = { text: detach(text.slice(start, end)), count: 1 };
    this.cells.push(cell);
    this.byText.add(cell.text, cell);
  }

  /** Undefined if the cells are no lists. */
  evidence(): ListEvidence | undefined {
    const used = LIST_DELIMITERS.filter((delimiter) => this.cells.some(({ text }) => text.includes(delimiter)));
    const candidates = new Set(CANDIDATES.map((set) => set.filter((delimiter) => used.includes(delimiter)).join("")));
    const lists = [...candidates].flatMap((set) => (set === "" ? [] : (splitAsLists(this.cells, set.split("")) ?? [])));
    return lists.sort((a, b) => a.items - b.items)[0];
  }
}

/** The items of a list move about. The parts of `Oslo, Norway` or `Men/Tops` keep their places. */
function splitAsLists(cells: readonly CountedCell[], delimiters: readonly string[]): ListEvidence | undefined {
  const items = new Map<string, { places: number; uses: number }>();
  for (const { text, count } of cells) {
    const parts = splitList(text, { delimiters, escape: LIST_ESCAPE });
    for (const [nth, { start, end }] of parts.entries()) {
      if (end - start > LONGEST_ITEM) return undefined;
      const key = text.slice(start, end).toLowerCase();
      const item = items.get(key) ?? { places: 0, uses: 0 };
      item.places |= parts.length === 1 ? Place.alone : nth === 0 ? Place.first : Place.later;
      item.uses += count;
      items.set(key, item);
    }
  }
  // `Men` beside `Men/Tops` is a path's parent, but `Red` beside `Red; Blue` is a list of one.
  const mayBePath = delimiters.includes(PATH_DELIMITER);
  const moves = (places: number): boolean =>
    mayBePath ? (places & Place.first) !== 0 && (places & Place.later) !== 0 : (places & (places - 1)) !== 0;
  let [uses, moving] = [0, 0];
  for (const item of items.values()) {
    uses += item.uses;
    if (moves(item.places)) moving += item.uses;
  }
  const hasEscapes = cells.some(({ text }) => delimiters.some((delimiter) => text.includes(LIST_ESCAPE + delimiter)));
  const isList = uses >= MIN_USES_OF_AN_ITEM * items.size && (hasEscapes || moving > MIN_MOVING_SHARE * uses);
  return isList ? { delimiters, hasEscapes, items: items.size } : undefined;
}
