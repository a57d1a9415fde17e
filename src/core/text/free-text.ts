/**
 * Tells whether a cell is within the limits of some `FreeText`, from its span of the stretch. It may turn down a
 * cell that is, which is then checked in full, but never accepts one that is not.
 */
import type { FreeText } from "./blind-spots";
import { CR, LF, NO_BREAK_SPACE, SPACE, TAB } from "./characters";
import { fingerprint, FINGERPRINTS } from "./span-map";
import { afterSpaces, BYTES, codeAt, EACH_BYTE, firstMarked, TOP_BITS, WIDE, WORDS } from "./stretch";

/** Longer than any cell, and still a small integer to V8. */
const UNLIMITED = 2 ** 28;
/** So many characters are read between two tests. */
const BLOCK = 16;
const [HASH, PLUS, COLON, CAPITAL_E] = [0x23, 0x2b, 0x3a, 0x45];

export class FreeTextTest {
  private readonly shortest: number;
  private readonly longest: number;
  private readonly seesDamage: boolean;
  private readonly seesOddSpaces: boolean;
  private readonly characters: Uint8Array | undefined;
  /** By fingerprint: 1 if one of the texts that are not free has it. */
  private readonly exceptions: Uint8Array | undefined;

  /** `quote` is the one that a cell may have doubled. */
  constructor(limits: FreeText, quote: string) {
    const { shortest = 0, longest = UNLIMITED, seesDamage = false, seesOddSpaces = false, except = [] } = limits;
    this.shortest = Math.min(Math.max(1, Math.ceil(shortest)), UNLIMITED);
    this.longest = Math.min(Math.max(0, Math.floor(longest)), UNLIMITED);
    this.seesDamage = seesDamage;
    this.seesOddSpaces = seesOddSpaces;
    this.characters = limits.characters;
    this.exceptions = markExceptions(except, quote);
  }

  /**
   * The limits must hold with and without the spaces at its edges, since some checks see those. `isPlain` says that it
   * holds only printable ASCII, tabs and line breaks.
   */
  accepts(from: number, to: number, isPlain: boolean): boolean {
    const bytes = BYTES;
    const { characters, exceptions } = this;
    if (to - from > this.longest || (characters !== undefined && !holdsOnly(characters, from, to))) return false;
    from = afterSpaces(from, to);
    while (to > from && bytes[to - 1] === SPACE) to--;
    if (to - from < this.shortest) return false;
    const first = bytes[from] ?? 0;
    const last = bytes[to - 1] ?? 0;
    if (first < SPACE || last < SPACE) return false;
    if (exceptions !== undefined && exceptions[fingerprint(to - from, first, last)] === 1) return false;
    if (!this.seesDamage) return true;
    // A spreadsheet's error, such as `#N/A` or `Err:502`, or a number that one has shortened to `1E+12`.
    if (first === HASH || (first === CAPITAL_E && bytes[from + 3] === COLON)) return false;
    if (to - from >= 5 && bytes[to - 3] === PLUS) return false;
    return isPlain || isPrintable(from, to) || hasEverydayCharacters(from, to, this.seesOddSpaces);
  }
}

function holdsOnly(characters: Uint8Array, from: number, to: number): boolean {
  const bytes = BYTES;
  for (let at = from; at < to; at++) {
    const code = bytes[at] ?? 0;
    if (code >= characters.length || characters[code] === 0) return false;
  }
  return true;
}

function markExceptions(except: readonly string[], quote: string): Uint8Array | undefined {
  if (except.length === 0) return undefined;
  const marks = new Uint8Array(FINGERPRINTS);
  for (const text of except.map((exception) => exception.replace(/^ +|(?<! ) +$/g, ""))) {
    for (const written of [text, text.replaceAll(quote, () => quote + quote)]) {
      const byteAt = (at: number): number => Math.min(WIDE, written.charCodeAt(at));
      marks[fingerprint(written.length, byteAt(0), byteAt(written.length - 1))] = 1;
    }
  }
  return marks;
}

/** The quick answer for a short text of printable ASCII. It says no to a long one. */
function isPrintable(from: number, to: number): boolean {
  const words = WORDS;
  if (to - from < 4 || to - from > 2 * BLOCK) return false;
  let marks = unprintable(words.getInt32(to - 4, true));
  for (let at = from; at < to - 4; at += 4) marks |= unprintable(words.getInt32(at, true));
  return (marks & TOP_BITS) === 0;
}

/** True only if a text surely holds no garbled, lost, invisible or look-alike character, and for most that hold none. */
function hasEverydayCharacters(from: number, to: number, seesOddSpaces: boolean): boolean {
  const words = WORDS;
  const bytes = BYTES;
  for (let at = from; at < to;) {
    while (at + BLOCK <= to && isPrintableBlock(at)) at += BLOCK;
    let marks = 0;
    while (at < to && (marks = unprintable(words.getInt32(at, true)) & TOP_BITS) === 0) at += 4;
    if (marks === 0 || (at += firstMarked(marks)) >= to) break;
    const code = codeAt(at++);
    if (code < 0x7f ? code === LF || code === CR || code === TAB : isEastAsian(code)) continue;
    if (code === NO_BREAK_SPACE ? seesOddSpaces : !isLatinOrSign(code)) return false;
    // A garbled letter is two or more characters beyond ASCII.
    if (at < to && (bytes[at] ?? 0) > 0x7f) return false;
  }
  return true;
}

function isPrintableBlock(at: number): boolean {
  const front = unprintable(WORDS.getInt32(at, true)) | unprintable(WORDS.getInt32(at + 4, true));
  const back = unprintable(WORDS.getInt32(at + 8, true)) | unprintable(WORDS.getInt32(at + 12, true));
  return ((front | back) & TOP_BITS) === 0;
}

/** Sets the top bit of the first of four bytes that is not printable ASCII, and perhaps of later ones. */
function unprintable(word: number): number {
  return word | (word - SPACE * EACH_BYTE) | (word + EACH_BYTE);
}

function isEastAsian(code: number): boolean {
  return code >= 0x3000 && code < 0xd800;
}

/** Accented letters, dashes, quotation marks, and signs such as °, € and ™. */
function isLatinOrSign(code: number): boolean {
  if (code < 0x250) return code > 0xa0 && code !== 0xad;
  return (code >= 0x2010 && code <= 0x2027) || (code >= 0x20a0 && code <= 0x2122);
}
