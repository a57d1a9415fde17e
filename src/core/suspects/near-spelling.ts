/**
 * Finds a rare term that is nearly a common one of its column, such as `Botom` among many `Bottom`. It counts the terms
 * that `TermCursor` yields, and asks `Vocabulary` which are misspellings. Its memory is bounded: a column with too many
 * distinct terms is not checked.
 */
import type { ColumnGuesser, GuessedColumn } from "../columns/guess-column";
import { detach } from "../text/characters";
import { SpanMap } from "../text/span-map";
import { counted, quoteValue } from "../text/wording";
import { PATH_DELIMITER } from "../values/list";
import {
  describeScope,
  type SurveyedColumn,
  type SuspectCheck,
  type SuspectTally,
  suspicion,
  type Suspicion,
} from "./check";
import { LONGEST_TERM, TermCursor } from "./terms";
import { type Term, Vocabulary } from "./vocabulary";

/** With more distinct terms than this, a column is no vocabulary, and its terms are forgotten. */
const MAX_TERMS = 1000;
const MAX_PROSE_SHARE = 0.05;
/** A column is open when more than this share of its terms' occurrences are of terms that occur once. */
const OPEN_SHARE = 0.04;
const MAX_REMEMBERED_TERMS = 2 * MAX_TERMS;
const MAX_SUSPICIONS = 100;

const PLAIN_CURSOR = new TermCursor(false);
const SLASH_CURSOR = new TermCursor(true);

/** A rare near-spelling of a common value or tag. */
export class SpellingTally implements SuspectTally {
  private seen: { readonly byText: SpanMap<Term>; readonly terms: Term[] } | undefined = {
    byText: new SpanMap(),
    terms: [],
  };
  private occurrences = 0;
  private prose = 0;
  /** How often a term differed from the one before. */
  private runs = 0;
  private last: Term | undefined;

  private cursor = PLAIN_CURSOR;

  constructor(private readonly guesser: ColumnGuesser) {}

  add(text: string, start: number, end: number): void {
    if (!this.seen) return;
    this.count(text, start, end, 1);
    if (this.seen.terms.length <= MAX_TERMS) return;
    // The many terms may be combinations of a few tags.
    this.splitSlashLists(this.guesser.guess());
    if (this.seen.terms.length > MAX_TERMS) this.seen = undefined;
  }

  private count(text: string, start: number, end: number, times: number): void {
    if (!this.seen) return;
    const { cursor } = this;
    const { byText, terms } = this.seen;
    cursor.load(text, start, end);
    while (cursor.next()) {
      if (cursor.end - cursor.start > LONGEST_TERM) {
        this.prose++;
        return;
      }
      let term = byText.get(text, cursor.start, cursor.end, cursor.hash);
      if (!term) {
        term = { text: detach(text.slice(cursor.start, cursor.end)), count: 0 };
        byText.add(term.text, term);
        terms.push(term);
      }
      term.count += times;
      this.occurrences += times;
      if (term !== this.last) this.runs++;
      this.last = term;
    }
  }

  /** Counts the terms anew, split at slashes, if the guess is that slashes make lists in this column. */
  private splitSlashLists({ type, evidence }: GuessedColumn): void {
    const isSlashList = type.kind === "list" && evidence.list?.delimiters.includes(PATH_DELIMITER);
    if (!this.seen || !isSlashList || this.cursor === SLASH_CURSOR) return;
    const { terms } = this.seen;
    this.cursor = SLASH_CURSOR;
    this.seen = { byText: new SpanMap(), terms: [] };
    this.occurrences = 0;
    for (const { text, count } of terms) this.count(text, 0, text.length, count);
  }

  conclude(column: SurveyedColumn): SuspectCheck | undefined {
    this.splitSlashLists(column.guess);
    if (!this.seen || this.prose > MAX_PROSE_SHARE * column.filled) return undefined;
    const { terms } = this.seen;
    const closed = new Vocabulary(terms, false, column.filled);
    if (closed.isEmpty || closed.isCrowded()) return undefined;
    const vocabulary = this.isOpen(terms, closed) ? new Vocabulary(terms, true, column.filled) : closed;
    if (vocabulary.isEmpty) return undefined;
    // In a sorted file, `Iraq` may first appear after the surveyed rows, and is then no misspelling of `Iran`.
    const isSorted = terms.length > 2 && this.runs === terms.length;
    return new NearSpelling(this.cursor, terms, vocabulary, column, column.wholeFile || !isSorted);
  }

  private isOpen(terms: readonly Term[], closed: Vocabulary): boolean {
    let allowed = Math.max(2, OPEN_SHARE * this.occurrences);
    const singles = terms.filter(({ count }) => count === 1);
    return singles.length > allowed && singles.some((term) => !closed.correctionOf(term) && --allowed < 0);
  }
}

interface TermResult {
  readonly count: number;
  readonly meant: Term | undefined;
}

class NearSpelling implements SuspectCheck {
  readonly signature: string;
  private readonly results = new SpanMap<TermResult>();

  constructor(
    private readonly cursor: TermCursor,
    terms: readonly Term[],
    private readonly vocabulary: Vocabulary,
    private readonly column: SurveyedColumn,
    private readonly checksUnseen: boolean,
  ) {
    // The signature needs only the terms whose result may differ from that of a term the survey did not see.
    const exceptions: string[] = [];
    for (const term of terms) {
      const meant = vocabulary.correctionOf(term);
      this.results.add(term.text, { count: term.count, meant });
      if (checksUnseen ? term.count > 1 : meant) exceptions.push(`${meant ? "-" : "+"}${term.text}`);
    }
    this.signature = `spelling ${String(cursor === SLASH_CURSOR)} ${checksUnseen ? vocabulary.signature : ""} ${JSON.stringify(exceptions.sort())}`;
  }

  passes(text: string, start: number, end: number): boolean {
    const { cursor } = this;
    cursor.load(text, start, end);
    while (cursor.next()) {
      if (this.resultFor(text, cursor)?.meant) return false;
    }
    return true;
  }

  explain(value: string): Suspicion[] {
    const suspicions: Suspicion[] = [];
    const { cursor } = this;
    cursor.load(value, 0, value.length);
    while (cursor.next() && suspicions.length < MAX_SUSPICIONS) {
      const { count = 0, meant } = this.resultFor(value, cursor) ?? {};
      if (!meant) continue;
      const message = this.describe({ text: value.slice(cursor.start, cursor.end), count }, meant);
      suspicions.push(suspicion(cursor, message, [meant.text]));
    }
    return suspicions;
  }

  private describe(rare: Term, meant: Term): string {
    const { column } = this;
    // If the survey covered the whole file, a term that it did not see has just been typed, and so occurs once.
    const once = rare.count === 1 || column.wholeFile ? "occurs once" : "never occurs";
    const occurs = rare.count > 1 ? `occurs ${counted(rare.count, "time")}` : once;
    const evidence = `${quoteValue(rare.text)} ${occurs}, ${quoteValue(meant.text)} ${counted(meant.count, "time")}`;
    return `Possible misspelling: ${column.wholeFile ? "" : `${describeScope(column)}, `}${evidence}.`;
  }

  private resultFor(text: string, { start, end, hash }: TermCursor): TermResult | undefined {
    const known = this.results.get(text, start, end, hash);
    if (known || !this.checksUnseen || end - start > LONGEST_TERM) return known;
    const term = text.slice(start, end);
    const result = { count: 0, meant: this.vocabulary.correctionOf({ text: term, count: 1 }) };
    if (this.results.size < MAX_REMEMBERED_TERMS) this.results.add(term, result);
    return result;
  }
}
