/** A header as it is matched to a field: without letter case, spaces and punctuation. */
export function headerKey(header: string): string {
  const folded = header.normalize("NFKC").toLowerCase();
  // A header such as "#" or "%" is nothing but punctuation, and must not equal every other one.
  return folded.replace(/[^\p{L}\p{M}\p{N}]/gu, "") || folded.trim();
}
