/**
 * Holds one stretch of text as bytes, for the loops that read every character of a file. One read then gives four
 * characters. There is one such memory in a thread, since V8 makes loops over a constant array twice as fast as over any
 * other. So what it holds is valid only until the next `loadStretch`, by anyone: see `RowBlock.load`.
 *
 * A function gives such an array a local name before it loops over it, or V8 sees too late that it is constant.
 */
import { BEYOND_LATIN_1, LF, SPACE } from "./characters";
import { pageOver } from "./text-page";

export const LONGEST_STRETCH = 256 * 1024;
/** Reads may go a little past a stretch, and find anything after the LF that ends it. */
const ROOM = LONGEST_STRETCH + 64;

/** The memory starts with a byte for each character. This is the byte of every character from U+00FF up. */
export const WIDE = 0xff;
/** A stretch that `isWide` stands here once more, as UTF-16 with the low byte first. */
const UNITS = ROOM;
/** From here on there is room for a stretch as UTF-16, which any function may use while it runs. */
export const SPARE = 3 * ROOM;

const memory = new ArrayBuffer(5 * ROOM);
export const BYTES = new Uint8Array(memory);
export const WORDS = new DataView(memory);

export const stretch = {
  /** Whether any of its bytes is `WIDE`. */
  isWide: false,
};

/** Times a byte, it gives a word with that byte four times. */
export const EACH_BYTE = 0x01010101;
export const TOP_BITS = 0x80808080 | 0;

/** A loop copies a shorter text before the call of a page's `write` has returned. */
const SHORTEST_WRITTEN = 48;

/** How many stretches have been written since the last wide one, up to `RECENT`. */
const RECENT = 3;
let sinceWide = RECENT;

/** Places in the memory then count from `start`. */
export function loadStretch(text: string, start: number, end: number): void {
  BYTES[end - start] = LF;
  if (end - start < SHORTEST_WRITTEN) {
    stretch.isWide = copyShort(text, start, end, 0) >= WIDE;
    if (stretch.isWide) markWide(text.slice(start, end));
    return;
  }
  const part = text.slice(start, end);
  pageOver(memory).write(part, 0, "latin1");
  const hasLastOfLatin1 = part.includes("\xff");
  // Soon after a wide stretch the text likely has two bytes a character, and a search of that is slower than `markWide`.
  const mayBeWide = hasLastOfLatin1 || sinceWide < RECENT || BEYOND_LATIN_1.test(part);
  stretch.isWide = mayBeWide && (markWide(part) || hasLastOfLatin1);
  sinceWide = stretch.isWide ? 0 : Math.min(RECENT, sinceWide + 1);
}

/** So far each character has its low byte. False if none lies beyond Latin-1. */
function markWide(part: string): boolean {
  const words = WORDS;
  const bytes = BYTES;
  pageOver(memory).write(part, UNITS, "utf16le");
  const { length } = part;
  let hasAny = false;
  for (let at = 0; at < length; at += 8) {
    const byte = UNITS + 2 * at;
    const front = words.getInt32(byte, true) | words.getInt32(byte + 4, true);
    if (((front | words.getInt32(byte + 8, true) | words.getInt32(byte + 12, true)) & 0xff00ff00) === 0) continue;
    for (let nth = at; nth < at + 8 && nth < length; nth++) {
      if (bytes[UNITS + 2 * nth + 1] === 0) continue;
      bytes[nth] = WIDE;
      hasAny = true;
    }
  }
  return hasAny;
}

/** Writes a text at `SPARE`: as UTF-16 if it has a character that is `WIDE`, and else as bytes. Tells which. */
export function writeSpare(text: string): boolean {
  if (text.length < SHORTEST_WRITTEN && copyShort(text, 0, text.length, SPARE) < WIDE) return false;
  const isWide = text.includes("\xff") || BEYOND_LATIN_1.test(text);
  pageOver(memory).write(text, SPARE, isWide ? "utf16le" : "latin1");
  return isWide;
}

/** Copies the low byte of each character, and gives the highest code. */
function copyShort(text: string, start: number, end: number, to: number): number {
  const bytes = BYTES;
  let highest = 0;
  for (let at = start; at < end; at++) highest = Math.max(highest, (bytes[to + at - start] = text.charCodeAt(at)));
  return highest;
}

export function hasWide(from: number, to: number): boolean {
  return stretch.isWide && placeOf(WIDE, from, to) < to;
}

/** Where a character stands in the memory: as a byte if `shift` is 0, and as UTF-16 if it is 1. */
export function addressOf(place: number, shift: number): number {
  return (place << shift) + UNITS * shift;
}

/** The character's own code, where its byte may be `WIDE`. */
export function codeAt(at: number): number {
  const byte = BYTES[at] ?? 0;
  return byte === WIDE ? WORDS.getUint16(UNITS + 2 * at, true) : byte;
}

/** The first place in the span that has this byte, or `to`. */
export function placeOf(byte: number, from: number, to: number): number {
  const words = WORDS;
  const wanted = Math.imul(byte, EACH_BYTE);
  for (let at = from; at < to; at += 4) {
    const word = words.getInt32(at, true) ^ wanted;
    const marks = (word - EACH_BYTE) & ~word & TOP_BITS;
    if (marks !== 0) return Math.min(to, at + firstMarked(marks));
  }
  return to;
}

/** Which of a word's bytes, from 0 for the lowest, is the first with its top bit set. One must be. */
export function firstMarked(marks: number): number {
  return (31 - Math.clz32(marks & -marks)) >> 3;
}

/** The first place in the span that holds no space, or `to`. */
export function afterSpaces(from: number, to: number): number {
  const bytes = BYTES;
  while (from < to && bytes[from] === SPACE) from++;
  return from;
}
