import { distance } from "fastest-levenshtein";

/** Finds the words that a text may have been meant to be. */
export class Suggester {
  constructor(private readonly words: readonly string[]) {}

  /** Indexes into the words, best first. None when nothing is close. */
  suggest(text: string, limit = 3): number[] {
    return this.words
      .map((word, index) => ({ index, cost: distance(word.toLowerCase(), text.toLowerCase()) }))
      .filter(({ cost }) => cost <= Math.min(2, text.length / 2))
      .sort((a, b) => a.cost - b.cost)
      .slice(0, limit)
      .map(({ index }) => index);
  }
}
