/** Fast UTF-8 for Node, which the core's decoder and encoder take as options. The results are the same without them. */
import { isAscii, isUtf8, transcode } from "node:buffer";
import { viewOf } from "../core/encoding/codec";
import { BEYOND_LATIN_1 } from "../core/text/characters";
import { firstMarked, TOP_BITS } from "../core/text/stretch";

export { isAscii };

let scratch = Buffer.alloc(0);
const LARGEST_SCRATCH = 1024 * 1024;
/** ASCII is passed over so many bytes at a time. */
const STEP = 16;

/**
 * Reads UTF-8 two to five times as fast as `toString` or `TextDecoder` do on Node 20, where one "é" sends a whole
 * chunk down a slow path. Text within Latin-1 becomes a string of one byte a character, which also scans faster.
 * `transcode` would do that too, but its buffers pile up between collections.
 */
export function readUtf8Fast(bytes: Uint8Array): string | undefined {
  if (isAscii(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  if (!isUtf8(bytes)) return undefined;
  if (bytes.length <= LARGEST_SCRATCH) {
    if (scratch.length < bytes.length + STEP) scratch = Buffer.allocUnsafeSlow(bytes.length + STEP);
    scratch.set(bytes);
    const length = narrowToLatin1(scratch, bytes.length);
    if (length >= 0) return scratch.toString("latin1", 0, length);
  }
  return transcode(bytes, "utf8", "utf16le").toString("utf16le");
}

/** Rewrites valid UTF-8 as Latin-1 in place, and gives its length; -1 if it holds a character past U+00FF. */
function narrowToLatin1(bytes: Uint8Array, length: number): number {
  const view = viewOf(bytes);
  // This ends the last search, which then needs no other test.
  bytes[length] = 0x80;
  for (let read = 0, written = 0; ;) {
    let at = read;
    for (; ; at += STEP) {
      const low = view.getInt32(at, true) | view.getInt32(at + 4, true);
      if ((low | view.getInt32(at + 8, true) | view.getInt32(at + 12, true)) & TOP_BITS) break;
    }
    let marks: number;
    while ((marks = view.getInt32(at, true) & TOP_BITS) === 0) at += 4;
    at += firstMarked(marks);
    bytes.copyWithin(written, read, at);
    written += at - read;
    if (at === length) return written;
    const lead = bytes[at] ?? 0;
    if (lead > 0xc3) return -1;
    bytes[written++] = (lead << 6) | ((bytes[at + 1] ?? 0) & 0x3f);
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
