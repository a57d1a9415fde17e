/** Makes edits in UTF-8 without decoding it, so that saving an edited chunk costs little more than copying it. */
import { isAscii, isUtf8 } from "node:buffer";
import type { Edit } from "../../core/edits/edit";
import { viewOf } from "../../core/encoding/codec";

const HIGH_BITS = 0x80808080;
const LONE_SURROGATE = /\p{Cs}/u;

/** They take turns, so that one result can be the next input. */
let [target, spare] = [Buffer.alloc(0), Buffer.alloc(0)];

/**
 * The edits are sorted, and count UTF-16 units. The result is valid until the second call after this one. It is
 * undefined where a bad byte or half a character is involved, which only the codec handles.
 */
export function spliceUtf8(bytes: Uint8Array, edits: readonly Edit[]): Uint8Array | undefined {
  const isPlain = isAscii(bytes);
  if (!isPlain && !isUtf8(bytes)) return undefined;
  const most = edits.reduce((sum, { text }) => sum + 3 * text.length, bytes.length);
  [target, spare] = [spare.length < most ? Buffer.allocUnsafeSlow(most + (most >> 2)) : spare, target];
  const view = viewOf(bytes);
  let [read, readUnits, written] = [0, 0, 0];
  for (const { start, end, text } of edits) {
    const from = isPlain ? start : skipUnits(view, read, start - readUnits);
    const to = isPlain || from < 0 ? end : skipUnits(view, from, end - start);
    if (from < 0 || to < 0 || LONE_SURROGATE.test(text)) return undefined;
    target.set(bytes.subarray(read, from), written);
    written += from - read;
    if (text) written += target.write(text, written);
    read = to;
    readUnits = end;
  }
  target.set(bytes.subarray(read), written);
  return target.subarray(0, written + bytes.length - read);
}

/** The offset that lies so many UTF-16 units after `at`; -1 if that is inside a character. */
function skipUnits(bytes: DataView, at: number, units: number): number {
  // Four bytes at a time. Each is a unit, but for 10xxxxxx, which is none, and 11110xxx, which is two.
  for (; units >= 8; at += 4) {
    const word = bytes.getInt32(at, true);
    const continuing = (word & ~(word << 1) & HIGH_BITS) >>> 7;
    const double = (word & (word << 1) & (word << 2) & (word << 3) & HIGH_BITS) >>> 7;
    // The multiplication adds up the four bytes in the highest.
    units -= Math.imul(0x01010101 - continuing + double, 0x01010101) >>> 24;
  }
  for (; at < bytes.byteLength; at++) {
    const byte = bytes.getUint8(at);
    if ((byte & 0xc0) === 0x80) continue;
    if (units <= 0) break;
    units -= byte >= 0xf0 ? 2 : 1;
  }
  return units === 0 ? at : -1;
}
