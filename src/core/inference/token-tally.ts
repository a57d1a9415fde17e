/**
 * Counts the tokens of a column, for `DictionaryFinder`. A new token is split off and matched with the rules' own
 * functions, so that a dictionary made of them accepts every cell.
 */
import { LIST_ESCAPE } from "../columns/list-tally";
import { matchKey } from "../rules/dictionary";
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { detach, SPACE } from "../text/characters";
import { HASH_SEED, hashStep, SpanMap } from "../text/span-map";

/** How a cell or a token was used. */
export interface Uses {
  count: number;
  /** Equal cells in a row count once. In a sorted file each value has one run, which shows that others may follow. */
  runs: number;
  /** How many cells came before the first use. */
  readonly firstAt: number;
}

export interface BatchedCell extends Uses {
  readonly text: string;
  /** For a cell that holds a suspect: which of its tokens that is. */
  readonly isSuspect: ((token: string) => boolean) | undefined;
}

/** More would not make a short file. */
const MAX_SPELLINGS = 250;
const LONGEST_TOKEN = 100;

interface Entry extends Uses {
  readonly text: string;
  /** How many cells came before the last use that `addIfKnown` counted. */
  lastAt: number;
}

/** The tokens of a column, if its cells are split by some delimiters. With none, each cell is one token. */
export class TokenTally {
  /** Set once the tokens are too many or too long for a dictionary. */
  overflowed = false;
  hasEscapes = false;
  hasEmptyLists = false;
  readonly spellings: string[] = [];
  private readonly list: ListRules;
  private readonly byKey = new Map<string, Entry>();
  private readonly bySpelling = new SpanMap<Entry>();
  /** Those of the cell in hand. It is reused, and only ever grows. */
  private readonly found: Entry[] = [];

  constructor(readonly delimiters: readonly string[]) {
    this.list = { delimiters, escape: LIST_ESCAPE, dictionary: undefined, missings: new Map() };
  }

  get entries(): Entry[] {
    return [...this.byKey.values()];
  }

  /** Counts a list whose tokens are all known, and else nothing. `cells` is how many came before it. */
  addIfKnown(text: string, start: number, end: number, cells: number): boolean {
    const { delimiters, found } = this;
    if (delimiters.length !== 1) return false;
    const delimiter = delimiters[0]?.charCodeAt(0);
    let count = 0;
    for (let at = start; at < end; at++) {
      if (text.charCodeAt(at) === SPACE) continue;
      const first = at;
      let hash = HASH_SEED;
      for (let code; at < end && (code = text.charCodeAt(at)) !== delimiter; at++) hash = hashStep(hash, code);
      const entry = this.bySpelling.get(text, first, at, hash);
      if (!entry) return false;
      found[count++] = entry;
    }
    while (count > 0) {
      const entry = found[--count];
      if (!entry) break;
      entry.count++;
      if (entry.lastAt < cells - 1) entry.runs++;
      entry.lastAt = cells;
    }
    return true;
  }

  add({ text: cell, count, runs, firstAt, isSuspect }: BatchedCell): void {
    this.hasEscapes ||= this.delimiters.some((delimiter) => cell.includes(LIST_ESCAPE + delimiter));
    const tokens = tokenize(cell, this.list);
    this.hasEmptyLists ||= tokens.length === 0;
    // A token loses a no-break space at its edge, which the rule `in` would see.
    if (this.delimiters.length === 0 && !isSuspect && tokens[0]?.text !== cell && !this.spellings.includes(cell)) {
      this.overflowed ||= this.spellings.push(cell) > MAX_SPELLINGS;
    }
    for (const { text } of tokens) {
      const entry = isSuspect?.(text)
        ? undefined
        : (this.bySpelling.get(text, 0, text.length) ?? this.addSpelling(text, firstAt));
      if (!entry) continue;
      entry.count += count;
      entry.runs += runs;
    }
  }

  private addSpelling(token: string, firstAt: number): Entry | undefined {
    const text = detach(token);
    const key = matchKey(text);
    this.overflowed ||= key === "" || text.length > LONGEST_TOKEN || this.bySpelling.size === MAX_SPELLINGS;
    if (this.overflowed) return undefined;
    const entry = this.byKey.get(key) ?? { text, count: 0, runs: 0, firstAt, lastAt: firstAt };
    this.byKey.set(key, entry);
    this.bySpelling.add(text, entry);
    this.spellings.push(text);
    return entry;
  }
}
