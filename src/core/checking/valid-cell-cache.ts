/**
 * Caches cell texts that passed a column's checks, so that `ColumnCheck` can skip repeats. Of a list it keeps the
 * tokens, and so knows every list made of them. It is only a fast path: without it, every result is the same.
 */
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { Automaton, START_STATE } from "../text/automaton";
import { delimiterOf } from "../values/list";

const MEGA = 1024 * 1024;
const BYTES_FOR_ALL_COLUMNS = 64 * MEGA;
const BYTES_FOR_ONE_COLUMN = 8 * MEGA;
const LONGEST_CELL = 400;

/**
 * The cache is dropped after this many more misses than hits, shared among the columns. For values that repeat so
 * seldom, checking is quicker than a lookup. Lists cost more to check, so they get a larger budget.
 */
const MISS_BUDGET = { plain: 10_000, list: 1_000_000 };
const MIN_MISS_BUDGET = 100;
/** In a short file, building the cache costs more than it saves, so it starts after this many cells. */
export const CELLS_BEFORE_CACHING = 200;

export class ValidCellCache {
  private automaton: Automaton | undefined;
  /** For each delimiter, the state after it. A list is thus known only if it has one kind of delimiter. */
  private readonly afterDelimiter = new Map<string, number>();
  private missBudget: number;

  /** `columns` share the memory that there is. The first `toSkip` cells that are added are not remembered. */
  constructor(
    columns: number,
    holdsLists = false,
    private toSkip = 0,
  ) {
    this.automaton = new Automaton(Math.floor(Math.min(BYTES_FOR_ONE_COLUMN, BYTES_FOR_ALL_COLUMNS / columns)));
    this.missBudget = Math.max(MIN_MISS_BUDGET, Math.floor(MISS_BUDGET[holdsLists ? "list" : "plain"] / columns));
  }

  has(text: string, start: number, end: number): boolean {
    if (this.automaton?.accepts(text, start, end) !== true) return false;
    this.missBudget++;
    return true;
  }

  /** False if `add` would not remember a cell of this length. */
  takes(length: number): boolean {
    return this.automaton !== undefined && length <= LONGEST_CELL;
  }

  /** The cell is `text` from `start` to `end`. With `list`, each of its tokens must be plainly known. */
  add(text: string, start: number, end: number, list?: ListRules): void {
    const { automaton } = this;
    if (automaton === undefined || this.toSkip-- > 0) return;
    // Written on every call: a branch that V8 has never seen taken would cost the row loop its optimised code.
    this.automaton = --this.missBudget < 0 ? undefined : automaton;
    if (automaton.isFull || end - start > LONGEST_CELL) return;
    const cell = text.slice(start, end);
    const delimiter = list && delimiterOf(cell, list);
    if (delimiter && cell.includes(delimiter)) this.addPieces(automaton, cell.split(delimiter), delimiter, list);
    else automaton.accept(automaton.extend(START_STATE, cell));
  }

  private addPieces(automaton: Automaton, pieces: readonly string[], delimiter: string, list: ListRules): void {
    if (!canRecombine(pieces, delimiter, list)) return;
    const after = this.afterDelimiter.get(delimiter) ?? automaton.newState();
    this.afterDelimiter.set(delimiter, after);
    const state = pieces
      .slice(0, -1)
      .reduce((from, piece) => automaton.extend(from, piece + delimiter, after), START_STATE);
    automaton.accept(automaton.extend(state, pieces.at(-1) ?? ""));
  }
}

/** Whether these pieces would split the same way beside any others, in a list that is sure to hold a token. */
function canRecombine(pieces: readonly string[], delimiter: string, list: ListRules): boolean {
  const others = [...list.delimiters, ...(list.escape ? [list.escape] : [])].filter((mark) => mark !== delimiter);
  const interferes = (mark: string): boolean =>
    mark.split("").some((character) => delimiter.includes(character)) || pieces.some((piece) => piece.includes(mark));
  return !others.some(interferes) && tokenize(pieces[0] ?? "", list).length > 0;
}
