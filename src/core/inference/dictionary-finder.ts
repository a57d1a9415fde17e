import { detach } from "../text/characters";
import { TokenTally } from "./token-tally";

/** Of those that give equally few tokens, the first is taken. */
const SPLITS = [[], [","], [";"], ["|"], ["/"], [";", ",", "|"], [";", ",", "|", "/"]];

const LONGEST_CELL = 10_000;
/** Most cells repeat, so they are counted first and split in batches of this many characters. */
const BATCH_LENGTH = 16 * 1024;
/** After this many cells the best split so far is kept, and the others are no longer tried. */
const TRIAL_CELLS = 5000;

/** A dictionary must be short, and each entry used this often on average, or the next file would break it. */
const MOST_ENTRIES = 100;
const USES_OF_A_VALUE = 2.5;
const USES_OF_A_TAG = 1.3;
const LEAST_USES = 4;
const MOST_WORDS_PER_ENTRY = 4.5;

/** Finds out whether a column's cells come from a small vocabulary, alone or as lists. */
export class DictionaryFinder {
  private tallies = SPLITS.map((delimiters) => new TokenTally(delimiters));
  private readonly batch = new Map<string, number>();
  private batchLength = 0;
  private cells = 0;
  private hasSuspects = false;

  add(cell: string): void {
    if (cell.length > LONGEST_CELL) this.tallies = [];
    if (this.tallies.length === 0) return;
    this.cells++;
    const count = this.batch.get(cell);
    if (count === undefined) this.batchLength += cell.length;
    this.batch.set(count === undefined ? detach(cell) : cell, (count ?? 0) + 1);
    if (this.batchLength > BATCH_LENGTH) this.splitBatch();
  }

  /** Takes in the sound tokens of a cell that holds a suspect. */
  addAround(cell: string, isSuspect: (token: string) => boolean): void {
    this.hasSuspects = true;
    if (cell.length > LONGEST_CELL) this.tallies = [];
    for (const tally of this.tallies) tally.add(cell, 1, isSuspect);
  }

  conclude(): TokenTally | undefined {
    this.splitBatch();
    return this.best();
  }

  private splitBatch(): void {
    for (const tally of this.tallies) {
      for (const [cell, count] of this.batch) if (!tally.overflowed) tally.add(cell, count);
    }
    this.batch.clear();
    this.batchLength = 0;
    this.tallies = this.tallies.filter(({ overflowed }) => !overflowed);
    const best = this.cells > TRIAL_CELLS && this.tallies.length > 1 ? this.best() : undefined;
    if (best) this.tallies = [best];
  }

  /** A list if there is one, although its whole cells may be fewer than its tags. */
  private best(): TokenTally | undefined {
    const fitting = this.tallies.filter((tally) => this.isVocabulary(tally)).sort((a, b) => a.size - b.size);
    return fitting.find(({ isList }) => isList) ?? fitting[0];
  }

  private isVocabulary({ size, occurrences, texts, delimiters, isList }: TokenTally): boolean {
    if (size === 0 || occurrences < LEAST_USES || (delimiters.length > 0 && !isList)) return false;
    if (texts.join(" ").split(" ").length > MOST_WORDS_PER_ENTRY * size && !isList) return false;
    // Only a dictionary turns a misspelling into an error, so one is worth more where there are suspects.
    if (size > MOST_ENTRIES && !this.hasSuspects) return false;
    return occurrences >= size * (isList ? USES_OF_A_TAG : USES_OF_A_VALUE);
  }
}
