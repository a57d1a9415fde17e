const SHORTEST_STEM = 3;
/** Added to a stem of three letters, more than this makes another word: `Reddish`, but `Tangerine`. */
const LONGEST_ENDING = 4;
/** The shorter form must be at least this share of the longer. */
export const LEAST_SHARE = 0.2;

const STEM_COST = 0.9;
const WORDS_COST = 1.3;
const CONTRACTION_COST = 1.1;
const TAIL_COST = 1.5;

/** The cost of taking words that only one text has as an addition to the `shared` ones: `Navy blue` for `Navy`. */
export function addedWordsCost(added: string, shared: string): number {
  const share = shared.length / (shared.length + added.length);
  const changesNumber = /\d/.test(added) && /\d/.test(shared);
  return share < LEAST_SHARE || changesNumber ? Infinity : WORDS_COST + 0.6 * (1 - share);
}

/** `Lt` in `Lt Blue`: a first and a last letter, which say enough only beside words that match. */
export function endLettersCost(typed: string, meant: string): number {
  const endLetters = meant.charAt(0) + meant.slice(-1);
  return meant.length > 3 && typed === endLetters && /^[a-z]+$/.test(meant) ? WORDS_COST : Infinity;
}

/** The cost of taking each typed word as a longer or shorter form of the word that stands in its place. */
export function formCost(typed: readonly string[], meant: readonly string[]): number {
  const joined = wordFormCost(typed.join(""), meant.join(""));
  if (typed.length !== meant.length) return joined;
  const wordByWord = typed.reduce((sum, word, at) => sum + wordFormCost(word, meant[at] ?? ""), 0);
  return Math.min(joined, wordByWord);
}

function wordFormCost(typed: string, meant: string): number {
  const [short, long] = typed.length < meant.length ? [typed, meant] : [meant, typed];
  const added = long.length - short.length;
  if (added === 0 || short.length < LEAST_SHARE * long.length || /\d/.test(long.replace(short, ""))) return Infinity;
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
