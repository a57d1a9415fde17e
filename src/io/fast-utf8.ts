/** Fast UTF-8 for Node, which the core's decoder and encoder take as options. The results are the same without them. */
import { isAscii, isUtf8, transcode } from "node:buffer";
import { BEYOND_LATIN_1 } from "../core/text/characters";
import { BYTES, firstMarked, LONGEST_STRETCH, SPARE, TOP_BITS, WORDS } from "../core/text/stretch";

export { isAscii };

/** ASCII is passed over so many bytes at a time. */
const STEP = 16;

/**
 * Reads UTF-8 two to five times as fast as `toString` or `TextDecoder` do on Node 20, where one "é" sends a whole
 * chunk down a slow path. Text within Latin-1 becomes a string of one byte a character, which also scans faster.
 * `transcode` would do that too, but its buffers pile up between collections.
 */
export function readUtf8Fast(bytes: Uint8Array): string | undefined {
  if (isAscii(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  const length = bytes.length <= LONGEST_STRETCH ? narrowToLatin1(bytes) : -1;
  if (length >= 0) return Buffer.from(BYTES.buffer, SPARE, length).toString("latin1");
  return isUtf8(bytes) ? transcode(bytes, "utf8", "utf16le").toString("utf16le") : undefined;
}

/** Writes UTF-8 as Latin-1 at `SPARE`, and gives its length; -1 if it is not valid, or has a character past U+00FF. */
function narrowToLatin1(source: Uint8Array): number {
  const bytes = BYTES;
  const words = WORDS;
  const end = SPARE + source.length;
  bytes.set(source, SPARE);
  // This ends the last search, which then needs no other test. It continues no character.
  bytes[end] = 0xff;
  for (let read = SPARE, written = SPARE; ;) {
    let at = read;
    for (; ; at += STEP) {
      const low = words.getInt32(at, true) | words.getInt32(at + 4, true);
      if ((low | words.getInt32(at + 8, true) | words.getInt32(at + 12, true)) & TOP_BITS) break;
    }
    let marks: number;
    while ((marks = words.getInt32(at, true) & TOP_BITS) === 0) at += 4;
    at += firstMarked(marks);
    bytes.copyWithin(written, read, at);
    written += at - read;
    if (at === end) return written - SPARE;
    const lead = bytes[at] ?? 0;
    const second = bytes[at + 1] ?? 0;
    if ((lead & 0xfe) !== 0xc2 || (second & 0xc0) !== 0x80) return -1;
    bytes[written++] = (lead << 6) | (second & 0x3f);
    read = at + 2;
  }
}

let units = Buffer.alloc(0);
const LONGEST_WRITTEN = 256 * 1024;

/** Twice to four times as fast as `TextEncoder` is on Node 20. */
export function writeUtf8Fast(text: string): Uint8Array | undefined {
  if (text.length === 0 || text.length > LONGEST_WRITTEN) return undefined;
  if (!BEYOND_LATIN_1.test(text)) {
    const bytes = Buffer.from(text, "latin1");
    if (isAscii(bytes)) return bytes;
  }
  if (units.length < 2 * text.length) units = Buffer.allocUnsafeSlow(4 * text.length);
  try {
    return transcode(units.subarray(0, units.write(text, "utf16le")), "utf16le", "utf8");
  } catch {
    // The text has a lone surrogate.
    return undefined;
  }
}
