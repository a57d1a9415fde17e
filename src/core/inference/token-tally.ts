import { matchKey } from "../rules/dictionary";
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { detach } from "../text/characters";

export const ESCAPE = "\\";

/** More would not make a short file. */
const MOST_TOKENS = 250;
const LONGEST_TOKEN = 100;

/** The places in a cell where a token has stood. */
const [ALONE, FIRST, LATER] = [1, 2, 4];

interface SeenToken {
  readonly text: string;
  places: number;
}

/** The tokens of a column, if its cells are split by some delimiters. With none, each cell is one token. */
export class TokenTally {
  /** Set once the tokens are too many or too long for a dictionary. */
  overflowed = false;
  occurrences = 0;
  hasEscapes = false;
  /** Whether a cell held nothing but delimiters, which a required field would refuse. */
  hasEmptyLists = false;
  private readonly list: ListRules;
  private readonly tokens = new Map<string, SeenToken>();
  private readonly used = new Set<string>();

  constructor(delimiters: readonly string[]) {
    this.list = { delimiters, escape: ESCAPE, dictionary: undefined, missings: new Map() };
  }

  get size(): number {
    return this.tokens.size;
  }

  get texts(): string[] {
    return Array.from(this.tokens.values(), ({ text }) => text);
  }

  /** Those that occur in the column. */
  get delimiters(): string[] {
    return this.list.delimiters.filter((delimiter) => this.used.has(delimiter));
  }

  /** The items of a list move about. The parts of `Oslo, Norway` or `Men/Tops` keep their places. */
  get isList(): boolean {
    const leading = this.delimiters.includes("/") ? FIRST : ALONE | FIRST;
    const moves = ({ places }: SeenToken): boolean =>
      (places & leading && places & LATER) !== 0 || (places === (ALONE | FIRST) && leading !== FIRST);
    return this.hasEscapes || [...this.tokens.values()].some(moves);
  }

  /** `isSuspect` is given for a cell that holds a suspect, to tell which of its tokens that is. */
  add(cell: string, count: number, isSuspect?: (token: string) => boolean): void {
    for (const delimiter of this.list.delimiters) {
      if (!cell.includes(delimiter)) continue;
      this.used.add(delimiter);
      this.hasEscapes ||= cell.includes(ESCAPE + delimiter);
    }
    const tokens = tokenize(cell, this.list);
    this.hasEmptyLists ||= tokens.length === 0;
    tokens.forEach(({ text }, nth) => {
      if (isSuspect?.(text)) return;
      this.occurrences += count;
      this.note(text, tokens.length === 1 ? ALONE : nth === 0 ? FIRST : LATER);
    });
  }

  private note(text: string, place: number): void {
    const key = matchKey(text);
    const known = this.tokens.get(key);
    if (known) known.places |= place;
    else if (key === "" || text.length > LONGEST_TOKEN || this.size === MOST_TOKENS) this.overflowed = true;
    else this.tokens.set(detach(key), { text: detach(text), places: place });
  }
}
