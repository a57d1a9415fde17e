/** The one way to compare headers. Rules, the sniffer and the layout all use it, so they match the same columns. */
import { isPlainAscii } from "../text/characters";

/** A header as it is matched to a field: without letter case, spaces and punctuation. */
export function headerKey(header: string): string {
  // Unicode's tables take milliseconds to load, which a run on a small file would notice.
  const isAscii = isPlainAscii(header);
  const folded = (isAscii ? header : header.normalize("NFKC")).toLowerCase();
  // A header such as "#" or "%" is nothing but punctuation, and must not equal every other one.
  return folded.replace(isAscii ? /[^a-z\d]/g : /[^\p{L}\p{M}\p{N}]/gu, "") || folded.trim();
}
