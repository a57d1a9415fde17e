/**
 * Keeps suggestions quick in a large dictionary. Each word has a fingerprint of 21 bytes, and one pass over those
 * leaves a few dozen words to compare letter by letter. It only shortlists: the caller must still score each word.
 */
import { SPACE } from "../text/characters";
import { foldedCode } from "./fold";
import { MIN_SHARE } from "./match-cost";

/** Longer texts are prose, for which nothing is suggested. */
export const LONGEST_SPELLING = 200;

const SHORTLIST_LENGTH = 16;
/** A slip flips at most two bits of `letters` and four of `pairs`. */
const PAIR_BITS_PER_SLIP = 4;
const LETTER_BITS_PER_SLIP = 2;
/** Room for a space or a hyphen more or less, which changes three pairs. */
const SPARE_BITS = 4;

/**
 * A few bits for each text, none of which depends on the order of its words. Each letter and each pair of letters
 * flips a bit of `letters` or `pairs`, so that those differ in few bits between near spellings of any length. Each
 * pair also sets a bit of `parts`, so that a part of a text has a subset of its bits.
 */
class Fingerprints {
  readonly lengths: Uint8Array;
  readonly letters: Int32Array;
  /** Two numbers for each text. */
  readonly pairs: Int32Array;
  readonly parts: Int32Array;

  constructor(count: number) {
    this.lengths = new Uint8Array(count);
    this.letters = new Int32Array(count);
    this.pairs = new Int32Array(2 * count);
    this.parts = new Int32Array(2 * count);
  }

  take(index: number, text: string): void {
    let length = 0;
    let letters = 0;
    let lowPairs = 0;
    let highPairs = 0;
    let lowParts = 0;
    let highParts = 0;
    let previous = SPACE;
    const end = text.length > LONGEST_SPELLING ? 0 : text.length;
    for (let at = 0; at <= end; at++) {
      const code = at < end ? foldedCode(text.charCodeAt(at)) : SPACE;
      if (code === 0 || (code === SPACE && previous === SPACE)) continue;
      const hash = Math.imul(Math.imul(previous, 0x85ebca6b) ^ code, 0x9e3779b1);
      const low = (hash >>> 31) << ((hash >>> 26) & 31);
      const high = (~hash >>> 31) << ((hash >>> 26) & 31);
      lowPairs ^= low;
      highPairs ^= high;
      if (code !== SPACE) {
        length++;
        letters ^= 1 << (code & 31);
        if (previous !== SPACE) {
          lowParts |= low;
          highParts |= high;
        }
      }
      previous = code;
    }
    this.lengths[index] = length;
    this.letters[index] = letters;
    this.pairs[2 * index] = lowPairs;
    this.pairs[2 * index + 1] = highPairs;
    this.parts[2 * index] = lowParts;
    this.parts[2 * index + 1] = highParts;
  }
}

/** The nearest entries so far. */
class Shortlist {
  readonly indexes: number[] = [];
  private readonly distances: number[] = [];

  /** Only a distance below `limit` is worth offering. */
  constructor(public limit: number) {}

  offer(index: number, distance: number): void {
    const { indexes, distances } = this;
    const at = distances.findLastIndex((known) => known <= distance) + 1;
    indexes.splice(at, 0, index);
    distances.splice(at, 0, distance);
    if (indexes.length < SHORTLIST_LENGTH) return;
    indexes.length = distances.length = SHORTLIST_LENGTH;
    this.limit = distances.at(-1) ?? 0;
  }
}

/** Narrows many words down to the few that are worth comparing with a text, in one pass over their fingerprints. */
export class SpellingIndex {
  private readonly entries: Fingerprints;
  private readonly query = new Fingerprints(1);

  constructor(words: readonly string[]) {
    this.entries = new Fingerprints(words.length);
    words.forEach((word, index) => this.entries.take(index, word));
  }

  /** Indexes of words that may be this many slips away from the text. */
  nearSpellings(text: string, slips: number): number[] {
    const { query } = this;
    const { letters, pairs } = this.entries;
    query.take(0, text);

    const [ownLetters, low, high] = [query.letters[0] ?? 0, query.pairs[0] ?? 0, query.pairs[1] ?? 0];
    const shortlist = new Shortlist(slips * (PAIR_BITS_PER_SLIP + LETTER_BITS_PER_SLIP) + SPARE_BITS);
    for (let index = 0; index < letters.length; index++) {
      const letterBits = countBits(ownLetters ^ (letters[index] ?? 0));
      if (letterBits > slips * LETTER_BITS_PER_SLIP) continue;
      const distance =
        letterBits + countBits(low ^ (pairs[2 * index] ?? 0)) + countBits(high ^ (pairs[2 * index + 1] ?? 0));
      if (distance < shortlist.limit) shortlist.offer(index, distance);
    }
    return shortlist.indexes;
  }

  /** Indexes of words that may be a part of the text, or hold it as a part. */
  nearForms(text: string): number[] {
    const { query } = this;
    const { lengths, parts } = this.entries;
    query.take(0, text);
    const [ownLength, ownLow, ownHigh] = [query.lengths[0] ?? 0, query.parts[0] ?? 0, query.parts[1] ?? 0];
    const [shorter, longer] = [new Shortlist(ownLength * (1 - MIN_SHARE) + 1), new Shortlist(ownLength / MIN_SHARE)];
    for (let index = 0; index < lengths.length; index++) {
      const low = parts[2 * index] ?? 0;
      const high = parts[2 * index + 1] ?? 0;
      const isPart = ((low & ~ownLow) | (high & ~ownHigh)) === 0;
      const holdsText = ((ownLow & ~low) | (ownHigh & ~high)) === 0;
      if (!isPart && !holdsText) continue;
      const added = (lengths[index] ?? 0) - ownLength;
      if (isPart && added < 0 && -added < shorter.limit) shorter.offer(index, -added);
      if (holdsText && added > 0 && added < longer.limit) longer.offer(index, added);
    }
    return [...shorter.indexes, ...longer.indexes];
  }
}

function countBits(bits: number): number {
  const twos = bits - ((bits >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
