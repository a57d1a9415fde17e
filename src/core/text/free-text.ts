/**
 * Tells whether a cell is within the limits of some `FreeText`, from the bytes of its `CodeUnits`. It may turn down a
 * cell that is, which is then checked in full, but never accepts one that is not.
 */
import type { FreeText } from "./blind-spots";
import { CR, LF, NO_BREAK_SPACE, SPACE, TAB } from "./characters";
import { afterSpaces } from "./code-units";
import { fingerprint, FINGERPRINTS } from "./span-map";

/** Longer than any cell, and still a small integer to V8. */
const UNLIMITED = 2 ** 28;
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

  /** The limits must hold with and without the spaces at its edges, since some checks see those. */
  accepts(view: DataView, from: number, to: number): boolean {
    if (to - from > 2 * this.longest || (this.characters && !holdsOnly(this.characters, view, from, to))) return false;
    from = afterSpaces(view, from, to);
    while (to > from && view.getUint16(to - 2, true) === SPACE) to -= 2;
    if (to - from < 2 * this.shortest) return false;
    const first = view.getUint16(from, true);
    const last = view.getUint16(to - 2, true);
    if (first < SPACE || last < SPACE || this.exceptions?.[fingerprint((to - from) >> 1, first, last)] === 1)
      return false;
    return !this.seesDamage || isUndamaged(view, from, to, this.seesOddSpaces);
  }
}

function holdsOnly(characters: Uint8Array, view: DataView, from: number, to: number): boolean {
  for (let byte = from; byte < to; byte += 2) {
    const code = view.getUint16(byte, true);
    if (code >= characters.length || characters[code] === 0) return false;
  }
  return true;
}

function markExceptions(except: readonly string[], quote: string): Uint8Array | undefined {
  if (except.length === 0) return undefined;
  const marks = new Uint8Array(FINGERPRINTS);
  for (const text of except.map((exception) => exception.replace(/^ +|(?<! ) +$/g, ""))) {
    for (const written of [text, text.replaceAll(quote, () => quote + quote)])
      marks[fingerprint(written.length, written.charCodeAt(0), written.charCodeAt(written.length - 1))] = 1;
  }
  return marks;
}

/**
 * True only if a trimmed text surely holds no spreadsheet's error or shortened number, and no garbled, lost, invisible
 * or look-alike character. True for most that hold none.
 */
function isUndamaged(view: DataView, from: number, to: number, seesOddSpaces: boolean): boolean {
  const first = view.getUint16(from, true);
  if (first === HASH || (first === CAPITAL_E && view.getUint16(from + 6, true) === COLON)) return false;
  if (to - from >= 10 && view.getUint16(to - 6, true) === PLUS) return false;
  for (let byte = from; byte < to; byte += 16) {
    const marks =
      unprintable(view.getInt32(byte, true)) |
      unprintable(view.getInt32(byte + 4, true)) |
      unprintable(view.getInt32(byte + 8, true)) |
      unprintable(view.getInt32(byte + 12, true));
    if ((marks & 0xff80ff80) !== 0 && !areEveryday(view, byte, Math.min(byte + 16, to), seesOddSpaces)) return false;
  }
  return true;
}

/** Sets some of the top nine bits of either half, if one of the two characters is not printable ASCII. */
function unprintable(word: number): number {
  return (word - 0x00200020) | (word + 0x00010001);
}

function areEveryday(view: DataView, from: number, to: number, seesOddSpaces: boolean): boolean {
  for (let byte = from; byte < to; byte += 2) {
    const code = view.getUint16(byte, true);
    if (code < 0x7f ? code >= SPACE || code === LF || code === CR || code === TAB : isEastAsian(code)) continue;
    if (code === NO_BREAK_SPACE ? seesOddSpaces : !isLatinOrSign(code)) return false;
    // A garbled letter is two or more characters beyond ASCII.
    if (view.getUint16(byte + 2, true) > 0x7f) return false;
  }
  return true;
}

function isEastAsian(code: number): boolean {
  return code >= 0x3000 && code < 0xd800;
}

/** Accented letters, dashes, quotation marks, and signs such as °, € and ™. */
function isLatinOrSign(code: number): boolean {
  if (code < 0x250) return code > 0xa0 && code !== 0xad;
  return (code >= 0x2010 && code <= 0x2027) || (code >= 0x20a0 && code <= 0x2122);
}
