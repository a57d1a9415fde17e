import { distance } from "fastest-levenshtein";
import { foldWords } from "./fold";
import { unlikeness } from "./likeness";
import { otherReadings } from "./readings";
import { SLIP_COSTS } from "./slips";
import { LONGEST_SPELLING, SpellingIndex } from "./spelling-index";

const OTHER_READING_COST = 0.1;
const LENGTH_FOR_THREE_SLIPS = 10;
/** A word that is this much less likely than the best would only distract. */
const MARGIN = 0.75;

/** Finds the words that a text may have been meant to be. */
export class Suggester {
  private readonly index: SpellingIndex;

  constructor(private readonly words: readonly string[]) {
    this.index = new SpellingIndex(words);
  }

  /** Indexes into the words, best first. None when nothing is close. */
  suggest(text: string, limit = 3): number[] {
    if (text.length > LONGEST_SPELLING) return [];
    const costs = new Map<number, number>();
    this.weigh(text, 0, costs);
    for (const reading of otherReadings(text)) this.weigh(reading, OTHER_READING_COST, costs);

    const least = Math.min(...costs.values());
    return [...costs]
      .filter(([, cost]) => cost <= least + MARGIN)
      .map(([index, cost]) => ({ index, cost, edits: distance(text, this.words[index] ?? "") }))
      .sort((a, b) => a.cost - b.cost || a.edits - b.edits || a.index - b.index)
      .slice(0, limit)
      .map(({ index }) => index);
  }

  /** Notes the cost of each word that the reading may stand for. */
  private weigh(reading: string, extraCost: number, costs: Map<number, number>): void {
    const typed = foldWords(reading);
    if (typed.length === 0) return;
    const weighAll = (indexes: readonly number[]): void => {
      for (const index of indexes) {
        const cost = extraCost + unlikeness(typed, foldWords(this.words[index] ?? ""));
        if (cost < (costs.get(index) ?? Infinity)) costs.set(index, cost);
      }
    };
    weighAll(this.index.nearSpellings(reading, reading.length < LENGTH_FOR_THREE_SLIPS ? 2 : 3));
    // No longer or shorter form is likelier than a plain slip, so most texts need no second pass.
    if (Math.min(...costs.values()) > SLIP_COSTS.nearKey) weighAll(this.index.nearForms(reading));
  }
}
