import { LOST_LETTER } from "./fold";
import { addedWordsCost, endLettersCost, formCost } from "./forms";
import { isLetterSize } from "./sizes";
import { slipCost } from "./slips";

const REORDER_COST = 0.4;
/** Of two entries that each name a part of the text, the one that it starts with is likelier. */
const LATER_PART_COST = 0.05;
/** By the number of letters that differ: a short word is one slip away from many others. */
const SLIP_BUDGETS = [0, 0, 0.6, 1.15, 1.25, 1.4, 1.7, 1.9, 2.1, 2.4, 2.4, 2.4, 2.6, 2.6, 3];
const OPPOSITE_PREFIX = /^(?:un|in|im|non|not|no|dis|fe|wo)$/;

/** Two texts as folded words, without those that both have. Judging only these keeps `Type A` apart from `Type B`. */
export interface Difference {
  readonly typed: readonly string[];
  readonly meant: readonly string[];
  /** In the typed order. */
  readonly shared: readonly string[];
  readonly reordered: boolean;
}

export function differenceOf(typedWords: readonly string[], meantWords: readonly string[]): Difference {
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
export function misspellingCost(difference: Difference): number {
  const [typed, meant] = [difference.typed.join(""), difference.meant.join("")];
  if (typed === meant) return 0;
  if (changesMeaning(typed, meant) || typed === "" || meant === "") return Infinity;
  const length = Math.max(typed.length, meant.length);
  // Words that match vouch for a short one beside them, but a lone letter is a label.
  const vouched = length > 1 && difference.shared.length > 0 ? Math.max(length, 4) : length;
  return slipCost(typed, meant, SLIP_BUDGETS[Math.min(vouched, SLIP_BUDGETS.length - 1)] ?? 0);
}

/** How unlikely it is that one text was meant as the other, both as folded words. Infinity if it is not plausible. */
export function unlikeness(typedWords: readonly string[], meantWords: readonly string[]): number {
  const difference = differenceOf(typedWords, meantWords);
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
