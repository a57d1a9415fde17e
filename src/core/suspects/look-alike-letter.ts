import { show } from "../text/wording";
import { type CharacterFault, codeOf } from "./flaw";

/** Cyrillic letters, then the Greek omicron, and the Latin letters that they cannot be told from. */
const FOREIGN = "аеорсухіјѕАВЕКМНОРСТХІЈЅοΟ";
const LATIN = "aeopcyxijsABEKMHOPCTXIJSoO";
/** In Latin, Greek or Cyrillic letters. */
const WORD = /[A-Za-zÀ-ɏΆ-ԯ]{3,}/g;

/** `Bottоm` with a Cyrillic `о`: a Latin word that matches nothing, though it looks right. */
export const lookAlikeLetter: CharacterFault = {
  mostShare: 0.5,

  *flawsIn(value) {
    for (const { 0: word, index } of value.matchAll(WORD)) {
      const others = word.replace(/[A-Za-z]/g, "").split("");
      // With mostly foreign letters, the Latin ones are as likely to be the strays.
      if (2 * others.length > word.length || !others.every((letter) => FOREIGN.includes(letter))) continue;
      for (const { 0: letter, index: at } of word.matchAll(/[^A-Za-z]/g)) {
        yield { start: index + at, end: index + at + 1, repaired: LATIN.charAt(FOREIGN.indexOf(letter)) };
      }
    }
  },

  describe: (word, flaw) =>
    `${show(word)} holds a letter from another script, ${show(flaw)} (${codeOf(flaw)}), probably by accident.`,
};

/** A quick test: Greek or Cyrillic, beside a Latin letter. */
export function mayBeLookAlike(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 0x39f && code <= 0x458 && (isLatin(text.charCodeAt(at - 1)) || isLatin(text.charCodeAt(at + 1)));
}

function isLatin(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}
