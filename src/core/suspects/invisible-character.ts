import { asWindows1252 } from "../suggestions/mojibake";
import { NO_BREAK_SPACE } from "../text/characters";
import { show } from "../text/wording";
import { type CharacterFault, codeOf } from "./flaw";

const SOFT_HYPHEN = 0xad;
const BYTE_ORDER_MARK = 0xfeff;

/** Control characters, then those of no width. */
const ALWAYS_UNSEEN = /[^\t\n\r -~\u00A0-\uFFFF]|[\u00AD\u200B\u2028\u2029\u2060-\u2064\uFEFF]/;
/** Joiners and direction marks, which emoji and the scripts from Hebrew to Khmer need. */
const SHAPING = /[\u200C-\u200F\u202A-\u202E\u2066-\u2069]/;
const NEEDS_SHAPING = /[\u0590-\u18AF\uFB1D-\uFDFF\uFE70-\uFEFC\u2600-\u27BF\uD83C-\uD83E]/;
const UNSEEN = new RegExp(`${ALWAYS_UNSEEN.source}|${SHAPING.source}`, "g");

const ODD_SPACES = /[\u00A0\u2000-\u200A\u202F\u205F]+/g;
/** Where typographers want a space that does not break: in `5 kg`, `No. 5`, `« oui »` and `Quoi ?`. */
const TYPOGRAPHIC = /^(?:[\d«].+\S|\S.+[\d»:;!?%€–—])$/s;

const NAMES: Readonly<Record<string, string>> = {
  "\u00A0": "a no-break space",
  "\u00AD": "a soft hyphen",
  "\u200B": "a zero-width space",
  "\uFEFF": "a byte order mark",
};

/** A character of no width, which keeps a value from matching one that looks the same. */
export const invisibleCharacter: CharacterFault = {
  mostShare: 0.5,
  describe,

  *flawsIn(value) {
    for (const { index } of value.matchAll(NEEDS_SHAPING.test(value) ? new RegExp(ALWAYS_UNSEEN, "g") : UNSEEN)) {
      yield { start: index, end: index + 1, repaired: visibleFor(value.charAt(index)) };
    }
  },
};

/** A space that is not the plain one. Text from the web is full of them, so they stand out only where they are rare. */
export const oddSpace: CharacterFault = {
  mostShare: 0.05,
  describe,

  *flawsIn(value) {
    for (const { 0: spaces, index: start } of value.matchAll(ODD_SPACES)) {
      const end = start + spaces.length;
      const [before, after] = [value.charAt(start - 1), value.charAt(end)];
      if (TYPOGRAPHIC.test(before + spaces + after) && before && after) continue;
      yield { start, end, repaired: before.trim() && after.trim() ? " " : "" };
    }
  },
};

function visibleFor(unseen: string): string {
  // Some programs write a line break in a cell as one of these, and the words must stay apart.
  if (/[\v\f\x85\u2028\u2029]/.test(unseen)) return " ";
  return /[\x80-\x9F]/.test(unseen) ? asWindows1252(unseen).replace(unseen, "") : "";
}

/** A quick test for both kinds, of a character that is not plain ASCII. */
export function mayBeUnseen(code: number): boolean {
  if (code < 0x2000) return code <= NO_BREAK_SPACE || code === SOFT_HYPHEN;
  return (
    code <= 0x200f ||
    (code >= 0x2028 && code <= 0x202f) ||
    (code >= 0x205f && code <= 0x2069) ||
    code === BYTE_ORDER_MARK
  );
}

function describe(word: string, flaw: string): string {
  const name = NAMES[flaw.charAt(0)] ?? "an invisible character";
  return `${show(word)} holds ${name} (${codeOf(flaw)}), probably by accident.`;
}
