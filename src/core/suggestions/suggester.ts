/**
 * The one source of "did you mean", for dictionary values, rule names and headers. It shortlists words with
 * `SpellingIndex` and ranks them with `matchCost`. It suggests nothing rather than something far-fetched.
 */
import { distance } from "fastest-levenshtein";
import { EDIT_COSTS } from "./edit-distance";
import { foldWords, LOST_LETTER } from "./fold";
import { matchCost } from "./match-cost";
import { redecodings } from "./mojibake";
import { spellingsOfSize } from "./sizes";
import { LONGEST_SPELLING, SpellingIndex } from "./spelling-index";

const VARIANT_COST = 0.1;
const LENGTH_FOR_THREE_SLIPS = 10;
/** A word that is this much less likely than the best would only distract. */
const MARGIN = 0.75;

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
    for (const variant of variantsOf(text)) this.weigh(variant, VARIANT_COST, costs);

    const least = Math.min(...costs.values());
    return [...costs]
      .filter(([, cost]) => cost <= least + MARGIN)
      .map(([index, cost]) => ({ index, cost, edits: distance(text, this.words[index] ?? "") }))
      .sort((a, b) => a.cost - b.cost || a.edits - b.edits || a.index - b.index)
      .slice(0, limit)
      .map(({ index }) => index);
  }

  /** Records the cost of each word that the variant may stand for. */
  private weigh(variant: string, extraCost: number, costs: Map<number, number>): void {
    const typed = foldWords(variant);
    if (typed.length === 0) return;
    const weighAll = (indexes: readonly number[]): void => {
      for (const index of indexes) {
        const cost = extraCost + matchCost(typed, foldWords(this.words[index] ?? ""));
        if (cost < (costs.get(index) ?? Infinity)) costs.set(index, cost);
      }
    };
    weighAll(this.index.nearSpellings(variant, variant.length < LENGTH_FOR_THREE_SLIPS ? 2 : 3));
    // No longer or shorter form is likelier than a plain slip, so most texts need no second pass.
    if (Math.min(...costs.values()) > EDIT_COSTS.nearKey) weighAll(this.index.nearForms(variant));
  }
}

const ACCENT_ENTITY = /&([a-z])(?:acute|grave|circ|uml|tilde|cedil|ring|slash|caron);/gi;
const NUMBERED_ENTITY = /&#(\d{2,4});/g;

/** Other forms of a text: its encoding repaired, its entities decoded, or a size or number respelled. */
function variantsOf(text: string): string[] {
  const variants = new Set([
    ...redecodings(text),
    ...spellingsOfSize(foldWords(text).join("")),
    text.replaceAll("?", LOST_LETTER),
    withoutEntities(text),
    /^\d+(?:[.,]\d+)?$/.test(text) ? text.replace(/^0+(?=\d)|[.,]0{1,2}$|(?<=[.,]\d)0$/g, "") : text,
  ]);
  variants.delete(text);
  return [...variants];
}

function withoutEntities(text: string): string {
  return text
    .replace(ACCENT_ENTITY, "$1")
    .replace(NUMBERED_ENTITY, (_, code: string) => String.fromCharCode(Number(code)))
    .replace(/&[a-z]+;/g, " ");
}
