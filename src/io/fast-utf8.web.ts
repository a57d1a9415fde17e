/** The fast UTF-8 reader for a browser, whose own decoder needs no help. */
import type * as Node from "./fast-utf8";

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export const readUtf8Fast: typeof Node.readUtf8Fast = (bytes) => {
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
};

export function isAscii(bytes: Uint8Array): boolean {
  return readUtf8Fast(bytes)?.length === bytes.length;
}
