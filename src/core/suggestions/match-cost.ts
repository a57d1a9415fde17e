/**
 * Scores how likely it is that one text was meant as another: through a misspelling, reordered words, or a longer or
 * shorter form. Lower is likelier. A difference that changes the meaning, such as another size or number or the
 * opposite, costs Infinity.
 */
import { weightedEditDistance } from "./edit-distance";
import { LOST_LETTER } from "./fold";
import { isLetterSize } from "./sizes";

const REORDER_COST = 0.4;
/** Of two entries that each name a part of the text, the one that it starts with is likelier. */
const LATER_PART_COST = 0.05;
/** By the number of letters that differ: a short word is one slip away from many others. */
const SLIP_BUDGETS = [0, 0, 0.6, 1.15, 1.25, 1.4, 1.7, 1.9, 2.1, 2.4, 2.4, 2.4, 2.6, 2.6, 3];
const OPPOSITE_PREFIX = /^(?:un|in|im|non|not|no|dis|fe|wo)$/;

/** Two texts as folded words, without those that both have. Comparing only these keeps `Type A` apart from `Type B`. */
export interface WordDifference {
  readonly typed: readonly string[];
  readonly meant: readonly string[];
  /** In the typed order. */
  readonly shared: readonly string[];
  readonly reordered: boolean;
}

export function wordDifference(typedWords: readonly string[], meantWords: readonly string[]): WordDifference {
  if (typedWords.join("") === meantWords.join(""))
    return { typed: [], meant: [], shared: typedWords, reordered: false };
  const unmatched: (string | undefined)[] = [...meantWords];
  const typed: string[] = [];
  const shared: string[] = [];
  let reordered = false;
  let previous = -1;
  for (const word of typedWords) {
    const ahead = unmatched.indexOf(word, previous + 1);
    const at = ahead >= 0 ? ahead : unmatched.indexOf(word);
    (at < 0 ? typed : shared).push(word);
    if (at < 0) continue;
    reordered ||= at < previous;
    unmatched[at] = undefined;
    previous = at;
  }
  return { typed, meant: unmatched.filter((word) => word !== undefined), shared, reordered };
}

/** The cost of the slips that explain the difference, or Infinity if they are too many or change the meaning. */
export function misspellingCost(difference: WordDifference): number {
  const [typed, meant] = [difference.typed.join(""), difference.meant.join("")];
  if (typed === meant) return 0;
  if (changesMeaning(typed, meant) || typed === "" || meant === "") return Infinity;
  const length = Math.max(typed.length, meant.length);
  // Beside words that match, a short word gets a longer one's budget. A lone letter is a label, and gets none.
  const budgetLength = length > 1 && difference.shared.length > 0 ? Math.max(length, 4) : length;
  return weightedEditDistance(typed, meant, SLIP_BUDGETS[Math.min(budgetLength, SLIP_BUDGETS.length - 1)] ?? 0);
}

/** How unlikely it is that one text was meant as the other, both as folded words. Infinity if it is not plausible. */
export function matchCost(typedWords: readonly string[], meantWords: readonly string[]): number {
  const difference = wordDifference(typedWords, meantWords);
  const { typed, meant, shared, reordered } = difference;
  const [typedRest, meantRest] = [typed.join(""), meant.join("")];
  if (reordered && numbersIn(typedWords) !== numbersIn(meantWords)) return Infinity;
  if (changesMeaning(typedRest, meantRest)) return Infinity;

  let cost = misspellingCost(difference);
  if (typedRest !== "" && meantRest !== "") {
    cost = Math.min(cost, formCost(typed, meant), shared.length > 0 ? endLettersCost(typedRest, meantRest) : Infinity);
  } else if (typedRest !== meantRest) {
    const startsAlike = typedWords[0] === meantWords[0];
    cost = addedWordsCost(typedRest + meantRest, shared.join("")) + (startsAlike ? 0 : LATER_PART_COST);
  }
  return cost + (reordered ? REORDER_COST : 0);
}

/** Another size, the opposite, or nothing left to go by. */
function changesMeaning(typed: string, meant: string): boolean {
  if (typed === meant) return false;
  if (isLetterSize(typed) && isLetterSize(meant)) return true;
  if (typed.length > 1 && typed.replaceAll(LOST_LETTER, "") === "") return true;
  const [short, long] = typed.length < meant.length ? [typed, meant] : [meant, typed];
  return long.endsWith(short) && OPPOSITE_PREFIX.test(long.slice(0, long.length - short.length));
}

function numbersIn(words: readonly string[]): string {
  return words
    .filter((word) => /^\d/.test(word))
    .map((word) => parseFloat(word))
    .join();
}

const SHORTEST_STEM = 3;
/** Added to a stem of three letters, more than this makes another word: `Reddish`, but `Tangerine`. */
const LONGEST_ENDING = 4;
/** The shorter form must be at least this share of the longer. */
export const MIN_SHARE = 0.2;

const STEM_COST = 0.9;
const WORDS_COST = 1.3;
const CONTRACTION_COST = 1.1;
const TAIL_COST = 1.5;

/** The cost of taking words that only one text has as an addition to the `shared` ones: `Navy blue` for `Navy`. */
function addedWordsCost(added: string, shared: string): number {
  const share = shared.length / (shared.length + added.length);
  const changesNumber = /\d/.test(added) && /\d/.test(shared);
  return share < MIN_SHARE || changesNumber ? Infinity : WORDS_COST + 0.6 * (1 - share);
}

/** `Lt` in `Lt Blue`: a first and a last letter, which say enough only beside words that match. */
function endLettersCost(typed: string, meant: string): number {
  const endLetters = meant.charAt(0) + meant.slice(-1);
  return meant.length > 3 && typed === endLetters && /^[a-z]+$/.test(meant) ? WORDS_COST : Infinity;
}

/** The cost of taking each typed word as a longer or shorter form of the word that stands in its place. */
function formCost(typed: readonly string[], meant: readonly string[]): number {
  const joined = wordFormCost(typed.join(""), meant.join(""));
  if (typed.length !== meant.length) return joined;
  const wordByWord = typed.reduce((sum, word, at) => sum + wordFormCost(word, meant[at] ?? ""), 0);
  return Math.min(joined, wordByWord);
}

function wordFormCost(typed: string, meant: string): number {
  const [short, long] = typed.length < meant.length ? [typed, meant] : [meant, typed];
  const added = long.length - short.length;
  if (added === 0 || short.length < MIN_SHARE * long.length || /\d/.test(long.replace(short, ""))) return Infinity;
  const byLength = 0.6 * (added / long.length);
  // An ending may change a last `y` or `e`: `accessories`, `bluish`.
  const mayChange = short.length > 4 || long.endsWith("ish");
  const stem = mayChange && added <= LONGEST_ENDING ? short.replace(/[ye]$/, "") : short;
  const isStem =
    stem.length > SHORTEST_STEM || (stem.length === SHORTEST_STEM && (short === typed || added <= LONGEST_ENDING));
  if (isStem && long.startsWith(stem)) return STEM_COST + byLength;
  if (isContraction(typed, meant)) return CONTRACTION_COST + byLength;
  return short.length > SHORTEST_STEM && added > 2 && long.endsWith(short) ? TAIL_COST + byLength : Infinity;
}

/** `blk` for `black`: its first letter, then some of its consonants. */
function isContraction(typed: string, meant: string): boolean {
  if (!/^[a-z][^aeiou\W\d]{2,}$/.test(typed) || meant.length > 2 * typed.length) return false;
  let matched = 0;
  for (const letter of meant) if (letter === typed[matched]) matched++;
  return matched === typed.length && meant.startsWith(typed.charAt(0));
}
