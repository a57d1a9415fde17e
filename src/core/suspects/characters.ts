/**
 * Finds suspects that lie in single characters: garbled text, lost letters, invisible characters, odd spaces and
 * letters from another script. Each is a `CharacterFault`, and `oddCharacter` runs them for a column. `possibleFaults`
 * is only a fast path: it must name every fault that finds a flaw in the cell.
 */
import { LOST_LETTER } from "../suggestions/fold";
import { asWindows1252, garbledRuns, mayStartGarbledRun } from "../suggestions/mojibake";
import { NO_BREAK_SPACE } from "../text/characters";
import { skipPlain } from "../text/plain-text";
import type { Span } from "../text/span";
import { quoteValue } from "../text/wording";
import { type SurveyedColumn, type SuspectCheck, suspicion, type Suspicion, wholeSpan } from "./check";
import { eachText, type Steps } from "./steps";

/** Some characters of a cell, and what should stand in their place. */
interface Flaw extends Span {
  readonly repaired: string;
}

/** A kind of suspect that lies in single characters, none of them plain ASCII. */
interface CharacterFault {
  /** What stands for it in the result of `possibleFaults`. */
  readonly bit: number;
  /** In a greater share of a column's cells than this, it is taken as intended and not reported. */
  readonly maxShare: number;
  flawsIn(value: string): Generator<Flaw>;
  /** The message, given the first flawed word, the flaw in it, and the word as it should be. */
  describe(word: string, flaw: string, repaired: string): string;
}

const [GARBLED, LOST, UNSEEN, ODD_SPACE, LOOK_ALIKE] = [1, 2, 4, 8, 16];

/** `U+00A0`. */
function formatCodePoint(character: string): string {
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** `CafÃ©`: text that was once read in the wrong encoding, and saved so. */
const garbledText: CharacterFault = {
  bit: GARBLED,
  maxShare: 1,

  flawsIn: garbledRuns,

  describe: (word, _flaw, repaired) =>
    `${quoteValue(word)} looks like ${quoteValue(repaired)}, garbled by a wrong encoding.`,
};

/** U+FFFD, which a program wrote in place of bytes that it could not decode. */
const lostLetter: CharacterFault = {
  bit: LOST,
  maxShare: 1,

  *flawsIn(value) {
    const start = value.indexOf(LOST_LETTER);
    if (start >= 0) yield { start, end: start + 1, repaired: LOST_LETTER };
  },

  describe: (word) => `${quoteValue(word)} seems to have lost a character to a wrong encoding.`,
};

const SOFT_HYPHEN = 0xad;
const BYTE_ORDER_MARK = 0xfeff;

/** Control characters, then those of no width. */
const ALWAYS_INVISIBLE = /[^\t\n\r -~\u00A0-\uFFFF]|[\u00AD\u200B\u2028\u2029\u2060-\u2064\uFEFF]/;
/** Joiners and direction marks, which emoji and the scripts from Hebrew to Khmer need. */
const SHAPING = /[\u200C-\u200F\u202A-\u202E\u2066-\u2069]/;
const NEEDS_SHAPING = /[\u0590-\u18AF\uFB1D-\uFDFF\uFE70-\uFEFC\u2600-\u27BF\uD83C-\uD83E]/;
const INVISIBLE = new RegExp(`${ALWAYS_INVISIBLE.source}|${SHAPING.source}`, "g");

const ODD_SPACES = /[\u00A0\u2000-\u200A\u202F\u205F]+/g;
/** Where typographers want a space that does not break: in `5 kg`, `No. 5`, `« oui »` and `Quoi ?`. */
const TYPOGRAPHIC = /^(?:[\d«].+\S|\S.+[\d»:;!?%€–—])$/s;

const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  "\u00A0": "a no-break space",
  "\u00AD": "a soft hyphen",
  "\u200B": "a zero-width space",
  "\uFEFF": "a byte order mark",
};

/** A character of no width, which keeps a value from matching one that looks the same. */
const invisibleCharacter: CharacterFault = {
  bit: UNSEEN,
  maxShare: 0.5,
  describe: describeInvisible,

  *flawsIn(value) {
    for (const { index } of value.matchAll(NEEDS_SHAPING.test(value) ? new RegExp(ALWAYS_INVISIBLE, "g") : INVISIBLE)) {
      yield { start: index, end: index + 1, repaired: visibleFor(value.charAt(index)) };
    }
  },
};

/** A space that is not the plain one. Text from the web is full of them, so they stand out only where they are rare. */
const oddSpace: CharacterFault = {
  bit: ODD_SPACE,
  maxShare: 0.05,
  describe: describeInvisible,

  *flawsIn(value) {
    for (const { 0: spaces, index: start } of value.matchAll(ODD_SPACES)) {
      const end = start + spaces.length;
      const [before, after] = [value.charAt(start - 1), value.charAt(end)];
      if (TYPOGRAPHIC.test(before + spaces + after) && before && after) continue;
      yield { start, end, repaired: before.trim() && after.trim() ? " " : "" };
    }
  },
};

function visibleFor(invisible: string): string {
  // Some programs write a line break in a cell as one of these, and the words must stay apart.
  if (/[\v\f\x85\u2028\u2029]/.test(invisible)) return " ";
  return /[\x80-\x9F]/.test(invisible) ? asWindows1252(invisible).replace(invisible, "") : "";
}

/** Which of the two kinds a character that is not plain may be, or 0. */
function invisibleKind(code: number): number {
  if (code < 0x2000)
    return code === NO_BREAK_SPACE ? ODD_SPACE : code < NO_BREAK_SPACE || code === SOFT_HYPHEN ? UNSEEN : 0;
  if (code <= 0x200a || code === 0x202f || code === 0x205f) return ODD_SPACE;
  const isFormat = code <= 0x200f || (code >= 0x2028 && code <= 0x202e) || (code >= 0x2060 && code <= 0x2069);
  return isFormat || code === BYTE_ORDER_MARK ? UNSEEN : 0;
}

function describeInvisible(word: string, flaw: string): string {
  const name = CHARACTER_NAMES[flaw.charAt(0)] ?? "an invisible character";
  return `${quoteValue(word)} holds ${name} (${formatCodePoint(flaw)}), probably by accident.`;
}

/** Cyrillic letters, then the Greek omicron, and the Latin letters that they cannot be told from. */
const FOREIGN = "аеорсухіјѕАВЕКМНОРСТХІЈЅοΟ";
const LATIN = "aeopcyxijsABEKMHOPCTXIJSoO";
/** In Latin, Greek or Cyrillic letters. */
const WORD = /[A-Za-zÀ-ɏΆ-ԯ]{3,}/g;

/** `Bottоm` with a Cyrillic `о`: a Latin word that matches nothing, though it looks right. */
const lookAlikeLetter: CharacterFault = {
  bit: LOOK_ALIKE,
  maxShare: 0.5,

  *flawsIn(value) {
    for (const { 0: word, index } of value.matchAll(WORD)) {
      const others = word.replace(/[A-Za-z]/g, "").split("");
      // With mostly foreign letters, the Latin ones are as likely to be the wrong ones.
      if (2 * others.length > word.length || !others.every((letter) => FOREIGN.includes(letter))) continue;
      for (const { 0: letter, index: at } of word.matchAll(/[^A-Za-z]/g)) {
        yield { start: index + at, end: index + at + 1, repaired: LATIN.charAt(FOREIGN.indexOf(letter)) };
      }
    }
  },

  describe: (word, flaw) =>
    `${quoteValue(word)} holds a letter from another script, ${quoteValue(flaw)} (${formatCodePoint(flaw)}), probably by accident.`,
};

/** A quick test: Greek or Cyrillic, beside a Latin letter. */
function mayBeLookAlike(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 0x39f && code <= 0x458 && (isLatin(text.charCodeAt(at - 1)) || isLatin(text.charCodeAt(at + 1)));
}

function isLatin(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}

const LOST_CODE = LOST_LETTER.charCodeAt(0);
const FAULTS = [garbledText, lostLetter, invisibleCharacter, oddSpace, lookAlikeLetter];

/** A shorter value is marked whole, and a longer one from its first flawed word to its last. */
const LONGEST_MARKED_WHOLE = 60;
const LONGEST_WORD = 30;

/** The kinds of suspect that lie in single characters, but for those that are usual in the column. */
export function* oddCharacter({ sample, filled }: SurveyedColumn): Steps<SuspectCheck> {
  const flawedCells = new Map<CharacterFault, number>();
  yield* eachText(sample.values, (value, id) => {
    const possible = possibleFaults(value, 0, value.length);
    for (const fault of possible === 0 ? [] : FAULTS) {
      if (fault.maxShare === 1 || !(possible & fault.bit) || !hasFault(fault, value)) continue;
      flawedCells.set(fault, (flawedCells.get(fault) ?? 0) + sample.countOf(id));
    }
  });
  return checkFor(FAULTS.filter((fault) => (flawedCells.get(fault) ?? 0) <= Math.max(1, fault.maxShare * filled)));
}

/** For a column that was not surveyed. */
export const anyOddCharacter = checkFor(FAULTS);

/** The faults share one quick pass, which clears nearly every cell. */
function checkFor(faults: readonly CharacterFault[]): SuspectCheck {
  const sought = faults.reduce((bits, { bit }) => bits | bit, 0);
  const hasAny = (possible: number, value: string): boolean =>
    faults.some((fault) => (possible & fault.bit) !== 0 && hasFault(fault, value));
  return {
    signature: () => `characters ${sought}`,
    blindSpots: { ignoresDigits: true, freeText: { seesDamage: true, seesOddSpaces: (sought & ODD_SPACE) !== 0 } },
    passes(text, start, end) {
      const possible = possibleFaults(text, start, end) & sought;
      return possible === 0 || !hasAny(possible, text.slice(start, end));
    },
    explain: (value) => faults.flatMap((fault) => explain(fault, value)).slice(0, 1),
  };
}

/** The bits of the faults that the span may have. */
function possibleFaults(text: string, start: number, end: number): number {
  let bits = 0;
  for (let at = skipPlain(text, start, end); at < end; at = skipPlain(text, at + 1, end)) {
    const code = text.charCodeAt(at);
    bits |= code === LOST_CODE ? LOST : invisibleKind(code);
    if (mayStartGarbledRun(text, at)) bits |= GARBLED;
    if (mayBeLookAlike(text, at)) bits |= LOOK_ALIKE;
  }
  return bits;
}

function hasFault(fault: CharacterFault, value: string): boolean {
  return fault.flawsIn(value).next().done !== true;
}

function explain(fault: CharacterFault, value: string): Suspicion[] {
  const flaws = [...fault.flawsIn(value)];
  const [first] = flaws;
  if (!first) return [];
  const flawed = { start: first.start, end: flaws.at(-1)?.end ?? first.end };
  const span = value.length <= LONGEST_MARKED_WHOLE ? wholeSpan(value) : wholeWords(value, flawed);
  const word = wholeWords(value, first);
  const message = fault.describe(
    value.slice(word.start, word.end),
    value.slice(first.start, first.end),
    repair(value, word, flaws),
  );
  const repaired = repair(value, span, flaws);
  // A replacement character would only hide that the letter is lost.
  return [suspicion(span, message, repaired.includes(LOST_LETTER) ? [] : [repaired])];
}

function wholeWords(value: string, { start, end }: Span): Span {
  const before = /[^ \t\r\n,;|<>]*$/.exec(value.slice(Math.max(0, start - LONGEST_WORD), start))?.[0] ?? "";
  const after = /^[^ \t\r\n,;|<>]*/.exec(value.slice(end, end + LONGEST_WORD))?.[0] ?? "";
  return { start: start - before.length, end: end + after.length };
}

function repair(value: string, span: Span, flaws: readonly Flaw[]): string {
  let repaired = "";
  let copied = span.start;
  for (const flaw of flaws.filter(({ end }) => end <= span.end)) {
    repaired += value.slice(copied, flaw.start) + flaw.repaired;
    copied = flaw.end;
  }
  return repaired + value.slice(copied, span.end);
}
