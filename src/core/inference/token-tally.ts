import { LIST_ESCAPE } from "../columns/list-tally";
import { matchKey } from "../rules/dictionary";
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { detach } from "../text/characters";

/** More would not make a short file. */
const MOST_TOKENS = 250;
const LONGEST_TOKEN = 100;

/** The tokens of a column, if its cells are split by some delimiters. With none, each cell is one token. */
export class TokenTally {
  /** Set once the tokens are too many or too long for a dictionary. */
  overflowed = false;
  occurrences = 0;
  hasEscapes = false;
  /** Whether a cell held nothing but delimiters, which a required field would refuse. */
  hasEmptyLists = false;
  private readonly list: ListRules;
  private readonly tokens = new Map<string, string>();

  constructor(readonly delimiters: readonly string[]) {
    this.list = { delimiters, escape: LIST_ESCAPE, dictionary: undefined, missings: new Map() };
  }

  get size(): number {
    return this.tokens.size;
  }

  get texts(): string[] {
    return [...this.tokens.values()];
  }

  /** `isSuspect` is given for a cell that holds a suspect, to tell which of its tokens that is. */
  add(cell: string, count: number, isSuspect?: (token: string) => boolean): void {
    this.hasEscapes ||= this.delimiters.some((delimiter) => cell.includes(LIST_ESCAPE + delimiter));
    const tokens = tokenize(cell, this.list);
    this.hasEmptyLists ||= tokens.length === 0;
    for (const { text } of tokens) {
      if (isSuspect?.(text)) continue;
      this.occurrences += count;
      const key = matchKey(text);
      if (this.tokens.has(key)) continue;
      if (key === "" || text.length > LONGEST_TOKEN || this.size === MOST_TOKENS) this.overflowed = true;
      else this.tokens.set(detach(key), detach(text));
    }
  }
}
