/**
 * Finds a misspelt word within a longer value: `Census Trct 81` among many `Census Tract`. There is no dictionary, so
 * the file's own words serve as one. Words are judged during the survey, so only surveyed values are found.
 */
import {
  commonSpelling,
  listedSuspects,
  Sensitivity,
  type SurveyedColumn,
  type SuspectCheck,
  suspicion,
  type Suspicion,
} from "./check";
import { areNumerals, describeMisspelling, differenceOf, namesPeople } from "./slips";
import { eachText, type Steps } from "./steps";

const WORD = /[\dA-Za-zÀ-ÖØ-öø-ɏА-я]+/g;
const SHORTEST_WORD = 3;
const LONGEST_WORD = 24;
/** Longer values are prose, which has too many real words that are one letter apart. */
const LONGEST_VALUE = 200;
/** Bounds the time that a survey takes. */
const MAX_CHARACTERS = 200_000;

/** In how many times as many values the right word must stand: in any file, and in one that has many slips. */
const STRICT_RATIO = 10;
const RATIO = 2;
/** A word that stands in this many values, and in this share of another word's, is a word of its own. */
const MIN_RIVAL_VALUES = 5;
const RIVAL_SHARE = 0.2;
/** A word in more cells than this is no slip. */
const MAX_OCCURRENCES = 4;
/** For a strict check: in how many it must stand beside the same word as the rare one does. */
const MIN_SAME_CONTEXT = 8;
const LONG_WORD = 6;

interface Word {
  /** In lower case. */
  readonly text: string;
  /** The number of different values that hold it, and of cells. */
  values: number;
  count: number;
}

/** A value's words, in lower case, with their offsets. */
function wordsOf(value: string): { readonly text: string; readonly start: number }[] {
  if (value.length > LONGEST_VALUE) return [];
  const words = [];
  for (const { 0: text, index: start } of value.matchAll(WORD)) {
    // Letters among digits are a code.
    if (!/\d/.test(text)) words.push({ text: text.toLowerCase(), start });
  }
  return words;
}

/** The words of all text columns. A word that is rare in one column may be common, and so right, in another. */
export class WordCounts {
  private readonly words = new Map<string, Word>();
  /** In how many different values two words stand side by side, by `first second`. */
  private readonly pairs = new Map<string, number>();
  /** The words that stand in several values, by their text and by each text that lacks one of their letters. */
  private readonly byStem = new Map<string, Word[]>();
  /** By a column's index: how many of its values were counted. */
  readonly counted = new Map<number, number>();

  static *of(columns: readonly SurveyedColumn[]): Steps<WordCounts> {
    const counts = new WordCounts();
    const texts = columns.filter(({ guess }) => guess.type.kind === "text" || guess.type.kind === "list");
    // A name that stands in every column of a table of translations is still one value.
    const seen = new Set<string>();
    for (const { sample, index, sensitivity } of texts) {
      let room = sensitivity === Sensitivity.thorough ? Infinity : MAX_CHARACTERS / texts.length;
      yield* eachText(sample.values, (value, id) => {
        if (value.length <= LONGEST_VALUE) room -= value.length;
        counts.add(value, sample.countOf(id), !seen.has(value));
        if (value.length <= LONGEST_VALUE) seen.add(value);
        counts.counted.set(index, id + 1);
        return room > 0;
      });
    }
    yield* eachText([...counts.words.keys()], (text) => counts.index(text));
    return counts;
  }

  get(text: string): Word {
    return this.words.get(text) ?? { text, values: 0, count: 0 };
  }

  together(first: string | undefined, second: string | undefined): number {
    return first && second ? (this.pairs.get(`${first} ${second}`) ?? 0) : 0;
  }

  /** Whether the first word is too widespread to be a misspelling of the second. */
  isRival(typed: string, meant: string): boolean {
    const { values } = this.get(typed.toLowerCase());
    return (
      typed.toLowerCase() !== meant.toLowerCase() &&
      values >= Math.max(MIN_RIVAL_VALUES, RIVAL_SHARE * this.get(meant.toLowerCase()).values)
    );
  }

  /** The recurring words that may be one slip from the text. */
  near(text: string): Word[] {
    return text.length > LONGEST_WORD ? [] : [...new Set(stemsOf(text).flatMap((stem) => this.byStem.get(stem) ?? []))];
  }

  private add(value: string, count: number, isNew: boolean): void {
    let previous: string | undefined;
    for (const { text } of wordsOf(value)) {
      const word = this.get(text);
      word.count += count;
      if (!isNew) continue;
      if (word.values++ === 0) this.words.set(text, word);
      if (previous) this.pairs.set(`${previous} ${text}`, this.together(previous, text) + 1);
      previous = text;
    }
  }

  private index(text: string): void {
    const word = this.get(text);
    if (word.values < 2 || text.length < SHORTEST_WORD || text.length > LONGEST_WORD) return;
    for (const stem of stemsOf(text)) {
      const words = this.byStem.get(stem);
      if (words) words.push(word);
      else this.byStem.set(stem, [word]);
    }
  }
}

/** Two texts that are one slip apart share one of these. */
function stemsOf(text: string): string[] {
  return [text, ...Array.from({ length: text.length }, (_, at) => text.slice(0, at) + text.slice(at + 1))];
}

export function* misspeltWord(column: SurveyedColumn, counts: WordCounts): Steps<SuspectCheck | undefined> {
  const { sample, index, header } = column;
  if (namesPeople(header)) return undefined;
  const found = new Map<string, Suspicion[]>();
  yield* eachText(sample.values.slice(0, counts.counted.get(index) ?? 0), (value) => {
    const words = wordsOf(value);
    if (words.length < 2 && (!column.hasSlips || words[0]?.text.length === value.length)) return;
    for (const [nth, { text, start }] of words.entries()) {
      const rare = counts.get(text);
      const place = { before: words[nth - 1]?.text, after: words[nth + 1]?.text };
      const meant = rare.count <= MAX_OCCURRENCES ? correctionOf(rare, place, counts, column) : undefined;
      if (!meant) continue;
      const span = { start, end: start + text.length };
      const typed = value.slice(span.start, span.end);
      const repair = inCaseOf(typed, meant.text);
      const message = describeMisspelling(
        { text: typed, count: rare.count },
        { text: repair, count: meant.count },
        column,
      );
      found.set(value, [suspicion(span, message, [commonSpelling(repair, column)])]);
      return;
    }
  });
  return listedSuspects(found, "spelling");
}

interface Place {
  readonly before: string | undefined;
  readonly after: string | undefined;
}

function correctionOf(
  rare: Word,
  { before, after }: Place,
  counts: WordCounts,
  column: SurveyedColumn,
): Word | undefined {
  if (rare.text.length < SHORTEST_WORD) return undefined;
  const isStrict = !column.hasSlips;
  const minContext = column.sensitivity === Sensitivity.thorough ? 2 : MIN_SAME_CONTEXT;
  const candidates = counts.near(rare.text).filter((word) => {
    if (word.values < (isStrict ? STRICT_RATIO : RATIO) * rare.values || word.count < 3 * rare.count ** 2) return false;
    const { kind, typed, meant, at } = differenceOf(rare.text, word.text);
    if (kind === "several" || areNumerals(rare.text, word.text)) return false;
    const context = Math.max(counts.together(before, word.text), counts.together(word.text, after));
    // Endings make other forms of a word, and first letters other words.
    const isAtEnd = kind !== "swapped" && at >= Math.max(rare.text.length, word.text.length) - 1;
    const isAtEdge = isAtEnd || (kind !== "swapped" && at === 0);
    if (isStrict) return context >= minContext && word.text.length >= LONG_WORD - 1 && kind !== "replaced" && !isAtEdge;
    if (isAtEnd && typed + meant === "s") return false;
    if (context > 0 && (kind !== "replaced" || word.text.length > SHORTEST_WORD + 1)) return true;
    if (kind === "replaced") return false;
    return word.text.length >= (kind === "swapped" ? SHORTEST_WORD + 1 : isAtEdge ? LONG_WORD + 1 : LONG_WORD - 1);
  });
  return candidates.sort((a, b) => b.values - a.values)[0] ?? (isStrict ? undefined : joinedWords(rare, counts));
}

/** `HanoverPond`: two words that stand side by side elsewhere. */
function joinedWords({ text }: Word, counts: WordCounts): Word | undefined {
  for (let at = 2; at <= Math.min(text.length, 2 * LONGEST_WORD) - 2; at++) {
    const values = counts.together(text.slice(0, at), text.slice(at));
    if (values >= 2) return { text: `${text.slice(0, at)} ${text.slice(at)}`, values, count: values };
  }
  return undefined;
}

/** In capitals, with capital initials, or in small letters, as most of `typed` is. */
function inCaseOf(typed: string, meant: string): string {
  const capitals = typed.split("").filter((letter) => letter !== letter.toLowerCase()).length;
  if (2 * capitals > typed.length) return meant.toUpperCase();
  return capitals > 0 ? meant.replace(/(?<=^| )./g, (initial) => initial.toUpperCase()) : meant;
}
