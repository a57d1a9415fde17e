/**
 * Finds out whether a column's cells come from a small vocabulary, alone or as lists, and whether new values have
 * stopped appearing.
 */
import type { ColumnGuesser } from "../columns/guess-column";
import { LIST_SAMPLE_LENGTH } from "../columns/list-tally";
import { ABSENT, CellMap } from "../text/cell-map";
import { detach } from "../text/characters";
import { SpanMap } from "../text/span-map";
import { type BatchedCell, TokenTally, type Uses } from "./token-tally";

const LONGEST_CELL = 10_000;

/** A vocabulary is short, and its entries are names rather than sentences. */
const MAX_ENTRIES = 100;
const MAX_WORDS_PER_ENTRY = 4.5;
const MIN_USES = 4;
const USES_OF_AN_ENTRY = 2.5;
/** The share of uses that are an entry's only one is the chance that the next is new, by Good and Turing's estimate. */
const MAX_NEW_SHARE = 0.1;
/** A closed vocabulary had all its entries within this share of the cells, and so many runs in all and for each. */
const MAX_GROWING_SHARE = 0.6;
const MIN_RUNS = 15;
const RUNS_OF_AN_ENTRY = 4;

export interface Vocabulary {
  /** One spelling of each entry. */
  readonly entries: string[];
  /** Every spelling, where entries differ in letter case or spacing. */
  readonly spellings: string[];
  readonly delimiters: readonly string[];
  readonly hasEscapes: boolean;
  /** Whether a cell held nothing but delimiters, which a required field would refuse. */
  readonly hasEmptyLists: boolean;
  /** New values have stopped appearing. Otherwise they are only rare. */
  readonly isClosed: boolean;
  /** A cell was left out as a likely slip. */
  readonly hasSuspects: boolean;
}

export class DictionaryFinder {
  /** Made for the first batch, by when the guesser has seen all that it needs to tell the delimiters. */
  private tallies: TokenTally[] | undefined;
  /** Most cells repeat, so they are counted first and split in batches. */
  private batch: BatchedCell[] = [];
  /** Places in the batch. The second map only makes the first quicker. */
  private byText = new SpanMap<number>();
  private readonly byBytes = new CellMap();
  private batchLength = 0;
  private previous: BatchedCell | undefined;
  private cells = 0;
  private hasSuspects = false;

  /** The caller feeds the guesser. */
  constructor(private readonly guesser: ColumnGuesser) {}

  /** The cell is trimmed. Of one that holds a suspect, only the sound tokens are taken in. */
  add(text: string, start: number, end: number, isSuspect?: (token: string) => boolean): void {
    if (end - start > LONGEST_CELL) this.giveUp();
    if (this.hasGivenUp) return;
    if (isSuspect) this.hasSuspects = true;
    let cell = this.batched(text, start, end);
    if (!cell) {
      if (this.batchLength > LIST_SAMPLE_LENGTH) this.splitBatch();
      cell = { text: detach(text.slice(start, end)), count: 0, runs: 0, firstAt: this.cells, isSuspect };
      this.byText.add(cell.text, this.batch.push(cell) - 1);
      this.batchLength += end - start;
    }
    this.count(cell);
  }

  /**
   * Takes the cell in only if it can bring no new entry. That makes no string. With `offset`, the stretch holds the text
   * from there on.
   */
  addIfKnown(text: string, start: number, end: number, offset?: number): boolean {
    const { tallies } = this;
    if (this.hasGivenUp) return true;
    // A list has many more distinct cells than a batch can hold, but few tokens.
    if (tallies?.length === 1 && tallies[0]?.addIfKnown(text, start, end, this.cells)) {
      this.previous = undefined;
      this.cells++;
      return true;
    }
    const cell = this.batched(text, start, end, offset);
    if (!cell || cell.isSuspect) return false;
    this.count(cell);
    return true;
  }

  get hasGivenUp(): boolean {
    return this.tallies?.length === 0;
  }

  giveUp(): void {
    this.tallies = [];
  }

  /** A list if there is one, although its whole cells may be fewer than its tags. Undefined if it is still growing. */
  conclude(): Vocabulary | undefined {
    const tally = this.splitBatch().find((candidate) => this.isVocabulary(candidate));
    if (!tally) return undefined;
    const { entries, delimiters, hasEscapes, hasEmptyLists } = tally;
    const runs = sumOf(entries, "runs");
    const isClosed =
      runs >= Math.max(MIN_RUNS, RUNS_OF_AN_ENTRY * entries.length) &&
      entries.every((entry) => entry.runs > 1 && entry.firstAt < MAX_GROWING_SHARE * this.cells);
    return {
      ...{ delimiters, hasEscapes, hasEmptyLists, isClosed, hasSuspects: this.hasSuspects },
      entries: entries.map(({ text }) => text),
      spellings: tally.spellings,
    };
  }

  private batched(text: string, start: number, end: number, offset?: number): BatchedCell | undefined {
    const cached = offset === undefined ? ABSENT : this.byBytes.find(0, start - offset, end - offset);
    if (cached !== ABSENT) return this.batch[cached];
    const place = this.byText.get(text, start, end);
    if (place === undefined) return undefined;
    if (offset !== undefined) this.byBytes.find(0, start - offset, end - offset, place);
    return this.batch[place];
  }

  private count(cell: BatchedCell): void {
    cell.count++;
    if (cell !== this.previous) cell.runs++;
    this.previous = cell;
    this.cells++;
  }

  private splitBatch(): TokenTally[] {
    const tallies = this.tallies ?? this.makeTallies();
    for (const tally of tallies) for (const cell of this.batch) if (!tally.overflowed) tally.add(cell);
    this.batch = [];
    this.byText = new SpanMap();
    this.byBytes.clear();
    this.batchLength = 0;
    return (this.tallies = tallies.filter(({ overflowed }) => !overflowed));
  }

  private makeTallies(): TokenTally[] {
    const { type, evidence } = this.guesser.guess();
    const lists = type.kind === "list" && evidence.list ? [new TokenTally(evidence.list.delimiters)] : [];
    return [...lists, new TokenTally([])];
  }

  private isVocabulary({ entries, delimiters }: TokenTally): boolean {
    const uses = sumOf(entries, "count");
    const words = entries.reduce((sum, { text }) => sum + text.split(" ").length, 0);
    if (uses < Math.max(MIN_USES, USES_OF_AN_ENTRY * entries.length)) return false;
    if (words > MAX_WORDS_PER_ENTRY * entries.length && delimiters.length === 0) return false;
    // Only a dictionary catches a misspelling, so a long one is worth having where there are suspects.
    if (entries.length > MAX_ENTRIES && !this.hasSuspects) return false;
    if (entries.filter(({ count }) => count === 1).length > MAX_NEW_SHARE * uses) return false;
    // The last rows of a sorted file, or of a growing list, still bring several new values.
    const late = entries.filter(({ firstAt }) => firstAt >= MAX_GROWING_SHARE * this.cells);
    return late.length <= Math.max(2, entries.length / 4) || (delimiters.length > 0 && uses > 20 * entries.length);
  }
}

function sumOf(entries: readonly Uses[], key: "count" | "runs"): number {
  return entries.reduce((sum, entry) => sum + entry[key], 0);
}
