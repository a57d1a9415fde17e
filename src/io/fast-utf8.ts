/** Fast UTF-8 for Node, which the core's decoder and encoder take as options. The results are the same without them. */
import { isAscii, isUtf8, transcode } from "node:buffer";

export { isAscii };

/**
 * Reads UTF-8 two to ten times as fast as `toString` or `TextDecoder` do on Node 20, where one "é" sends a whole chunk
 * down a slow path.
 */
export function readUtf8Fast(bytes: Uint8Array): string | undefined {
  if (isAscii(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return isUtf8(bytes) ? transcode(bytes, "utf8", "utf16le").toString("utf16le") : undefined;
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
