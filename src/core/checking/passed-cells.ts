import type { ListRules } from "../rules/model";
import { delimiterOf, tokenize } from "../rules/tokens";
import { Automaton, START } from "../text/automaton";

const MEGA = 1024 * 1024;
/** Past what the processor's cache holds, a plain cell is checked sooner than it is looked up. A list never is. */
const BYTES = {
  plain: { column: MEGA / 4, table: 4 * MEGA },
  list: { column: 8 * MEGA, table: 64 * MEGA },
};
const LONGEST_CELL = 400;

/** The memory is given up after this many more misses than hits since it filled: the column's values do not repeat. */
const PATIENCE = 1000;

/**
 * Remembers cells that passed a column's checks, so that their like need no checking. It decides nothing itself,
 * which makes it a fast path for any rule. Of lists it remembers the pieces, and so knows every list made of them.
 */
export class PassedCells {
  private automaton: Automaton;
  /** For each delimiter, the state after it. A list is thus known only if it has one kind of delimiter. */
  private readonly afterDelimiter = new Map<string, number>();
  private missesAhead = 0;

  /** `columns` share the memory that there is. */
  constructor(columns: number, holdsLists = false) {
    const { column, table } = holdsLists ? BYTES.list : BYTES.plain;
    this.automaton = new Automaton(Math.min(column, table / columns));
  }

  has(text: string, start: number, end: number): boolean {
    const { automaton } = this;
    const isKnown = automaton.accepts(text, start, end);
    if (automaton.isFull) this.missesAhead += isKnown ? -1 : 1;
    return isKnown;
  }

  /** The cell is `text` from `start` to `end`. With `list`, each of its tokens must be plainly known. */
  add(text: string, start: number, end: number, list?: ListRules): void {
    const { automaton } = this;
    if (automaton.isFull && this.missesAhead > PATIENCE) {
      this.automaton = new Automaton(0);
      this.missesAhead = -Infinity;
    }
    if (automaton.isFull || end - start > LONGEST_CELL) return;
    const cell = text.slice(start, end);
    const delimiter = list && delimiterOf(cell, list);
    if (delimiter && cell.includes(delimiter)) this.addPieces(cell.split(delimiter), delimiter, list);
    else automaton.accept(automaton.extend(START, cell));
  }

  private addPieces(pieces: readonly string[], delimiter: string, list: ListRules): void {
    if (!canRecombine(pieces, delimiter, list)) return;
    const { automaton } = this;
    const after = this.afterDelimiter.get(delimiter) ?? automaton.newState();
    this.afterDelimiter.set(delimiter, after);
    const state = pieces.slice(0, -1).reduce((from, piece) => automaton.extend(from, piece + delimiter, after), START);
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
