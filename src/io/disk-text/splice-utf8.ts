/** Makes edits in UTF-8 without decoding it, so that saving an edited chunk costs little more than copying it. */
import { isAscii, isUtf8 } from "node:buffer";
import type { Edit } from "../../core/edits/edit";
import { viewOf } from "../../core/encoding/codec";

/** Three ASCII letters, and the start of a surrogate pair. */
const MAX_UNITS_IN_WORD = 5;
/** `countUnits` keeps four counts of a byte each, and a word adds up to 2 to one. */
const MAX_WORDS = 127;
/** Up to this length, a loop writes a text faster than a call into Node does. */
const SHORT_TEXT = 32;

/** The result, and behind it a copy of the input: `copyWithin` needs no view for each stretch, as `set` would. */
let buffer = Buffer.alloc(0);

/**
 * The edits are sorted, and count UTF-16 units. The result is valid until the next call, whose input it may be. It is
 * undefined where a bad byte or half a character is involved, which only the codec handles.
 */
export function spliceUtf8(bytes: Uint8Array, edits: readonly Edit[]): Uint8Array | undefined {
  const isPlain = isAscii(bytes);
  if (!isPlain && !isUtf8(bytes)) return undefined;
  const input = edits.reduce((sum, { text }) => sum + 3 * text.length, bytes.length);
  if (buffer.length < input + bytes.length) buffer = Buffer.allocUnsafeSlow(2 * input);
  buffer.set(bytes, input);
  const view = viewOf(buffer.subarray(input, input + bytes.length));
  let [read, readUnits, written] = [0, 0, 0];
  for (const { start, end, text } of edits) {
    const from = isPlain ? start : skipUnits(view, read, start - readUnits);
    const to = isPlain || from < 0 ? end : skipUnits(view, from, end - start);
    if (from < 0 || to < 0) return undefined;
    buffer.copyWithin(written, input + read, input + from);
    written = write(text, written + from - read);
    if (written < 0) return undefined;
    read = to;
    readUnits = end;
  }
  buffer.copyWithin(written, input + read, input + bytes.length);
  return buffer.subarray(0, written + bytes.length - read);
}

/** Gives the offset after the text; -1 if that holds half a character. */
function write(text: string, at: number): number {
  let nth = 0;
  if (text.length <= SHORT_TEXT)
    for (; nth < text.length && text.charCodeAt(nth) < 0x80; nth++) buffer[at + nth] = text.charCodeAt(nth);
  if (nth === text.length) return at + nth;
  return text.isWellFormed() ? at + buffer.write(text, at) : -1;
}

/** The offset that lies so many UTF-16 units after `at`; -1 if that is inside a character. */
function skipUnits(bytes: DataView, at: number, units: number): number {
  while (units >= MAX_UNITS_IN_WORD) {
    const words = Math.min((units / MAX_UNITS_IN_WORD) | 0, MAX_WORDS);
    units -= countUnits(bytes, at, words);
    at += 4 * words;
  }
  for (; at < bytes.byteLength; at++) {
    const byte = bytes.getUint8(at);
    if ((byte & 0xc0) === 0x80) continue;
    if (units <= 0) break;
    units -= byte >= 0xf0 ? 2 : 1;
  }
  return units === 0 ? at : -1;
}

/** Counts four bytes at a time, without a branch. Each is a unit, but for 10xxxxxx (none) and 11110xxx (two). */
function countUnits(bytes: DataView, start: number, words: number): number {
  let counts = 0;
  for (let at = start, end = start + 4 * words; at < end; at += 4) {
    const word = bytes.getInt32(at, true);
    const topTwo = word & (word << 1);
    const starting = ((~word | topTwo) >> 7) & 0x01010101;
    const double = ((topTwo & (topTwo << 2)) >> 7) & 0x01010101;
    counts = (counts + starting + double) | 0;
  }
  return (counts & 0xff) + ((counts >>> 8) & 0xff) + ((counts >>> 16) & 0xff) + (counts >>> 24);
}
