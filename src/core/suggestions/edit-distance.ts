/**
 * An edit distance in which likely typing slips cost less: swapped or doubled letters, neighbouring QWERTY keys, and
 * look-alikes such as `0` for `o`. An edit that would change a number is never allowed.
 */
import { LOST_LETTER } from "./fold";

/** The likelier a slip, the less it costs. */
export const EDIT_COSTS = {
  lookAlike: 0.3,
  doubled: 0.5,
  swapped: 0.6,
  omitted: 0.75,
  nearKey: 0.85,
  vowel: 0.95,
  added: 1,
  replaced: 1.15,
} as const;

/** People rarely get the first letter wrong. */
const FIRST_LETTER_COST = 0.1;
const MAX_SLIPS = 3;

/** Each row starts half a key to the right of the one above. */
const KEY_ROWS = ["1234567890", "qwertyuiop", "asdfghjkl", "zxcvbnm"];
const LOOK_ALIKES = { 0: "o", 1: "li", 3: "e", 5: "s", 8: "b" };
const VOWELS = "aeiouy";
const ASCII = 128;

/** By the codes of the letter typed and the letter meant. */
let replacementCosts: Float64Array | undefined;

/** The cost of the slips that turn `meant` into `typed`, both folded. Infinity past `budget`, or if a number changes. */
export function weightedEditDistance(typed: string, meant: string, budget: number): number {
  if (Math.abs(typed.length - meant.length) > MAX_SLIPS) return Infinity;
  const emptyRow = (): number[] => new Array<number>(meant.length + 1).fill(Infinity);
  let [beforeLast, last, row] = [emptyRow(), emptyRow(), emptyRow()];
  let lastLeast = 0;
  for (let t = 0; t <= typed.length; t++) {
    const addition = t > 0 ? additionCost(typed, t - 1) : Infinity;
    let least = Infinity;
    row.fill(Infinity);
    for (let m = Math.max(0, t - MAX_SLIPS); m <= Math.min(meant.length, t + MAX_SLIPS); m++) {
      let cost = t === 0 && m === 0 ? 0 : (last[m] ?? Infinity) + addition;
      if (m > 0) cost = Math.min(cost, (row[m - 1] ?? Infinity) + omissionCost(meant, m - 1));
      if (m > 0 && t > 0) {
        cost = Math.min(cost, (last[m - 1] ?? Infinity) + replacementCost(typed, t - 1, meant, m - 1));
      }
      if (m > 1 && t > 1 && isSwap(typed, t - 2, meant, m - 2)) {
        cost = Math.min(cost, (beforeLast[m - 2] ?? Infinity) + EDIT_COSTS.swapped);
      }
      row[m] = cost;
      least = Math.min(least, cost);
    }
    // A swap skips a row, so only two rows past the budget settle it.
    if (least > budget && lastLeast > budget) return Infinity;
    [beforeLast, last, row, lastLeast] = [last, row, beforeLast, least];
  }
  const cost = last[meant.length] ?? Infinity;
  return cost <= budget ? cost : Infinity;
}

function additionCost(typed: string, at: number): number {
  if (isInNumber(typed, at)) return Infinity;
  if (typed[at] === LOST_LETTER) return EDIT_COSTS.lookAlike;
  if (at > 0 && typed[at] === typed[at - 1]) return EDIT_COSTS.doubled;
  const isNear = (other: number): boolean =>
    confusionCost(typed.charCodeAt(at), typed.charCodeAt(other)) === EDIT_COSTS.nearKey;
  return (
    (isNear(at - 1) || isNear(at + 1) ? EDIT_COSTS.nearKey : EDIT_COSTS.added) + (at === 0 ? FIRST_LETTER_COST : 0)
  );
}

function omissionCost(meant: string, at: number): number {
  if (isNumeral(meant, at)) return Infinity;
  if (at === 0) return EDIT_COSTS.omitted + FIRST_LETTER_COST;
  return meant.charCodeAt(at) === meant.charCodeAt(at - 1) ? EDIT_COSTS.doubled : EDIT_COSTS.omitted;
}

function replacementCost(typed: string, t: number, meant: string, m: number): number {
  if (typed.charCodeAt(t) === meant.charCodeAt(m)) return 0;
  const cost = confusionCost(typed.charCodeAt(t), meant.charCodeAt(m));
  if (cost === EDIT_COSTS.lookAlike) return cost;
  if (isNumeral(meant, m) || isInNumber(typed, t)) return Infinity;
  return typed[t] === LOST_LETTER ? EDIT_COSTS.lookAlike : cost + (t === 0 ? FIRST_LETTER_COST : 0);
}

function isSwap(typed: string, t: number, meant: string, m: number): boolean {
  const crosses = typed.charCodeAt(t) === meant.charCodeAt(m + 1) && typed.charCodeAt(t + 1) === meant.charCodeAt(m);
  return crosses && !(isNumeral(typed, t) && isNumeral(typed, t + 1));
}

/** A lone digit in a word may be a slip, as in `Gr4en`. In `3XL` or `A12` it is a number. */
function isInNumber(text: string, at: number): boolean {
  return isNumeral(text, at) && (text.length < 4 || isNumeral(text, at - 1) || isNumeral(text, at + 1));
}

/** A digit, or the sign, point or slash of a number, which are the three codes before the digits. */
function isNumeral(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 0x2d && code <= 0x39;
}

function confusionCost(one: number, other: number): number {
  replacementCosts ??= tabulateReplacements();
  return one < ASCII && other < ASCII ? (replacementCosts[one * ASCII + other] ?? 0) : EDIT_COSTS.replaced;
}

function tabulateReplacements(): Float64Array {
  const costs = new Float64Array(ASCII * ASCII).fill(EDIT_COSTS.replaced);
  const confuse = (letter: string, others: string, cost: number): void => {
    for (const other of others) {
      costs[letter.charCodeAt(0) * ASCII + other.charCodeAt(0)] = cost;
      costs[other.charCodeAt(0) * ASCII + letter.charCodeAt(0)] = cost;
    }
  };
  for (const vowel of VOWELS) confuse(vowel, VOWELS, EDIT_COSTS.vowel);
  KEY_ROWS.forEach((keys, row) => {
    for (let at = 0; at < keys.length; at++) {
      const below = KEY_ROWS[row + 1]?.slice(Math.max(0, at - 1), at + 1) ?? "";
      confuse(keys.charAt(at), keys.charAt(at + 1) + below, EDIT_COSTS.nearKey);
    }
  });
  for (const [digit, letters] of Object.entries(LOOK_ALIKES)) confuse(digit, letters, EDIT_COSTS.lookAlike);
  return costs;
}
