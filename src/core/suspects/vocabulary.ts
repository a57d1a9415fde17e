/**
 * Holds a column's common terms, and decides whether a rare term is a misspelling of one. The common term must occur at
 * least 4 times as often, or 10 times if the rare one repeats. Short words need more evidence, and so do columns with
 * many rare values, since a false alarm costs more than a missed typo.
 */
import { EDIT_COSTS, weightedEditDistance } from "../suggestions/edit-distance";
import { foldWords } from "../suggestions/fold";
import { misspellingCost, wordDifference } from "../suggestions/match-cost";
import { SpellingIndex } from "../suggestions/spelling-index";
import { areNumerals, differenceOf } from "./slips";

export interface Term {
  readonly text: string;
  count: number;
}

/** How far from a common term a rare one may be, and still be taken for a misspelling of it. */
const Reach = { nowhere: 0, sameLetters: 1, hastySlip: 2, likelySlip: 3, anySlip: 4 } as const;
type Reach = (typeof Reach)[keyof typeof Reach];

const MAX_COMMON_TERMS = 300;
/** How many times commoner the right spelling must be: than one seen once, twice or thrice, or more often. */
const RATIO_TO_SINGLE = 4;
const RATIO_TO_REPEATED = 10;
const RATIO_TO_FREQUENT = 50;
const RATIO_FOR_ANY_SLIP = 25;
/** Where new terms keep turning up, as names do, being rare says little. Only a term that fills this share counts. */
const DOMINANT_SHARE = 0.15;
const NOTABLE_SHARE = 0.03;

const CROWD_SAMPLE = 20;
const CROWDED_SHARE = 0.3;

const ONE_SLIP = EDIT_COSTS.replaced + 0.15;
const SHORT_WORD = 4;
const LONG_WORD = 8;
/** Signs that tell values apart, as in `A+`, `C#`, `<5` and `1&3`, where other punctuation does not. */
const SIGNS = /[+#<>%*?$£¥€]|^-|-$|(?<=\d ?)[&/:](?= ?\d)/g;

const CODE = /^[A-Z]{2,4}$/;
/** Longer capitals may be words. They are codes if nearly all of this many or more have one length. */
const LONG_CODE = /^[A-Z]{5,8}$/;
const MIN_LONG_CODES = 8;
const LONG_CODES_SHARE = 0.9;
/** A short word that cannot be spoken as it is written: `Mrs`, `https`, `mpfi`. */
const ABBREVIATION = /^(?!s[cpt]r|s[ckp][hl]|[cpst]hr)[b-df-hj-np-tv-xz]{3}[a-z]{0,2}$/;
const CONSONANTS = /^[b-df-hj-np-tv-xz]+$/;

interface ColumnTraits {
  /** Whether many of its terms are rare. */
  readonly isOpen: boolean;
  readonly holdsNames: boolean;
  /** The number of its values. */
  readonly cells: number;
}

export class Vocabulary {
  private readonly common: readonly Term[];
  private readonly index: SpellingIndex;
  /** Whether the terms are codes such as `NOR`, of which any other order of letters may be one more. */
  private readonly holdsCodes: boolean;
  /** The length of its codes, if they are longer ones such as `NATCON`. */
  private readonly longCodeLength: number | undefined;

  constructor(
    terms: readonly Term[],
    private readonly column: ColumnTraits,
  ) {
    this.common = terms
      .filter((term) => this.reachOf(term, 1) > Reach.nowhere)
      .sort((a, b) => b.count - a.count)
      .slice(0, MAX_COMMON_TERMS);
    this.index = new SpellingIndex(this.common.map(({ text }) => text));
    this.holdsCodes = this.common.filter(({ text }) => CODE.test(text)).length > this.common.length / 2;
    this.longCodeLength = longCodeLengthOf(this.common);
  }

  get isEmpty(): boolean {
    return this.common.length === 0;
  }

  /** Equal for vocabularies that give the same correction for any term seen once. */
  get signature(): string {
    return JSON.stringify(this.common.map((term) => `${this.reachOf(term, 1)}${term.text}`).sort());
  }

  /** Whether common terms are often one slip from each other, as codes are. Then being near one means nothing. */
  isCrowded(): boolean {
    const sample = this.common.slice(0, CROWD_SAMPLE);
    const crowded = sample.filter(({ text, count }) =>
      this.index.nearSpellings(text, 1).some((index) => {
        const other = this.common[index];
        if (!other || other.text === text || other.count * RATIO_TO_REPEATED < count) return false;
        const cost = misspellingCost(wordDifference(foldWords(other.text), foldWords(text)));
        return cost > 0 && cost <= ONE_SLIP;
      }),
    );
    return crowded.length > Math.max(2, CROWDED_SHARE * sample.length);
  }

  /** The common term that this one is a misspelling of, if any. */
  correctionOf({ text, count }: Term): Term | undefined {
    if (RATIO_TO_SINGLE * count > (this.common[0]?.count ?? 0)) return undefined;
    if (this.holdsCodes && CODE.test(text) && this.common.some((term) => term.text.length === text.length))
      return undefined;
    if (text.length === this.longCodeLength && LONG_CODE.test(text)) return undefined;
    let best: Term | undefined;
    let least = Infinity;
    let words: string[] | undefined;
    for (const index of this.index.nearSpellings(text, text.length < LONG_WORD - 2 ? 1 : 2)) {
      const term = this.common[index];
      const reach = term && term.text !== text ? this.reachOf(term, count) : Reach.nowhere;
      if (!term || reach === Reach.nowhere) continue;
      const cost = costWithin(reach, text, (words ??= foldWords(text)), term.text);
      if (cost < least) [best, least] = [term, cost];
    }
    return best;
  }

  private reachOf(common: Term, rareCount: number): Reach {
    const ratio = common.count / rareCount;
    if (ratio < (rareCount === 1 ? RATIO_TO_SINGLE : RATIO_TO_REPEATED)) return Reach.nowhere;
    const { isOpen, holdsNames, cells } = this.column;
    if (isOpen && common.count < NOTABLE_SHARE * cells) return Reach.nowhere;
    if (holdsNames || (isOpen && common.count < DOMINANT_SHARE * cells)) return Reach.sameLetters;
    if (rareCount > 3 && ratio < RATIO_TO_FREQUENT) return Reach.hastySlip;
    return isOpen || ratio < RATIO_FOR_ANY_SLIP ? Reach.likelySlip : Reach.anySlip;
  }
}

function longCodeLengthOf(terms: readonly Term[]): number | undefined {
  const length = terms[0]?.text.length;
  const codes = terms.filter(({ text }) => text.length === length && LONG_CODE.test(text));
  return codes.length >= Math.max(MIN_LONG_CODES, LONG_CODES_SHARE * terms.length) ? length : undefined;
}

function costWithin(reach: Reach, rare: string, rareWords: readonly string[], common: string): number {
  const commonWords = foldWords(common);
  const difference = wordDifference(rareWords, commonWords);
  if (difference.reordered) return Infinity;
  const [typed, meant] = [difference.typed.join(""), difference.meant.join("")];
  if (typed === meant) {
    const hasSameSigns = rare.match(SIGNS)?.join() === common.match(SIGNS)?.join();
    return hasSameSigns && commonWords.join("").length > 1 && meant === "" ? 0 : Infinity;
  }
  if (areNumerals(typed, meant) || mayBeOtherName(typed, meant, rare)) return Infinity;
  const cost = reach === Reach.sameLetters ? Infinity : misspellingCost(difference);
  return cost <= slipAllowance(reach, typed, meant, common) ? cost : Infinity;
}

/** Short names are often one consonant apart: `Mason` and `Jason`, `Iceland` and `Ireland`. Slips hit a near key. */
function mayBeOtherName(typed: string, meant: string, rare: string): boolean {
  if (!/^[A-Z][a-z]+$/.test(rare)) return false;
  const difference = differenceOf(typed, meant);
  // A whole syllable makes another name: `Austria` and `Australia`.
  if (difference.kind === "several") return difference.typed === "" || difference.meant === "";
  if (difference.kind !== "replaced" || (meant.length >= LONG_WORD && difference.at > 0)) return false;
  const isFarKey = weightedEditDistance(typed, meant, EDIT_COSTS.nearKey) === Infinity;
  return isFarKey && CONSONANTS.test(difference.typed + difference.meant);
}

/** `typed` and `meant` are the words that differ. The shorter they are, the likelier that both are real. */
function slipAllowance(reach: Reach, typed: string, meant: string, common: string): number {
  if (meant.length < 3 || /\d/.test(meant)) return 0;
  // Short capitals are codes, and in a script without case one character may be a whole word.
  const isCode = common === common.toUpperCase() && (meant.length <= SHORT_WORD || common === common.toLowerCase());
  if (isCode || ABBREVIATION.test(meant)) return EDIT_COSTS.swapped;
  // A letter left out, doubled or swapped seldom makes another word. One replaced often does: `Iceland`, `Ireland`.
  if (reach === Reach.hastySlip) return meant.length > SHORT_WORD ? EDIT_COSTS.omitted : EDIT_COSTS.swapped;
  if (reach === Reach.anySlip) return meant.length >= LONG_WORD ? 2 * EDIT_COSTS.omitted : ONE_SLIP;
  return meant.length > SHORT_WORD || typed.length !== meant.length ? ONE_SLIP : EDIT_COSTS.nearKey;
}
