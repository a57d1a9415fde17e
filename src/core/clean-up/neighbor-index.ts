/**
 * Finds a known text within a few edits of a new one, without comparing all pairs. Each known text is cut into one part
 * more than there may be edits, so a near text has one part unchanged and nearly in place (the Pass-Join method).
 * A look-up compares a bounded number of texts, however many there are.
 */
import { distance } from "fastest-levenshtein";

/** Longer texts are prose, and are near only to themselves. */
const LONGEST = 200;
/** Of the texts that share a part, only the first are kept under it. They can still be found by their other parts. */
const MAX_SHARING = 100;

export class NeighborIndex {
  /** False once a near text may have been missed. */
  isExhaustive = true;
  private readonly texts: string[] = [];
  /** The `letterBits` of each text. */
  private readonly letters: number[] = [];
  private readonly byPart = new Map<string, number[]>();

  constructor(private readonly radius: number) {}

  /** The nearest known text of the same `block`, and of those the earliest. With none, the text becomes known. */
  nearestOrAdd(text: string, block: string): string {
    if (text.length > LONGEST) return text;
    let best: { id: number; edits: number } | undefined;
    for (const id of this.candidates(text, block)) {
      const known = this.texts[id] ?? "";
      const edits = distance(text, known);
      // Most of a text must stay: `UK` is not near `US`.
      if (edits > this.radius || (edits > 0 && 2 * edits >= Math.min(text.length, known.length))) continue;
      if (!best || edits < best.edits || (edits === best.edits && id < best.id)) best = { id, edits };
    }
    if (!best) this.add(text, block);
    return best ? (this.texts[best.id] ?? text) : text;
  }

  private add(text: string, block: string): void {
    const id = this.texts.push(text) - 1;
    this.letters.push(letterBits(text));
    for (let part = 0; part <= this.radius; part++) {
      const key = this.keyOf(text, block, text.length, part, 0);
      const ids = this.byPart.get(key);
      if (!ids) this.byPart.set(key, [id]);
      else if (ids.length < MAX_SHARING) ids.push(id);
      else this.isExhaustive = false;
    }
  }

  private candidates(text: string, block: string): Set<number> {
    const { radius } = this;
    const found = new Set<number>();
    const own = letterBits(text);
    for (let length = Math.max(1, text.length - radius); length <= text.length + radius; length++) {
      const growth = text.length - length;
      for (let part = 0; part <= radius; part++) {
        // Some unchanged part has at most as many edits before it as parts, and likewise after it.
        const last = Math.min(part, growth + radius - part);
        for (let shift = Math.max(-part, growth - radius + part); shift <= last; shift++) {
          for (const id of this.byPart.get(this.keyOf(text, block, length, part, shift)) ?? []) {
            const other = this.letters[id] ?? 0;
            // An edit takes away at most one letter, and brings at most one. That rules out most texts cheaply.
            if (hasAtMost(own & ~other, radius) && hasAtMost(other & ~own, radius)) found.add(id);
          }
        }
      }
    }
    return found;
  }

  /** What `text` has, `shift` characters further on, where a text of that length has that part. */
  private keyOf(text: string, block: string, length: number, part: number, shift: number): string {
    const startOf = (nth: number): number => Math.floor((nth * length) / (this.radius + 1)) + shift;
    return `${block}|${length}|${part}|${text.slice(startOf(part), startOf(part + 1))}`;
  }
}

/** The set of a text's letters. Different letters may share a bit. */
function letterBits(text: string): number {
  let bits = 0;
  for (let at = 0; at < text.length; at++) bits |= 1 << (text.charCodeAt(at) % 32);
  return bits;
}

/** Whether at most `count` bits are set. */
function hasAtMost(bits: number, count: number): boolean {
  // Each step clears the lowest bit.
  for (let step = 0; step < count; step++) bits &= bits - 1;
  return bits === 0;
}
