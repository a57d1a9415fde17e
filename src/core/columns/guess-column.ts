/**
 * The one guesser of a column's type, for a column whose rules declare none. Suspects, `infer`, the layout and the
 * table all feed it cells, and differ only in how much evidence they ask for.
 * Its memory is bounded whatever it is fed, and what it gives is always marked as a guess.
 */
import { detach, trimmedEnd, trimmedStart } from "../text/characters";
import { isPlaceholder } from "../values/null-values";
import type { DecimalMark } from "../values/number";
import { type DateEvidence, DateTally, NO_DATES } from "./date-tally";
import { guessedDateType, guessedNumberType } from "./guessed-types";
import { LIST_ESCAPE, type ListEvidence, ListTally } from "./list-tally";
import { type NumberEvidence, NumberTally } from "./number-tally";
import { booleanType, type Column, type ColumnEvidence, listType, TEXT_TYPE, type ValueType } from "./value-type";

/** Twice what a spreadsheet's cell can hold. A longer cell is a document, of which nothing is guessed. */
export const LONGEST_GUESSED_CELL = 64 * 1024;

/** A few faults do not change what a column is. */
const DEFAULT_SHARE = 0.8;
/** A type is no longer tried once it has missed this many cells, and more than it has matched. */
const MAX_MISSES = 200;
const LONGEST_WORD = 32;
const MAX_WORDS = 64;

const TRUE_WORD = /^(?:true|yes|y|on)$/i;
const FALSE_WORD = /^(?:false|no|n|off)$/i;

export interface GuesserOptions {
  /** The file's mark. A column whose cells show the other one gets that. */
  readonly decimal: DecimalMark;
  /** It settles whether `20240131` is a date. */
  readonly header?: string | undefined;
}

export interface GuessOptions {
  readonly index?: number;
  /** Whether the guesser was given every row. */
  readonly wholeFile?: boolean;
  /** The share of the values, null values aside, that a type must match. Without one, the column is text. */
  readonly minShare?: number;
}

/** The evidence for every type, and not only for the one chosen. A type that was given up has a count of 0. */
export interface GuessEvidence extends ColumnEvidence {
  readonly blanks: number;
  /** How often each placeholder occurs, such as `NA`. */
  readonly placeholders: ReadonlyMap<string, number>;
  /** The same for the first few dozen other short texts without a digit from 1 to 9, such as `on request` or `0`. */
  readonly words: ReadonlyMap<string, number>;
  readonly numbers: NumberEvidence;
  readonly dates: DateEvidence;
  readonly list: ListEvidence | undefined;
}

export type GuessedColumn = Column & { readonly source: "guessed"; readonly evidence: GuessEvidence };

export function guessColumn(cells: Iterable<string>, options: GuesserOptions & GuessOptions): GuessedColumn {
  const guesser = new ColumnGuesser(options);
  for (const cell of cells) guesser.add(cell);
  return guesser.guess(options);
}

export class ColumnGuesser {
  private filled = 0;
  private blanks = 0;
  private booleans = 0;
  private zeros = 0;
  private numbers: NumberTally | undefined;
  private dates: DateTally | undefined = new DateTally();
  private readonly lists = new ListTally();
  private readonly placeholders = new Map<string, number>();
  private readonly words = new Map<string, number>();

  constructor(private readonly options: GuesserOptions) {
    this.numbers = new NumberTally(options.decimal);
  }

  /** Takes in a cell, which need not be trimmed. The usual cell of a long column makes no string. */
  add(text: string, cellStart = 0, cellEnd = text.length): void {
    const start = trimmedStart(text, cellStart, cellEnd);
    if (start === cellEnd) {
      this.blanks++;
      return;
    }
    const end = trimmedEnd(text, start, cellEnd);
    const isNumber = end - start <= LONGEST_GUESSED_CELL && this.numbers?.addStrict(text, start, end);
    const isDate = this.dates?.add(text, start, end);
    if (isNumber) {
      if (end - start === 1 && text[start] === "0") this.zeros++;
    } else if (!isDate && this.mayHaveType && !this.addOther(text.slice(start, end))) {
      return;
    }
    this.filled++;
    // A few numbers may be lists of one, as `36` is beside `36|38`. More of them would show nothing new.
    if (!isDate && !(isNumber && this.filled > MAX_MISSES)) this.lists.add(text, start, end);
    if (this.numbers && this.isHopeless(this.numbers.count)) this.numbers = undefined;
    if (this.dates && this.isHopeless(this.dates.count)) this.dates = undefined;
  }

  /** May be called at any time, and more cells added after it. */
  guess({ index = 0, wholeFile = false, minShare = DEFAULT_SHARE }: GuessOptions = {}): GuessedColumn {
    const { filled, blanks, options } = this;
    const numbers = (this.numbers ?? new NumberTally(options.decimal)).evidence();
    const dates = this.dates?.evidence(headerWords(options.header ?? ""), filled) ?? NO_DATES;
    const placeholders = new Map(this.placeholders);
    const words = new Map(this.zeros > 0 ? [...this.words, ["0", this.zeros]] : this.words);
    const isEnough = (count: number): boolean => count > 0 && count >= minShare * filled;
    // Splitting the sample takes time, and most columns of numbers or dates have no need of it.
    const mayBeList = !isEnough(numbers.strict) && !isEnough(dates.count);
    const list = mayBeList ? this.lists.evidence() : undefined;
    const column = (type: ValueType, matching: number, nullValues = [...placeholders.keys()]): GuessedColumn => ({
      ...{ index, type, nullValues, source: "guessed" },
      evidence: { filled, matching, wholeFile, blanks, placeholders, words, numbers, dates, list },
    });

    const [usualDate] = dates.formats;
    if (usualDate && isEnough(dates.count) && dates.count >= numbers.count) {
      return column(guessedDateType(usualDate), dates.count);
    }
    if (isEnough(numbers.count) && !(list && numbers.hasLists))
      return column(guessedNumberType(numbers), numbers.count);
    if (isEnough(this.booleans)) {
      return column(booleanType(this.spellingsOf(TRUE_WORD), this.spellingsOf(FALSE_WORD)), this.booleans);
    }
    // Among words, `None` is a colour and `NA` a country.
    return column(list ? listType({ delimiters: list.delimiters, escape: LIST_ESCAPE }) : TEXT_TYPE, filled, []);
  }

  /** False once the column can only be text or lists. */
  private get mayHaveType(): boolean {
    return this.numbers !== undefined || this.dates !== undefined || !this.isHopeless(this.booleans);
  }

  private isHopeless(matches: number): boolean {
    return this.filled - matches > Math.max(MAX_MISSES, matches);
  }

  /** For a cell that is no date and no strict number. False if it stands for no value. */
  private addOther(cell: string): boolean {
    if (isPlaceholder(cell)) return !countIn(this.placeholders, cell);
    if (cell.length <= LONGEST_WORD && !/[1-9]/.test(cell)) {
      const isCounted = countIn(this.words, cell);
      if (isCounted && (TRUE_WORD.test(cell) || FALSE_WORD.test(cell))) this.booleans++;
    }
    this.numbers?.addLenient(cell);
    return true;
  }

  /** The commonest first. */
  private spellingsOf(pattern: RegExp): string[] {
    const spellings = [...this.words].filter(([word]) => pattern.test(word));
    return spellings.sort(([, a], [, b]) => b - a).map(([word]) => word);
  }
}

/** False if the word is new and there is no room for it. */
function countIn(counts: Map<string, number>, word: string): boolean {
  const count = counts.get(word);
  if (count === undefined && counts.size >= MAX_WORDS) return false;
  counts.set(count === undefined ? detach(word) : word, (count ?? 0) + 1);
  return true;
}

const LONGEST_HEADER = 200;

/** `orderId` and `ORDER_ID` as `order id`, for patterns that look for a word in a header. */
export function headerWords(header: string): string {
  return header
    .slice(0, LONGEST_HEADER)
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")
    .toLowerCase();
}
