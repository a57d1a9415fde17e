import { LOST_LETTER } from "../suggestions/fold";
import { garbledRuns, mayStartGarbledRun } from "../suggestions/mojibake";
import { show } from "../text/wording";
import type { CharacterFault } from "./flaw";

/** `CafÃ©`: text that was once read in the wrong encoding, and saved so. */
export const garbledText: CharacterFault = {
  mostShare: 1,

  mayOccur(text, start, end) {
    for (let at = start; at < end - 1; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x7f && mayStartGarbledRun(code, text.charCodeAt(at + 1))) return true;
    }
    return false;
  },

  flawsIn: garbledRuns,

  describe: (word, _flaw, mended) => `${show(word)} looks like ${show(mended)}, garbled by a wrong encoding.`,
};

/** U+FFFD, which a program wrote in place of bytes that it could not decode. */
export const lostLetter: CharacterFault = {
  mostShare: 1,

  mayOccur(text, start, end) {
    for (let at = start; at < end; at++) if (text.charCodeAt(at) === 0xfffd) return true;
    return false;
  },

  *flawsIn(value) {
    const start = value.indexOf(LOST_LETTER);
    if (start >= 0) yield { start, end: start + 1, repaired: LOST_LETTER };
  },

  describe: (word) => `${show(word)} seems to have lost a character to a wrong encoding.`,
};
