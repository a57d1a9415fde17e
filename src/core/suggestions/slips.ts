import { LOST_LETTER } from "./fold";

/** The likelier a slip, the less it costs. */
export const SLIP_COSTS = {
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
const MOST_SLIPS = 3;

/** Each row starts half a key to the right of the one above. */
const KEY_ROWS = ["1234567890", "qwertyuiop", "asdfghjkl", "zxcvbnm"];
const LOOK_ALIKES = new Set(["0o", "1l", "1i", "3e", "5s", "8b"]);
const NUMERAL = /[\d./-]/;

let nearKeys: Set<string> | undefined;

/** The cost of the slips that turn `meant` into `typed`, both folded. Infinity past `budget`, or if a number changes. */
export function slipCost(typed: string, meant: string, budget: number): number {
  if (Math.abs(typed.length - meant.length) > MOST_SLIPS) return Infinity;
  let beforeLast: number[] = [];
  let last: number[] = [];
  let lastLeast = 0;
  for (let t = 0; t <= typed.length; t++) {
    const row = new Array<number>(meant.length + 1).fill(Infinity);
    let least = Infinity;
    for (let m = Math.max(0, t - MOST_SLIPS); m <= Math.min(meant.length, t + MOST_SLIPS); m++) {
      const cost = Math.min(
        t === 0 && m === 0 ? 0 : Infinity,
        t > 0 ? (last[m] ?? Infinity) + additionCost(typed, t - 1) : Infinity,
        m > 0 ? (row[m - 1] ?? Infinity) + omissionCost(meant, m - 1) : Infinity,
        t > 0 && m > 0 ? (last[m - 1] ?? Infinity) + replacementCost(typed, t - 1, meant.charAt(m - 1)) : Infinity,
        t > 1 && m > 1 ? (beforeLast[m - 2] ?? Infinity) + swapCost(typed, t - 2, meant, m - 2) : Infinity,
      );
      row[m] = cost;
      least = Math.min(least, cost);
    }
    // A swap skips a row, so only two rows past the budget settle it.
    if (least > budget && lastLeast > budget) return Infinity;
    [beforeLast, last, lastLeast] = [last, row, least];
  }
  const cost = last[meant.length] ?? Infinity;
  return cost <= budget ? cost : Infinity;
}

function additionCost(typed: string, at: number): number {
  if (isInNumber(typed, at)) return Infinity;
  const [before, letter] = [typed.charAt(at - 1), typed.charAt(at)];
  if (letter === LOST_LETTER) return SLIP_COSTS.lookAlike;
  if (letter === before) return SLIP_COSTS.doubled;
  const isNear = areNearKeys(letter, before) || areNearKeys(letter, typed.charAt(at + 1));
  return (isNear ? SLIP_COSTS.nearKey : SLIP_COSTS.added) + (at === 0 ? FIRST_LETTER_COST : 0);
}

function omissionCost(meant: string, at: number): number {
  const letter = meant.charAt(at);
  if (NUMERAL.test(letter)) return Infinity;
  if (letter === meant.charAt(at - 1)) return SLIP_COSTS.doubled;
  return SLIP_COSTS.omitted + (at === 0 ? FIRST_LETTER_COST : 0);
}

function replacementCost(typed: string, at: number, meant: string): number {
  const letter = typed.charAt(at);
  if (letter === meant) return 0;
  if (LOOK_ALIKES.has(letter + meant) || LOOK_ALIKES.has(meant + letter)) return SLIP_COSTS.lookAlike;
  if (NUMERAL.test(meant) || isInNumber(typed, at)) return Infinity;
  if (letter === LOST_LETTER) return SLIP_COSTS.lookAlike;
  const extra = at === 0 ? FIRST_LETTER_COST : 0;
  if (areNearKeys(letter, meant)) return SLIP_COSTS.nearKey + extra;
  return ("aeiouy".includes(letter) && "aeiouy".includes(meant) ? SLIP_COSTS.vowel : SLIP_COSTS.replaced) + extra;
}

function swapCost(typed: string, t: number, meant: string, m: number): number {
  const [first, second] = [typed.charAt(t), typed.charAt(t + 1)];
  const isSwap = first === meant.charAt(m + 1) && second === meant.charAt(m);
  return isSwap && !(NUMERAL.test(first) && NUMERAL.test(second)) ? SLIP_COSTS.swapped : Infinity;
}

/** A lone digit in a word may be a slip, as in `Gr4en`. In `3XL` or `A12` it is a number. */
function isInNumber(text: string, at: number): boolean {
  if (!NUMERAL.test(text.charAt(at))) return false;
  return text.length < 4 || NUMERAL.test(text.charAt(at - 1) + text.charAt(at + 1));
}

function areNearKeys(one: string, other: string): boolean {
  nearKeys ??= new Set(
    KEY_ROWS.flatMap((keys, row) =>
      keys.split("").flatMap((key, at) => {
        const below = KEY_ROWS[row + 1]?.slice(Math.max(0, at - 1), at + 1) ?? "";
        return (keys.charAt(at + 1) + below).split("").flatMap((near) => [key + near, near + key]);
      }),
    ),
  );
  return nearKeys.has(one + other);
}
