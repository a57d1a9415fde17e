/**
 * Splits a cell into the terms whose spelling `near-spelling.ts` compares. It runs on every cell of a text column, so
 * it gives spans and hashes rather than strings.
 */
import { SPACE, trimmedEnd, trimmedStart } from "../text/characters";
import { HASH_SEED, hashSpan, hashStep } from "../text/span-map";
import { PATH_DELIMITER, PLAIN_LIST_DELIMITERS } from "../values/list";

/** A longer stretch without a separator is prose. */
export const LONGEST_TERM = 100;

const [EXCLAMATION, LESS_THAN, EQUALS, GREATER_THAN, PIPE] = [0x21, 0x3c, 0x3d, 0x3e, 0x7c];
const [OTHER, SEPARATOR, DIGIT, LETTER, GAP, AMPERSAND] = [0, 1, 2, 3, 4, 5];

/** Besides a list's delimiters: what ends the name in `size=M`, and a line. */
const SEPARATORS = [...PLAIN_LIST_DELIMITERS, "=", "\n"];

function asciiKinds(separators: readonly string[]): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => {
    const character = String.fromCharCode(code);
    if (separators.includes(character)) return SEPARATOR;
    if (code === SPACE) return GAP;
    if (character === "&") return AMPERSAND;
    if (character >= "0" && character <= "9") return DIGIT;
    return character.toLowerCase() === character.toUpperCase() ? OTHER : LETTER;
  });
}

/**
 * Walks the terms of a cell: its value, or each tag of its list, or each name and value of `size=M,color=Red`.
 * Numbers and codes such as `MH01-XS` are passed over, since one of those may rightly be very like another.
 */
export class TermCursor {
  start = 0;
  end = 0;
  /** As `SpanMap` wants it. */
  hash = 0;
  private text = "";
  private position = 0;
  private limit = 0;
  private readonly kinds: Uint8Array;

  constructor(splitsAtSlashes: boolean) {
    this.kinds = asciiKinds(splitsAtSlashes ? [...SEPARATORS, PATH_DELIMITER] : SEPARATORS);
  }

  load(text: string, start: number, end: number): void {
    this.text = text;
    this.position = start;
    this.limit = end;
  }

  next(): boolean {
    const { text, limit, kinds } = this;
    while (this.position < limit) {
      const start = trimmedStart(text, this.position, limit);
      let letters = 0;
      let digits = 0;
      let gaps = 0;
      let hasAmpersand = false;
      let hash = HASH_SEED;
      let at = start;
      for (; at < limit; at++) {
        const code = text.charCodeAt(at);
        const kind = code < 128 ? kinds[code] : LETTER;
        if (kind === LETTER) letters++;
        else if (kind === SEPARATOR && !(hasAmpersand && endsEntity(text, start, at)) && !isOperator(text, at)) break;
        else if (kind === AMPERSAND) hasAmpersand = true;
        else if (kind === DIGIT) digits++;
        else if (kind === GAP) gaps++;
        hash = hashStep(hash, code);
      }
      this.position = at + 1;
      if (letters < 2 || (digits > 1 && gaps === 0)) continue;
      this.start = start;
      this.end = trimmedEnd(text, start, at);
      this.hash = this.end === at ? hash : hashSpan(text, start, this.end);
      return true;
    }
    return false;
  }
}

/** `==`, `!=`, `>=` and `||` are parts of an expression, and separate nothing. */
function isOperator(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code !== PIPE && code !== EQUALS) return false;
  const before = at > 0 ? text.charCodeAt(at - 1) : 0;
  const after = at + 1 < text.length ? text.charCodeAt(at + 1) : 0;
  if (code === PIPE) return (before === SPACE && after === PIPE) || (before === PIPE && after === SPACE);
  return after === EQUALS || before === EXCLAMATION || (before >= LESS_THAN && before <= GREATER_THAN);
}

/** The semicolon of `&reg;` separates nothing. */
function endsEntity(text: string, start: number, at: number): boolean {
  return /&(?:[a-z]{2,6}\d{0,2}|#\d+);$/.test(text.slice(Math.max(start, at - 10), at + 1));
}
