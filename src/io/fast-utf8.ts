/** Fast UTF-8 for Node, which the core's decoder and encoder take as options. The results are the same without them. */
import { isAscii, isUtf8, transcode } from "node:buffer";
import { viewOf } from "../core/encoding/codec";

export { isAscii };

let scratch = Buffer.alloc(0);
const LARGEST_SCRATCH = 1024 * 1024;

/**
 * Reads UTF-8 two to five times as fast as `toString` or `TextDecoder` do on Node 20, where one "é" sends a whole
 * chunk down a slow path. Text within Latin-1 becomes a string of one byte a character, which also scans faster.
 * `transcode` would do that too, but its buffers pile up between collections.
 */
export function readUtf8Fast(bytes: Uint8Array): string | undefined {
  if (isAscii(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  if (!isUtf8(bytes)) return undefined;
  if (bytes.length <= LARGEST_SCRATCH) {
    if (scratch.length < bytes.length) scratch = Buffer.allocUnsafeSlow(bytes.length);
    const length = narrowToLatin1(bytes, scratch);
    if (length >= 0) return scratch.toString("latin1", 0, length);
  }
  return transcode(bytes, "utf8", "utf16le").toString("utf16le");
}

/** Rewrites valid UTF-8 as Latin-1, and gives its length; -1 if it holds a character past U+00FF. */
function narrowToLatin1(bytes: Uint8Array, target: Uint8Array): number {
  const [from, to] = [viewOf(bytes), viewOf(target)];
  const { length } = bytes;
  let read = 0;
  let written = 0;
  while (read < length) {
    // ASCII is copied sixteen bytes at a time. Eight ASCII bytes are never a NaN, whose bits a copy might change.
    for (; read + 16 <= length; read += 16, written += 16) {
      const low = from.getInt32(read, true) | from.getInt32(read + 4, true);
      const high = from.getInt32(read + 8, true) | from.getInt32(read + 12, true);
      if ((low | high) & 0x80808080) break;
      to.setFloat64(written, from.getFloat64(read, true), true);
      to.setFloat64(written + 8, from.getFloat64(read + 8, true), true);
    }
    while (read < length) {
      const byte = bytes[read++] ?? 0;
      if (byte > 0xc3) return -1;
      target[written++] = byte < 0x80 ? byte : (byte << 6) | ((bytes[read++] ?? 0) & 0x3f);
      if (byte >= 0x80) break;
    }
  }
  return written;
}

let units = Buffer.alloc(0);
const LONGEST_WRITTEN = 256 * 1024;

/** Twice to four times as fast as `TextEncoder` is on Node 20, for text beyond ASCII. */
export function writeUtf8Fast(text: string): Uint8Array | undefined {
  if (text.length === 0 || text.length > LONGEST_WRITTEN) return undefined;
  if (units.length < 2 * text.length) units = Buffer.allocUnsafeSlow(4 * text.length);
  try {
    return transcode(units.subarray(0, units.write(text, "utf16le")), "utf16le", "utf8");
  } catch {
    // The text has a lone surrogate.
    return undefined;
  }
}
