import { distance } from "fastest-levenshtein";
import { EDIT_COSTS } from "./edit-distance";
import { foldWords, LOST_LETTER } from "./fold";
import { matchCost } from "./match-cost";
import { redecodings } from "./mojibake";
import { spellingsOfSize } from "./sizes";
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
    for (const reading of variantsOf(text)) this.weigh(reading, OTHER_READING_COST, costs);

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
        const cost = extraCost + matchCost(typed, foldWords(this.words[index] ?? ""));
        if (cost < (costs.get(index) ?? Infinity)) costs.set(index, cost);
      }
    };
    weighAll(this.index.nearSpellings(reading, reading.length < LENGTH_FOR_THREE_SLIPS ? 2 : 3));
    // No longer or shorter form is likelier than a plain slip, so most texts need no second pass.
    if (Math.min(...costs.values()) > EDIT_COSTS.nearKey) weighAll(this.index.nearForms(reading));
  }
}

const ACCENT_ENTITY = /&([a-z])(?:acute|grave|circ|uml|tilde|cedil|ring|slash|caron);/gi;
const NUMBERED_ENTITY = /&#(\d{2,4});/g;

/** What else a text may say, once a machine's mishap or another convention is undone. The text itself is left out. */
export function variantsOf(text: string): string[] {
  const readings = new Set([
    ...redecodings(text),
    ...spellingsOfSize(foldWords(text).join("")),
    text.replaceAll("?", LOST_LETTER),
    withoutEntities(text),
    /^\d+(?:[.,]\d+)?$/.test(text) ? text.replace(/^0+(?=\d)|[.,]0{1,2}$|(?<=[.,]\d)0$/g, "") : text,
  ]);
  readings.delete(text);
  return [...readings];
}

function withoutEntities(text: string): string {
  return text
    .replace(ACCENT_ENTITY, "$1")
    .replace(NUMBERED_ENTITY, (_, code: string) => String.fromCharCode(Number(code)))
    .replace(/&[a-z]+;/g, " ");
}
