import type { Span } from "../text/span";

/** Some characters of a cell, and what should stand in their place. */
export interface Flaw extends Span {
  readonly repaired: string;
}

/** A kind of suspect that lies in single characters, none of them plain ASCII. */
export interface CharacterFault {
  /** In a greater share of a column's cells than this, it is how the column is written. */
  readonly mostShare: number;
  flawsIn(value: string): Generator<Flaw>;
  /** The message, given the first flawed word, the flaw in it, and the word as it should be. */
  describe(word: string, flaw: string, mended: string): string;
}

/** `U+00A0`. */
export function codeOf(character: string): string {
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
