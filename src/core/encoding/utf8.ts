/** Reads and writes UTF-8. A bad byte is kept in the text as a lone surrogate, and is written back as it was. */
import { type Codec, isRawByte, joinBytes, RAW_BYTE, readStrictly } from "./codec";

/** The text of valid UTF-8, with its byte order mark; `undefined` if the bytes are not valid. */
export type Utf8Reader = (bytes: Uint8Array) => string | undefined;

const LONE_SURROGATES = /\p{Cs}/gu;

const LONGEST_IN_SCRATCH = 256 * 1024;
let scratch = new Uint8Array();

const encoder = new TextEncoder();
const lenient = new TextDecoder("utf-8", { ignoreBOM: true });

export const readUtf8: Utf8Reader = (bytes) => readStrictly(bytes, "utf-8");

export function utf8Codec(read: Utf8Reader): Codec {
  return {
    decode(bytes, final) {
      const whole = final ? bytes : withoutUnfinishedEnd(bytes);
      const text = read(whole);
      return { text: text ?? readAroundBadBytes(whole), used: whole.length, isSound: text !== undefined };
    },
    encode,
  };
}

/** Leaves out a last character whose bytes are not all there. */
export function withoutUnfinishedEnd(bytes: Uint8Array): Uint8Array {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return promisedLength(byte) > back ? bytes.subarray(0, -back) : bytes;
  }
  return bytes;
}

/** The length of the valid character at `at`, or 0. */
export function validLengthAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // The second byte's range shuts out overlong forms, surrogates and what lies past U+10FFFF.
  const second = bytes[at + 1] ?? 0;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  const length = promisedLength(lead);
  for (let nth = 2; nth < length; nth++) if (((bytes[at + nth] ?? 0) & 0xc0) !== 0x80) return 0;
  return length;
}

function promisedLength(lead: number): number {
  return lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
}

function readAroundBadBytes(bytes: Uint8Array): string {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length;) {
    const length = validLengthAt(bytes, at);
    if (length === 0) {
      if (at > start) parts.push(lenient.decode(bytes.subarray(start, at)));
      parts.push(String.fromCharCode(RAW_BYTE + (bytes[at] ?? 0)));
      start = at + 1;
    }
    at += length || 1;
  }
  return [...parts, lenient.decode(bytes.subarray(start))].join("");
}

/** Node's `encode` reads the text twice, and is three to ten times as slow as `encodeInto` and a copy. */
function encodeWellFormed(text: string): Uint8Array {
  if (text.length > LONGEST_IN_SCRATCH) return encoder.encode(text);
  if (scratch.length < 3 * text.length) scratch = new Uint8Array(3 * Math.min(2 * text.length, LONGEST_IN_SCRATCH));
  return scratch.slice(0, encoder.encodeInto(text, scratch).written);
}

function encode(text: string): Uint8Array | number {
  if (text.isWellFormed()) return encodeWellFormed(text);
  const parts: Uint8Array[] = [];
  let start = 0;
  for (const { index } of text.matchAll(LONE_SURROGATES)) {
    const unit = text.charCodeAt(index);
    if (!isRawByte(unit)) return index;
    parts.push(encoder.encode(text.slice(start, index)), Uint8Array.of(unit - RAW_BYTE));
    start = index + 1;
  }
  const rest = encoder.encode(text.slice(start));
  return start === 0 ? rest : joinBytes([...parts, rest]);
}
