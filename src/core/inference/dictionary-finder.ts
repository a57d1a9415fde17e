/**
 * Finds out whether a column's cells come from a small vocabulary, alone or as lists, so that `ColumnProfile` can write
 * a dictionary. It splits and matches tokens with the rules' own functions, so that the dictionary accepts them all.
 */
import type { ColumnGuesser } from "../columns/guess-column";
import { LIST_ESCAPE, LIST_SAMPLE_LENGTH } from "../columns/list-tally";
import { matchKey } from "../rules/dictionary";
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { detach } from "../text/characters";

const LONGEST_CELL = 10_000;

/** A dictionary must be short, and each entry used this often on average, or the next file would break it. */
const MAX_ENTRIES = 100;
const USES_OF_A_VALUE = 2.5;
const USES_OF_A_TAG = 1.3;
const MIN_USES = 4;
const MAX_WORDS_PER_ENTRY = 4.5;

interface Batched {
  count: number;
  /** For a cell that holds a suspect: which of its tokens that is. */
  readonly isSuspect: ((token: string) => boolean) | undefined;
}

export class DictionaryFinder {
  /** Made for the first batch, by when the guesser has seen all that it needs to tell the delimiters. */
  private tallies: TokenTally[] | undefined;
  /** Most cells repeat, so they are counted first and split in batches. */
  private readonly batch = new Map<string, Batched>();
  private batchLength = 0;
  private hasSuspects = false;

  /** The caller feeds the guesser. */
  constructor(private readonly guesser: ColumnGuesser) {}

  /** Of a cell that holds a suspect, only the sound tokens are taken in. */
  add(cell: string, isSuspect?: (token: string) => boolean): void {
    if (isSuspect) this.hasSuspects = true;
    if (cell.length > LONGEST_CELL) this.tallies = [];
    if (this.tallies?.length === 0) return;
    const known = this.batch.get(cell);
    if (known) {
      known.count++;
      return;
    }
    this.batch.set(detach(cell), { count: 1, isSuspect });
    this.batchLength += cell.length;
    if (this.batchLength > LIST_SAMPLE_LENGTH) this.splitBatch();
  }

  /** A list if there is one, although its whole cells may be fewer than its tags. */
  conclude(): TokenTally | undefined {
    return this.splitBatch().find((tally) => this.isVocabulary(tally));
  }

  private splitBatch(): TokenTally[] {
    const tallies = this.tallies ?? this.makeTallies();
    for (const tally of tallies) {
      for (const [cell, { count, isSuspect }] of this.batch) if (!tally.overflowed) tally.add(cell, count, isSuspect);
    }
    this.batch.clear();
    this.batchLength = 0;
    return (this.tallies = tallies.filter(({ overflowed }) => !overflowed));
  }

  private makeTallies(): TokenTally[] {
    const { type, evidence } = this.guesser.guess();
    const lists = type.kind === "list" && evidence.list ? [new TokenTally(evidence.list.delimiters)] : [];
    return [...lists, new TokenTally([])];
  }

  private isVocabulary({ size, occurrences, texts, delimiters }: TokenTally): boolean {
    const isList = delimiters.length > 0;
    if (size === 0 || occurrences < MIN_USES) return false;
    if (texts.join(" ").split(" ").length > MAX_WORDS_PER_ENTRY * size && !isList) return false;
    // Only a dictionary turns a misspelling into an error, so one is worth more where there are suspects.
    if (size > MAX_ENTRIES && !this.hasSuspects) return false;
    return occurrences >= size * (isList ? USES_OF_A_TAG : USES_OF_A_VALUE);
  }
}

/** More would not make a short file. */
const MAX_TOKENS = 250;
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
      if (key === "" || text.length > LONGEST_TOKEN || this.size === MAX_TOKENS) this.overflowed = true;
      else this.tokens.set(detach(key), detach(text));
    }
  }
}
