import { LOST_LETTER } from "../suggestions/fold";
import { garbledRuns } from "../suggestions/mojibake";
import { show } from "../text/wording";
import type { CharacterFault } from "./flaw";

/** `CafÃ©`: text that was once read in the wrong encoding, and saved so. */
export const garbledText: CharacterFault = {
  mostShare: 1,

  flawsIn: garbledRuns,

  describe: (word, _flaw, mended) => `${show(word)} looks like ${show(mended)}, garbled by a wrong encoding.`,
};

/** U+FFFD, which a program wrote in place of bytes that it could not decode. */
export const lostLetter: CharacterFault = {
  mostShare: 1,

  *flawsIn(value) {
    const start = value.indexOf(LOST_LETTER);
    if (start >= 0) yield { start, end: start + 1, repaired: LOST_LETTER };
  },

  describe: (word) => `${show(word)} seems to have lost a character to a wrong encoding.`,
};
