/**
 * What every encoding implements, and the helpers that they share. Decoding and then encoding must give the same
 * bytes, or say where it would not.
 */

/** A byte that cannot be decoded travels in the text as the lone surrogate `RAW_BYTE + byte`, U+DC80 to U+DCFF. */
export const RAW_BYTE = 0xdc00;
export const REPLACEMENT = "\uFFFD";

export function isRawByte(codePoint: number): boolean {
  return codePoint >= RAW_BYTE + 0x80 && codePoint <= RAW_BYTE + 0xff;
}

export interface Decoded {
  readonly text: string;
  /** How many bytes were read. The rest may be the start of a character. */
  readonly used: number;
  /** Set if the codec knows without a search that the text holds no byte that it could not decode. */
  readonly isSound?: boolean;
  /** The offset of the first bytes that encoding the text would not give back. */
  readonly irreversibleAt?: number | undefined;
}

/** One encoding, in both directions. It keeps nothing from one call to the next but what it has looked up. */
export interface Codec {
  /** `final` says that no bytes follow. */
  decode(bytes: Uint8Array, final: boolean): Decoded;
  /** The bytes, or else the offset of the first character that the encoding cannot hold. */
  encode(text: string): Uint8Array | number;
}

/** Calls take only so many arguments. */
const UNITS_PER_CALL = 8192;

/** Lone surrogates are kept. */
export function textFromUnits(units: Uint16Array): string {
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  return readStrictly(units, isLittleEndian ? "utf-16le" : "utf-16be") ?? spellOut(units);
}

/** The text with its byte order mark, or `undefined` if any of it is not valid. */
export function readStrictly(data: Uint8Array | Uint16Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { ignoreBOM: true, fatal: true }).decode(data);
  } catch {
    return undefined;
  }
}

function spellOut(units: Uint16Array): string {
  const parts: string[] = [];
  for (let at = 0; at < units.length; at += UNITS_PER_CALL) {
    parts.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + UNITS_PER_CALL)) as string);
  }
  return parts.join("");
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}
