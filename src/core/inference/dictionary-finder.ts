import type { ColumnGuesser } from "../columns/guess-column";
import { LIST_SAMPLE_LENGTH } from "../columns/list-tally";
import { detach } from "../text/characters";
import { TokenTally } from "./token-tally";

const LONGEST_CELL = 10_000;

/** A dictionary must be short, and each entry used this often on average, or the next file would break it. */
const MOST_ENTRIES = 100;
const USES_OF_A_VALUE = 2.5;
const USES_OF_A_TAG = 1.3;
const LEAST_USES = 4;
const MOST_WORDS_PER_ENTRY = 4.5;

interface Batched {
  count: number;
  /** For a cell that holds a suspect: which of its tokens that is. */
  readonly isSuspect: ((token: string) => boolean) | undefined;
}

/** Finds out whether a column's cells come from a small vocabulary, alone or as lists. */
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
    if (size === 0 || occurrences < LEAST_USES) return false;
    if (texts.join(" ").split(" ").length > MOST_WORDS_PER_ENTRY * size && !isList) return false;
    // Only a dictionary turns a misspelling into an error, so one is worth more where there are suspects.
    if (size > MOST_ENTRIES && !this.hasSuspects) return false;
    return occurrences >= size * (isList ? USES_OF_A_TAG : USES_OF_A_VALUE);
  }
}
