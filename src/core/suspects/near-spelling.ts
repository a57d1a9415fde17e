/**
 * Finds a rare term that is nearly a common one of its column, such as `Botom` among many `Bottom`. It counts the terms
 * that `TermCursor` yields, and asks `Vocabulary` which are misspellings. Its memory is bounded: a column with too many
 * distinct terms is not checked.
 */
import { SpanMap } from "../text/span-map";
import { PATH_DELIMITER, PLAIN_LIST_DELIMITERS } from "../values/list";
import { commonSpelling, listRule, type SurveyedColumn, type SuspectCheck, suspicion, type Suspicion } from "./check";
import { describeMisspelling, namesPeople } from "./slips";
import { eachText, type Steps } from "./steps";
import { LONGEST_TERM, TermCursor } from "./terms";
import { type Term, Vocabulary } from "./vocabulary";

/** With more distinct terms than this, a column is no vocabulary. */
const MAX_TERMS = 1000;
const MAX_PROSE_SHARE = 0.05;
/** A column is open when more than this share of its terms' occurrences are of terms that occur once. */
const OPEN_SHARE = 0.04;
const MAX_REMEMBERED_TERMS = MAX_TERMS;
const MAX_SUSPICIONS = 100;
const MAX_LISTED = 30;

const PLAIN_CURSOR = new TermCursor(false);
const SLASH_CURSOR = new TermCursor(true);

/** A rare near-spelling of a common value or tag. */
export function* nearSpelling(column: SurveyedColumn): Steps<SuspectCheck | undefined> {
  const { sample, guess, filled, wholeFile } = column;
  if (guess.evidence.numbers.strict === filled && wholeFile) return undefined;
  const isSlashList = guess.type.kind === "list" && guess.evidence.list?.delimiters.includes(PATH_DELIMITER);
  const cursor = isSlashList ? SLASH_CURSOR : PLAIN_CURSOR;
  const terms = yield* countTerms(column, cursor);
  if (!terms) return undefined;
  const options = { cells: filled, holdsNames: namesPeople(column.header) };
  const closed = new Vocabulary(terms, { ...options, isOpen: false });
  if (closed.isEmpty || closed.isCrowded()) return undefined;
  yield;
  const vocabulary = isOpen(terms, closed) ? new Vocabulary(terms, { ...options, isOpen: true }) : closed;
  if (vocabulary.isEmpty) return undefined;
  const results = new Map<string, TermResult>();
  const texts = terms.map(({ text }) => text);
  yield* eachText(texts, (text, nth) => {
    const count = terms[nth]?.count ?? 0;
    results.set(text, { count, meant: vocabulary.correctionOf({ text, count }) });
  });
  // In a sorted file, `Iraq` may first appear after the surveyed rows, and is then no misspelling of `Iran`.
  const isSorted = terms.length > 2 && sample.isGrouped();
  return new NearSpelling(cursor, results, vocabulary, column, wholeFile || !isSorted);
}

/** Nothing, if the column is prose or has too many terms. */
function* countTerms({ sample, filled }: SurveyedColumn, cursor: TermCursor): Steps<Term[] | undefined> {
  const byText = new SpanMap<Term>();
  const terms: Term[] = [];
  let prose = 0;
  const isVocabulary = (): boolean => terms.length <= MAX_TERMS && prose <= MAX_PROSE_SHARE * filled;
  yield* eachText(sample.values, (value, id) => {
    cursor.load(value, 0, value.length);
    while (cursor.next()) {
      if (cursor.end - cursor.start > LONGEST_TERM) {
        prose += sample.countOf(id);
        break;
      }
      let term = byText.get(value, cursor.start, cursor.end, cursor.hash);
      if (!term) {
        term = { text: value.slice(cursor.start, cursor.end), count: 0 };
        byText.add(term.text, term);
        terms.push(term);
      }
      term.count += sample.countOf(id);
    }
    return isVocabulary();
  });
  return isVocabulary() ? terms : undefined;
}

function isOpen(terms: readonly Term[], closed: Vocabulary): boolean {
  let allowed = Math.max(2, OPEN_SHARE * terms.reduce((sum, { count }) => sum + count, 0));
  const singles = terms.filter(({ count }) => count === 1);
  return singles.length > allowed && singles.some((term) => !closed.correctionOf(term) && --allowed < 0);
}

/** Whether the term's bracket is closed elsewhere in the cell, as in `Red (matte, dark)` or `kg/(kg/s)`. */
function isCutInBrackets(text: string, start: number, end: number, term: TermCursor): boolean {
  return openBrackets(text, term.start, term.end) !== 0 && openBrackets(text, start, end) === 0;
}

function openBrackets(text: string, start: number, end: number): number {
  let open = 0;
  for (let at = start; at < end; at++) {
    if ("([{".includes(text.charAt(at))) open++;
    else if (")]}".includes(text.charAt(at))) open--;
  }
  return open;
}

interface TermResult {
  readonly count: number;
  readonly meant: Term | undefined;
}

class NearSpelling implements SuspectCheck {
  readonly basis = "spelling";
  readonly separators = PLAIN_LIST_DELIMITERS;
  private readonly results = new SpanMap<TermResult>();
  /** Of the latest terms that the survey did not see. */
  private unseen = new SpanMap<TermResult>();

  constructor(
    private readonly cursor: TermCursor,
    private readonly surveyed: ReadonlyMap<string, TermResult>,
    private readonly vocabulary: Vocabulary,
    private readonly column: SurveyedColumn,
    private readonly checksUnseen: boolean,
  ) {
    for (const [text, result] of surveyed) this.results.add(text, result);
  }

  /** It needs only the terms whose result may differ from that of a term the survey did not see. */
  signature(): string {
    const { cursor, surveyed, vocabulary, checksUnseen } = this;
    const exceptions = [...surveyed]
      .filter(([, { count, meant }]) => (checksUnseen ? count > 1 : meant))
      .map(([text, { meant }]) => `${meant ? "-" : "+"}${text}`);
    return JSON.stringify([
      "spelling",
      cursor === SLASH_CURSOR,
      checksUnseen && vocabulary.signature,
      exceptions.sort(),
    ]);
  }

  /** A list of the values that pass, if they are few. */
  readonly rule = (): string | undefined => {
    const { sample, wholeFile } = this.column;
    if (!wholeFile || sample.distinct > MAX_LISTED) return undefined;
    const sound = sample.values.filter((value) => value !== "" && this.passes(value, 0, value.length));
    return listRule("in", sound);
  };

  passes(text: string, start: number, end: number): boolean {
    const { cursor } = this;
    cursor.load(text, start, end);
    while (cursor.next()) {
      if (this.resultFor(text, cursor)?.meant && !isCutInBrackets(text, start, end, cursor)) return false;
    }
    return true;
  }

  explain(value: string): Suspicion[] {
    const suspicions: Suspicion[] = [];
    const { cursor } = this;
    cursor.load(value, 0, value.length);
    while (cursor.next() && suspicions.length < MAX_SUSPICIONS) {
      const { count = 0, meant } = this.resultFor(value, cursor) ?? {};
      if (!meant || isCutInBrackets(value, 0, value.length, cursor)) continue;
      const message = describeMisspelling({ text: value.slice(cursor.start, cursor.end), count }, meant, this.column);
      suspicions.push(suspicion(cursor, message, [commonSpelling(meant.text, this.column)]));
    }
    return suspicions;
  }

  private resultFor(text: string, { start, end, hash }: TermCursor): TermResult | undefined {
    const known = this.results.get(text, start, end, hash) ?? this.unseen.get(text, start, end, hash);
    if (known || !this.checksUnseen || end - start > LONGEST_TERM) return known;
    const term = text.slice(start, end);
    const result = { count: 0, meant: this.vocabulary.correctionOf({ text: term, count: 1 }) };
    if (this.unseen.size === MAX_REMEMBERED_TERMS) this.unseen = new SpanMap();
    this.unseen.add(term, result);
    return result;
  }
}
