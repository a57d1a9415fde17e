// Random choices and made-up words that are the same on every run.

export function seededRandom() {
  let state = 1;
  const below = (n) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
  return { below, pick: (list) => list[below(list.length)] };
}

const SYLLABLES = "ba ko ri tem lun sa vor mi del pra gu nex ol fi zan the qui mor pe das".split(" ");

/** Words of two to four syllables, all different. */
export function madeUpWords(count) {
  const { below, pick } = seededRandom();
  const words = new Set();
  while (words.size < count) words.add(Array.from({ length: 2 + below(3) }, () => pick(SYLLABLES)).join(""));
  return [...words];
}

export const capitalized = (word) => word[0].toUpperCase() + word.slice(1);
export const brandNames = (count) => madeUpWords(count).map(capitalized);
