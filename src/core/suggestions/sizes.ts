/**
 * Clothing sizes. `XL` and `XXL` are one letter apart but different, while `XXL` and `2XL` are the same.
 */

const LETTER_SIZE = /^(?:(?:\dx|x*)[sl]|m)$/i;
const ANY_SIZE = /^(?:(\d)x|((?:x|extra)*))(s|m|l|small|medium|large)$/;
const SIZE_NAMES: Readonly<Record<string, string>> = { s: "small", m: "medium", l: "large" };

/** `S`, `XL`, `3XL`: one letter more or less makes another size, not a slip. */
export function isLetterSize(word: string): boolean {
  return LETTER_SIZE.test(word);
}

/** The ways to write the size that a folded text names, such as `xxl`, `2xl` and `xxlarge`. None if it names none. */
export function spellingsOfSize(folded: string): string[] {
  const [, digit, extras = "", name = ""] = ANY_SIZE.exec(folded) ?? [];
  const letter = name.charAt(0);
  const word = SIZE_NAMES[letter];
  if (word === undefined) return [];
  const count = digit === undefined ? extras.replaceAll("extra", "x").length : Number(digit);
  const short = "x".repeat(count);
  return [short + letter, `${count}x${letter}`, `${short} ${word}`, "extra ".repeat(count) + word];
}
